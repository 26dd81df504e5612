import {
  AlEvent,
  AlState,
  EepromBit,
  Register,
  SyncManagerControl,
  SyncManagerField,
} from "../../generated/ethercat-codes.ts";
import { DistributedClock } from "./clock.ts";
import { Eeprom } from "./eeprom.ts";
import { Fmmus } from "./fmmu.ts";
import {
  copy,
  FMMU_BYTES,
  FMMU_COUNT,
  Memory,
  MEMORY_BYTES,
  Side,
  SYNC_MANAGER_COUNT,
  touches,
  WRITERS,
} from "./registers.ts";
import { SyncManager } from "./sync-manager.ts";
import { Watchdog } from "./watchdog.ts";

/** Bits of the events that the master sees in each datagram. */
const LINK_EVENT = 0x04;
const STATUS_EVENT = 0x08;

/** The data link status with every port closed, and what a link on port 0 or 1 flips in it. */
const ALL_CLOSED = 0x5500;
const LINK_BITS = [0x0310, 0x0c20] as const;
const PDI_RUNNING = 0x0001;

/** The groups of error counters that a write to any of their bytes clears. */
const COUNTERS = [
  [Register.ReceiveErrors, 12],
  [Register.ProcessingErrors, 2],
  [Register.LostLinks, 4],
  [Register.WatchdogCount, 2],
] as const;

/** An EtherCAT slave controller: its memory as frames and the firmware see it. */
export class SlaveChip {
  readonly memory = new Memory();
  readonly fmmus = new Fmmus(this.memory, this);
  readonly eeprom: Eeprom;
  readonly clock: DistributedClock;
  /** How long a frame takes from the master to here, and from here round the rest of the line. */
  transit_ns = 0;
  loop_ns = 0;
  /** Set when a frame leaves the firmware something to do. */
  wantsService = false;
  /** SYNC0 pulses in OP that found no new outputs. */
  lateFrames = 0;
  private freshOutputs = false;
  private readonly links = [false, false];
  private readonly watchdog: Watchdog;
  private readonly syncManagers: SyncManager[];
  private guarding: SyncManager[] = [];

  constructor(time: { readonly steps: number }, sii: Uint8Array) {
    this.eeprom = new Eeprom(this.memory, sii);
    this.clock = new DistributedClock(this.memory, time);
    this.watchdog = new Watchdog(this.memory, this.clock);
    this.syncManagers = Array.from({ length: SYNC_MANAGER_COUNT }, (_, n) => new SyncManager(this.memory, n));
    this.powerOn();
  }

  get alStatus(): number {
    return this.memory.u16(Register.AlStatus);
  }

  get nextSyncStep(): number {
    return this.clock.nextSyncStep;
  }

  powerOn(): void {
    this.memory.reset();
    this.eeprom.powerOn();
    this.clock.powerOn();
    this.watchdog.powerOn();
    this.fmmus.configure();
    this.configureSyncManagers(Side.Firmware, 0, MEMORY_BYTES);
    this.showLinks();
  }

  /** SYNC0 fires. */
  sync(): void {
    if (!this.freshOutputs && this.alStatus === AlState.Op) this.lateFrames++;
    this.freshOutputs = false;
    this.clock.pulse();
  }

  setLink(port: 0 | 1, up: boolean): void {
    if (this.links[port] === up) return;
    if (!up) this.memory.count(Register.LostLinks + port);
    this.links[port] = up;
    this.memory.flag(Register.MasterEvents, LINK_EVENT, true);
    this.showLinks();
  }

  readEsc(address: number, memory: Uint8Array, into: number, length: number): void {
    if (address !== Register.AlEvents || length !== 2) {
      this.read(Side.Firmware, address, memory, into, length);
      return;
    }
    // The firmware asks for its events in every cycle and every turn of its main loop.
    this.watchdog.refresh();
    memory[into] = this.memory.u8(address);
    memory[into + 1] = this.memory.u8(address + 1);
  }

  writeEsc(address: number, memory: Uint8Array, from: number, length: number): void {
    this.write(Side.Firmware, address, memory, from, length);
  }

  /** True if any byte was read. The others stay as they were. */
  read(side: Side, address: number, into: Uint8Array, offset: number, length: number): boolean {
    const end = Math.min(address + length, MEMORY_BYTES);
    const split = Math.max(address, Math.min(end, Register.ProcessMemory));
    if (address < split) this.readRegisters(side, address, split, into, offset);
    return this.accessMemory(side, false, split, end, into, offset + split - address) || address < split;
  }

  /** True if any byte was taken. Read-only registers count, though they keep their values. */
  write(side: Side, address: number, from: Uint8Array, offset: number, length: number): boolean {
    const end = Math.min(address + length, MEMORY_BYTES);
    const split = Math.max(address, Math.min(end, Register.ProcessMemory));
    if (address < split) this.writeRegisters(side, address, split, from, offset);
    return this.accessMemory(side, true, split, end, from, offset + split - address) || address < split;
  }

