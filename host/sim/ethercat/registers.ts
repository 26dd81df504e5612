import { Register, SyncManagerField } from "../../generated/ethercat-codes.ts";

export const FMMU_COUNT = 8;
export const FMMU_BYTES = 16;
export const SYNC_MANAGER_COUNT = 8;
export const MEMORY_BYTES = Register.ProcessMemory + 8 * 1024;

/** The two sides of a slave controller: frames on the wire, and the firmware's process data interface. */
export enum Side {
  Master = 1,
  Firmware = 2,
}

const BOTH = Side.Master | Side.Firmware;

/** Address, length and who may write. All else in register space is read-only. */
const WRITABLE: [address: number, length: number, sides: number][] = [
  [Register.StationAddress, 2, Side.Master],
  [Register.StationAlias, 2, Side.Firmware],
  [Register.DlControl, 4, Side.Master],
  [Register.ReadWriteOffset, 2, Side.Master],
  [Register.AlControl, 2, Side.Master],
  [Register.AlStatus, 2, Side.Firmware],
  [Register.AlStatusCode, 2, Side.Firmware],
  [Register.MasterEventMask, 2, Side.Master],
  [Register.AlEventMask, 4, Side.Firmware],
  [Register.WatchdogDivider, 2, Side.Master],
  [Register.PdiWatchdogTime, 2, Side.Master],
  [Register.WatchdogTime, 2, Side.Master],
  [Register.TimeOffset, 12, Side.Master],
  [Register.SpeedCounterStart, 2, Side.Master],
  [Register.FilterDepths, 2, Side.Master],
  [Register.CyclicUnitControl, 2, Side.Master],
  [Register.SyncStartTime, 8, Side.Master],
  // Both SYNC cycles and the latch controls.
  [Register.Sync0Cycle, 10, Side.Master],
  // User memory.
  [0x0f80, 128, BOTH],
];

function tabulateWriters(): Uint8Array {
  const writers = new Uint8Array(Register.ProcessMemory);
  for (const [address, length, sides] of WRITABLE) writers.fill(sides, address, address + length);
  for (let n = 0; n < FMMU_COUNT; n++) {
    const base = Register.Fmmus + n * FMMU_BYTES;
    writers.fill(Side.Master, base, base + 13);
  }
  for (let n = 0; n < SYNC_MANAGER_COUNT; n++) {
    const base = Register.SyncManagers + n * SyncManagerField.Size;
    writers.fill(Side.Master, base, base + SyncManagerField.Status);
    writers[base + SyncManagerField.Activate] = Side.Master;
    writers[base + SyncManagerField.PdiControl] = Side.Firmware;
  }
  return writers;
}

/** The `Side` bits that may write each register byte. The EEPROM interface has rules of its own. */
export const WRITERS = tabulateWriters();

/** A slave controller's registers and process memory, little-endian. */
export class Memory {
  readonly bytes = new Uint8Array(MEMORY_BYTES);
  readonly view = new DataView(this.bytes.buffer);

  u8(address: number): number {
    return this.bytes[address]!;
  }

  u16(address: number): number {
    return this.view.getUint16(address, true);
  }

  u32(address: number): number {
    return this.view.getUint32(address, true);
  }

  set16(address: number, value: number): void {
    this.view.setUint16(address, value, true);
  }

  set32(address: number, value: number): void {
    this.view.setUint32(address, value, true);
  }

  /** Sets or clears bits of a 16-bit register. */
  flag(address: number, bits: number, on: boolean): void {
    this.set16(address, on ? this.u16(address) | bits : this.u16(address) & ~bits);
  }

  /** Error counters stop at 255. */
  count(address: number): void {
    this.bytes[address] = Math.min(0xff, this.u8(address) + 1);
  }

  /** The values after a reset, of a controller with two Ethernet ports and 64-bit clocks. */
  reset(): void {
    this.bytes.fill(0);
    const processMemory_KiB = (MEMORY_BYTES - Register.ProcessMemory) / 1024;
    const [typeOfEt1100, twoMiiPorts, wideClocks] = [0x11, 0x0f, 0x0c];
    this.bytes[Register.Type] = typeOfEt1100;
    this.bytes.set(
      [FMMU_COUNT, SYNC_MANAGER_COUNT, processMemory_KiB, twoMiiPorts, wideClocks],
      Register.FmmuCount,
    );
    this.set32(Register.DlControl, 0x0007_0001);
    this.set16(Register.AlControl, 1);
    this.set16(Register.AlStatus, 1);
    // Ticks of 100 us, and 100 ms for each watchdog.
    this.set16(Register.WatchdogDivider, 2498);
    this.set16(Register.PdiWatchdogTime, 1000);
    this.set16(Register.WatchdogTime, 1000);
    this.set16(Register.SpeedCounterStart, 0x1000);
    this.set16(Register.FilterDepths, 0x0c04);
  }
}

/** Whether the bytes from `address` up to `end` include any of a register's. */
export function touches(address: number, end: number, register: number, length: number): boolean {
  return address < register + length && end > register;
}

/** Process data is a few dozen bytes, for which a loop beats making a view. */
export function copy(from: Uint8Array, start: number, to: Uint8Array, at: number, length: number): void {
  for (let n = 0; n < length; n++) to[at + n] = from[start + n]!;
}
