import { Constant, EncoderRequest, Report, Signal, STEPS_PER_SECOND } from "../generated/codes.ts";
import { CanController, Uart } from "./bus-queues.ts";
import { startImage, type BoardImports, type Firmware, type StartImage } from "./image.ts";
import { Listeners } from "./listeners.ts";
import type { Nameplate } from "./nameplate.ts";
import { Recorder } from "./recorder.ts";
import type { Surroundings } from "./surroundings.ts";

/** A chip on the firmware's process data interface, with a pulse that interrupts it. */
export interface Peripheral {
  /** The step ahead of which the board calls `sync`, and then the firmware's `syncStep`. Infinity for none. */
  readonly nextSyncStep: number;
  sync(): void;
  powerOn(): void;
  readEsc(address: number, memory: Uint8Array, into: number, length: number): void;
  writeEsc(address: number, memory: Uint8Array, from: number, length: number): void;
}

const STEPS_PER_MS = STEPS_PER_SECOND / 1000;
const LONGEST_START_UP_MS = 6000;
const MOST_STEPS_AT_ONCE = 1 << 30;
const MOST_BACKGROUND_CALLS = 20_000;
/** The statusword's bits that are all 0 in "not ready to switch on". */
const STATE_BITS = 0x4f;

/** Runs an image on simulated hardware. */
export class SimulatedBoard {
  readonly can = new CanController();
  readonly uart = new Uart();
  readonly recorder: Recorder;
  /** Hear each `report`. A listener is inside a call to the firmware, so it must not call the firmware. */
  readonly reports = new Listeners<[what: number, a: number, b: number, c: number, d: number]>();
  /** `BusOption` bits. */
  busOptions = 0;
  firmware!: Firmware;
  private memory: Uint8Array = new Uint8Array();
  private peripheral: Peripheral | undefined;
  /** What the firmware has asked for, to be done once its call has returned. */
  private wantsRefresh = false;
  private wantsRestart = false;
  private isReporting = false;
  private readonly deferred: (() => void)[] = [];

  constructor(
    private readonly image: WebAssembly.Module,
    private readonly constants: Nameplate,
    readonly surroundings: Surroundings,
    private readonly start: StartImage = startImage,
  ) {
    this.recorder = new Recorder(surroundings.plant);
  }

  /** Never set back, not even by a power cycle. */
  get steps(): number {
    return this.surroundings.plant.steps;
  }

  /** Firmware that looks for the chip only at boot finds it after the next `powerOn`. */
  attach(peripheral: Peripheral): void {
    this.peripheral = peripheral;
  }

  /** Boots a fresh image, in no simulated time. `preset` runs between `boot` and `start`. */
  powerOn(preset?: (firmware: Firmware) => void): void {
    const { surroundings } = this;
    const firmware = this.start(this.image, this.imports());
    this.firmware = firmware;
    this.memory = new Uint8Array(firmware.memory.buffer);
    this.wantsRestart = false;
    this.can.powerOn();
    this.uart.powerOn();
    this.peripheral?.powerOn();
    surroundings.powerOn(firmware);
    firmware.boot();
    preset?.(firmware);
    firmware.start();
    surroundings.wire();
    surroundings.plant.exports.settleInputs();
  }

  /** Runs until the firmware has finished its start-up. */
  runStartUp(): void {
    for (let ms = 0; ms < LONGEST_START_UP_MS; ms++) {
      this.runSteps(STEPS_PER_MS);
      if (this.firmware.readSignal(Signal.Statusword) & STATE_BITS) break;
    }
    this.flush();
  }

  runSteps(count: number): void {
    const { plant } = this.surroundings;
    if (this.can.isWaiting || this.uart.isWaiting) plant.exports.wake();
    for (let left = count; left > 0;) {
      const { peripheral } = this;
      const hasSync = peripheral !== undefined && peripheral.nextSyncStep <= plant.steps;
      if (hasSync) peripheral.sync();
      const untilSync = peripheral ? Math.max(1, peripheral.nextSyncStep - plant.steps) : left;
      left -= plant.exports.run(Math.min(left, untilSync, MOST_STEPS_AT_ONCE), hasSync);
      this.recorder.collect();
      this.serveRequests();
    }
  }

  /** One turn of the firmware's main loop, in no simulated time. True if more work waits. */
  background(): boolean {
    const hasMore = this.firmware.background() !== 0;
    this.serveRequests();
    return hasMore;
  }

  /** Turns the main loop until it has nothing left to do. */
  flush(): void {
    for (let calls = 1; this.background() && calls < MOST_BACKGROUND_CALLS; calls++);
  }

  /** Does something that may call the firmware: at once, or from a report as soon as the firmware is free. */
  defer(action: () => void): void {
    if (!this.isReporting) return action();
    this.deferred.push(action);
    this.surroundings.plant.exports.stop();
  }

  private serveRequests(): void {
    const { surroundings } = this;
    while (this.deferred.length > 0) this.deferred.shift()!();
    if (this.wantsRestart) this.powerOn();
    if (!this.wantsRefresh) return;
    this.wantsRefresh = false;
    surroundings.wire();
    surroundings.showSensors();
  }

  private request(what: "wantsRefresh" | "wantsRestart"): void {
    this[what] = true;
    this.surroundings.plant.exports.stop();
  }

  private imports(): BoardImports {
    const { surroundings, can, uart } = this;
    const { eeprom } = surroundings;
    return {
      readConstant: (constant) =>
        constant === Constant.BusOptions
          ? this.busOptions
          : (this.constants[Constant[constant] as keyof Nameplate] ?? 0),
      lock() {},
      unlock() {},
      report: (what, a, b, c, d) => {
        if (what === Report.WiringChanged) this.request("wantsRefresh");
        if (what === Report.RestartWanted) this.request("wantsRestart");
        this.isReporting = true;
        this.reports.tell(what, a, b, c, d);
        this.isReporting = false;
      },
      askEncoder: (request, value) => {
        if (request === EncoderRequest.ClearAlarms || request === EncoderRequest.ClearTurns)
          this.request("wantsRefresh");
        return BigInt(surroundings.askEncoder(request, value));
      },
      readStorage: (address, into, length) => eeprom.read(address, this.memory, into, length),
      writeStorage: (address, from, length) => {
        const isTaken = eeprom.write(address, this.memory, from, length);
        if (eeprom.isCut) this.request("wantsRestart");
        return isTaken;
      },
      readEsc: (address, into, length) => {
        if (this.peripheral) this.peripheral.readEsc(address, this.memory, into, length);
        else this.memory.fill(0, into, into + length);
      },
      writeEsc: (address, from, length) => this.peripheral?.writeEsc(address, this.memory, from, length),
      receiveCan: (into) => can.receive(this.memory, into),
      sendCan: (from) => can.send(this.memory, from),
      configureCan: (bitsPerSecond) => void (can.bitsPerSecond = bitsPerSecond),
      receiveSerial: () => uart.receive(),
      sendSerial: (from, length) => uart.send(this.memory, from, length),
      configureSerial: (baud, parity, stopBits) => void Object.assign(uart, { baud, parity, stopBits }),
      configurePulses: (format) => surroundings.expectPulses(format),
    };
  }
}
