import type { DeviceName } from "../catalogue/devices.ts";
import type { Hardware, Motor, Stage } from "../catalogue/types.ts";
import { Sensor, STEPS_PER_SECOND } from "../generated/codes.ts";
import { Reading, Source } from "../generated/plant-codes.ts";
import type { DeviceTable, FaultEntry, ObjectEntry } from "../tables/types.ts";
import type { SimulatedBoard } from "./board.ts";
import type { CanFrame, CanFrameInput } from "./bus-queues.ts";
import { Listeners } from "./listeners.ts";
import type { Machine, WholeMachine } from "./machine-keys.ts";
import { addressOf, readObject, readText, writeObject } from "./objects.ts";
import {
  describeReport,
  keyBit,
  readBlackBox,
  readDigits,
  readFaults,
  type DisplayDigit,
  type KeyName,
} from "./panel.ts";
import type { OutputEdge } from "./plant.ts";
import type { Recording, Trace } from "./recorder.ts";
import { channelOf } from "./signals.ts";
import { shown } from "./validate.ts";

export interface Shaft {
  position_rev: number;
  speed_rpm: number;
  /** What the motor's current gives. */
  torque_Nm: number;
  loadPosition_rev: number;
}

const STEPS_PER_MS = STEPS_PER_SECOND / 1000;
const SERIAL_PATIENCE_MS = 50;
const KEY_PRESS_S = 0.1;

function stepsIn(seconds: number): number {
  if (Number.isFinite(seconds) && seconds >= 0) return seconds * STEPS_PER_SECOND;
  throw new RangeError(`A time must be a number of seconds from 0 up, not ${shown(seconds)}.`);
}

/** A drive's firmware, with its motor and machine. docs/library.md describes each member. */
export class Drive {
  readonly motor: Readonly<Motor>;
  readonly stage: Readonly<Stage>;
  /** @internal */
  readonly table: DeviceTable;
  /** @internal */
  readonly board: SimulatedBoard;
  /** @internal */
  readonly hardware: Hardware;
  private readonly logs = new Listeners<[line: string]>();
  /** The part of a step by which `run` is behind the times that it was given. */
  private owedSteps = 0;

  /** @internal */
  constructor(
    readonly device: DeviceName,
    table: DeviceTable,
    hardware: Hardware,
    board: SimulatedBoard,
  ) {
    this.table = table;
    this.board = board;
    this.hardware = hardware;
    this.motor = { ...hardware.motor };
    this.stage = { ...hardware.stage };
    board.reports.add((...report) => {
      const line = this.logs.isHeard && describeReport(table, ...report);
      if (line) this.log(line);
    });
  }

  /** Simulated time since `createDrive` returned. */
  get time_s(): number {
    return this.board.surroundings.plant.timeOf(this.board.steps);
  }

  get shaft(): Shaft {
    const { read } = this.board.surroundings.plant.exports;
    return {
      position_rev: read(Reading.Position_rev),
      speed_rpm: read(Reading.Speed_rpm),
      torque_Nm: read(Reading.Torque_Nm),
      loadPosition_rev: read(Reading.LoadPosition_rev),
    };
  }

  get machine(): Readonly<WholeMachine> {
    return structuredClone(this.board.surroundings.machine);
  }

  /** The device's dictionary, by index and subindex. */
  get objects(): readonly Readonly<ObjectEntry>[] {
    return this.table.objects;
  }

  /** The faults and warnings that stand, most severe first. */
  get faults(): Readonly<FaultEntry>[] {
    return readFaults(this.board.firmware, this.table);
  }

  /** A bit for each digital output, 1 while it conducts. Bit 0 is the first. */
  get outputs(): number {
    return this.board.surroundings.plant.exports.read(Reading.Outputs);
  }

  get digits(): DisplayDigit[] {
    return readDigits(this.board.firmware);
  }

  get display(): string {
    return this.digits.map(({ character, point }) => (point ? `${character}.` : character)).join("");
  }

  /** A copy of the non-volatile memory, once any save that is under way has ended. */
  get storage(): Uint8Array {
    this.board.flush();
    return this.board.surroundings.eeprom.bytes.slice();
  }

  read(index: number, sub?: number): number;
  read(name: string): number;
  read(object: number | string, sub?: number): number {
    return readObject(this.board.firmware, this.table, addressOf(this.table, object, sub));
  }