  private accessMemory(
    side: Side,
    write: boolean,
    address: number,
    end: number,
    data: Uint8Array,
    offset: number,
  ): boolean {
    const { guarding } = this;
    let done = false;
    for (let at = address, stop = end; at < end; at = stop, stop = end) {
      let guard: SyncManager | undefined;
      for (let n = 0; n < guarding.length && !guard; n++) {
        const candidate = guarding[n]!;
        if (candidate.start > at) stop = Math.min(stop, candidate.start);
        else if (candidate.end > at) guard = candidate;
      }
      if (guard) stop = Math.min(stop, guard.end);
      const shift = guard ? guard.open(side, write, at) : 0;
      if (shift < 0) continue;
      if (write) copy(data, offset + at - address, this.memory.bytes, at + shift, stop - at);
      else copy(this.memory.bytes, at + shift, data, offset + at - address, stop - at);
      if (guard?.close(write, stop) && side === Side.Master) this.handedOver(guard, write);
      done = true;
    }
    return done;
  }

  private handedOver(guard: SyncManager, write: boolean): void {
    // Without SYNC0, it is the main loop that takes the outputs.
    if (guard.isMailbox || (write && this.clock.cycle_ns === 0)) this.wantsService = true;
    if (write && !guard.isMailbox) this.freshOutputs = true;
    if (write && guard.control & SyncManagerControl.Watchdog) this.watchdog.feed();
  }

  private readRegisters(side: Side, address: number, end: number, into: Uint8Array, offset: number): void {
    const { memory } = this;
    if (address < Register.EepromOffer) this.watchdog.refresh();
    this.clock.refresh(address, end, side === Side.Master ? this.transit_ns : 0);
    copy(memory.bytes, address, into, offset, end - address);
    // Reading what an event is about acknowledges it.
    if (side === Side.Master) {
      if (touches(address, end, Register.DlStatus, 2)) memory.flag(Register.MasterEvents, LINK_EVENT, false);
      if (touches(address, end, Register.AlStatus, 2))
        memory.flag(Register.MasterEvents, STATUS_EVENT, false);
    } else if (address !== Register.AlEvents) {
      let seen = touches(address, end, Register.AlControl, 2) ? AlEvent.Control : 0;
      if (touches(address, end, Register.WatchdogStatus, 1)) seen |= AlEvent.Watchdog;
      if (this.syncManagers.some(({ base }) => touches(address, end, base + SyncManagerField.Activate, 1))) {
        seen |= AlEvent.SyncManagerChanged;
      }
      memory.flag(Register.AlEvents, seen, false);
    }
  }

  private writeRegisters(side: Side, address: number, end: number, from: Uint8Array, offset: number): void {
    const { memory } = this;
    if (side === Side.Master && address <= Register.SystemTime && end >= Register.SystemTime + 4) {
      const at = offset + Register.SystemTime - address;
      const time_ns = from[at]! | (from[at + 1]! << 8) | (from[at + 2]! << 16) | (from[at + 3]! << 24);
      this.clock.steer(time_ns, this.transit_ns);
      // This write comes with every cycle, and has no other effect.
      if (address === Register.SystemTime && end <= Register.TimeOffset) return;
    }
    for (let at = address; at < end; at++) {
      if (WRITERS[at]! & side && !this.isFrozen(at)) memory.bytes[at] = from[offset + at - address]!;
    }
    this.eeprom.write(side, address, end, from, offset);
    this.watchdog.configure();
    this.configureSyncManagers(side, address, end);
    if (side === Side.Master) this.followMaster(address, end);
    else if (touches(address, end, Register.AlStatus, 2))
      memory.flag(Register.MasterEvents, STATUS_EVENT, true);
  }

  /** A SyncManager's area and mode cannot change while it is enabled. */
  private isFrozen(address: number): boolean {
    const field = address - Register.SyncManagers;
    if (field < 0 || field % SyncManagerField.Size >= SyncManagerField.Status) return false;
    return this.syncManagers[Math.floor(field / SyncManagerField.Size)]?.enabled ?? false;
  }

  private followMaster(address: number, end: number): void {
    const { memory } = this;
    if (touches(address, end, Register.AlControl, 1)) this.raise(AlEvent.Control);
    if (touches(address, end, Register.Fmmus, FMMU_COUNT * FMMU_BYTES)) this.fmmus.configure();
    if (touches(address, end, Register.ReceiveTimes, 1)) this.clock.latch(this.transit_ns, this.loop_ns);
    this.clock.configure(address, end, this.transit_ns);
    for (const [first, length] of COUNTERS) {
      if (touches(address, end, first, length)) memory.bytes.fill(0, first, first + length);
    }
  }

  private configureSyncManagers(side: Side, address: number, end: number): void {
    if (!touches(address, end, Register.SyncManagers, SYNC_MANAGER_COUNT * SyncManagerField.Size)) return;
    for (const syncManager of this.syncManagers) {
      if (touches(address, end, syncManager.base, SyncManagerField.Size)) syncManager.configure();
      if (side === Side.Master && touches(address, end, syncManager.base + SyncManagerField.Activate, 1)) {
        this.raise(AlEvent.SyncManagerChanged);
      }
    }
    this.guarding = this.syncManagers.filter(({ enabled, start, end }) => enabled && end > start);
  }

  private raise(event: AlEvent): void {
    this.memory.flag(Register.AlEvents, event, true);
    this.wantsService = true;
  }

  private showLinks(): void {
    let status =
      ALL_CLOSED | (this.memory.u16(Register.EepromControl) & EepromBit.NotLoaded ? 0 : PDI_RUNNING);
    for (const port of [0, 1] as const) if (this.links[port]) status ^= LINK_BITS[port];
    this.memory.set16(Register.DlStatus, status);
  }
}