  readText(index: number, sub?: number): string;
  readText(name: string): string;
  readText(object: number | string, sub?: number): string {
    return readText(this.board.firmware, this.table, addressOf(this.table, object, sub));
  }

  write(index: number, sub: number, value: number): void;
  write(name: string, value: number): void;
  write(object: number | string, second: number, third?: number): void {
    if (typeof object === "string" ? third !== undefined : third === undefined) {
      throw new TypeError("write takes an index, a subindex and a value, or a name and a value.");
    }
    const address = addressOf(this.table, object, third === undefined ? undefined : second);
    writeObject(this.board.firmware, this.table, address, third === undefined ? second : third);
    this.board.flush();
  }

  /** Runs the nearest whole number of steps, and carries the remainder to the next call. */
  run(seconds: number): void {
    const wanted = stepsIn(seconds) + this.owedSteps;
    const steps = Math.round(wanted);
    this.owedSteps = wanted - steps;
    this.board.runSteps(steps);
  }

  set(change: Machine): void {
    const { surroundings } = this.board;
    surroundings.set(change);
    if (this.logs.isHeard) for (const line of surroundings.idleSensors(change)) this.log(line);
  }

  /** Switches off and on again, and runs until the drive has started. */
  powerCycle(): void {
    this.board.flush();
    this.board.powerOn();
    this.board.runStartUp();
  }

  signal(name: string): number {
    const { source, item } = channelOf(this.table, name);
    const { firmware, surroundings } = this.board;
    if (source === Source.Reading) return surroundings.plant.exports.read(item);
    if (source === Source.Signal) return firmware.readSignal(item);
    if (source === Source.Object) return this.read(item >> 8, item & 0xff);
    return Number(firmware.readPosition(item)) / this.hardware.motor.encoderCounts;
  }

  /** Samples signals from now on, by default at every step. */
  record<Name extends string>(
    names: readonly Name[],
    { period_s = 0 }: { period_s?: number } = {},
  ): Recording<Name> {
    if (!Array.isArray(names)) throw new TypeError(`record takes a list of signals, not ${shown(names)}.`);
    const columns = names.map((name: string) => {
      // An object that cannot be read throws here.
      this.signal(name);
      const channel = channelOf(this.table, name);
      return {
        name,
        ...channel,
        scale: channel.source === Source.Position ? 1 / this.hardware.motor.encoderCounts : 1,
      };
    });
    const periodSteps = Math.min(Math.max(1, Math.round(stepsIn(period_s))), 2 ** 30);
    return this.board.recorder.start(columns, periodSteps);
  }

  takeOutputEdges(): OutputEdge[] {
    return this.board.surroundings.plant.takeEdges();
  }

  /** Holds a key of the panel down, lets go, and waits a tenth of a second. */
  press(key: KeyName, hold_s = KEY_PRESS_S): void {
    stepsIn(hold_s);
    this.board.firmware.setSensor(Sensor.Keys, keyBit(key));
    this.run(hold_s);
    this.board.firmware.setSensor(Sensor.Keys, 0);
    this.run(KEY_PRESS_S);
  }

  /** The firmware's own recording of its last fault, if there is one. Its times count from the fault. */
  blackBox(): Trace | undefined {
    return readBlackBox(this.board.firmware);
  }

  /** Hears, in plain words, what the drive does and refuses. Returns the function that ends this. */
  onLog(listener: (line: string) => void): () => void {
    return this.logs.add(listener);
  }

  /** @internal */
  log(line: string): void {
    this.board.defer(() => this.logs.tell(line));
  }

  can(frame: CanFrameInput): void {
    this.requireBus("can", "CAN");
    this.board.can.push(frame);
    this.board.flush();
  }

  takeCanFrames(): CanFrame[] {
    return this.board.can.take();
  }

  /** Sends bytes, and runs until the reply has ended or 50 ms have passed. Returns the reply. */
  serial(bytes: ArrayLike<number>): Uint8Array {
    this.requireBus("serial", "serial");
    const { uart } = this.board;
    uart.push(bytes);
    for (let ms = 0; ms < SERIAL_PATIENCE_MS; ms++) {
      this.board.runSteps(STEPS_PER_MS);
      if (uart.hasSent && !uart.isWaiting) break;
    }
    this.board.flush();
    return uart.take();
  }

  private requireBus(bus: "can" | "serial", title: string): void {
    if (!this.hardware.device.buses.includes(bus))
      throw new Error(`The ${this.device} has no ${title} port.`);
  }
}
