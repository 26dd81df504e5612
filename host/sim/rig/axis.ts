import { Control, MODES, stateOf, type Mode, type State } from "../../explain/cia402.ts";
import { addressText, findEntry } from "../../explain/words.ts";
import { STEPS_PER_SECOND } from "../../generated/codes.ts";
import type { Drive } from "../drive.ts";
import { RefusalError } from "../objects.ts";
import { DIALECTS, type Dialect, type Dimension, type Scale } from "./dialect.ts";
import { formatDuration, formatQuantity, type Quantity } from "./file/quantity.ts";
import type { MoveResult } from "./result.ts";
import { StepFailure, type RigAxis, type Task } from "./rig.ts";

export const STEPS_PER_MS = STEPS_PER_SECOND / 1000;

/** The longest that a drive may take to answer a controlword or a change of mode. */
export const ANSWER_STEPS = 2 * STEPS_PER_SECOND;

/** A drive as a master sees it, in turns, seconds and newton metres. */
export class Axis {
  readonly dialect: Dialect;
  lastMove?: MoveResult;
  /** Whether a step is commanding the motor in the background. */
  isBusy = false;
  /** By output, as of `track`: how often it has come on, and where the load was the last time. */
  readonly pulses = new Map<number, { count: number; position_rev: number }>();
  /** The target objects that hold what a "run" or "torque" step gave them, not what the user wrote. */
  readonly ownTargets = new Set<number>();
  private readonly demandIndex: number;
  /** Each power-on makes a new firmware instance. */
  private known?: { firmware: object; scale: Scale };
  private units = 0;

  constructor(
    readonly setup: RigAxis,
    readonly drive: Drive,
    /** The rig's time, in fast steps. */
    readonly now: () => number,
  ) {
    this.dialect = DIALECTS[setup.table.image]!;
    this.demandIndex = this.has(0x6062) ? 0x6062 : 0x60fc;
    this.forgetWraps();
  }

  has(index: number, sub = 0): boolean {
    return findEntry(this.setup.table, index, sub) !== undefined;
  }

  read(index: number, sub = 0): number {
    return this.drive.read(index, sub);
  }

  write(index: number, sub: number, value: number): void {
    try {
      this.drive.write(index, sub, value);
      this.ownTargets.delete(index);
    } catch (error) {
      throw error instanceof RefusalError ? new StepFailure(error.message, { cause: error }) : error;
    }
  }

  /** Writes a quantity to the object that takes it, if there is one to write. */
  give(index: number, sub: number, quantity: Quantity | undefined, dimension: Dimension): void {
    if (!quantity) return;
    const value = Math.round(this.toUnits(quantity, dimension));
    const entry = findEntry(this.setup.table, index, sub);
    const subject = `${this.show(this.toBase(quantity, dimension), dimension)} for ${addressText(index, sub)}`;
    if (value === 0 && quantity.amount !== 0)
      throw new StepFailure(`${subject} is less than one of its units.`);
    if (entry && (value > entry.max || value < entry.min)) {
      const limit = this.show((value > entry.max ? entry.max : entry.min) / this.scale(dimension), dimension);
      const remedy =
        dimension !== "torque" && this.has(0x6091, 1) ? " Larger units, set by 6091h, reach further." : "";
      throw new StepFailure(`${subject} is past its limit of ${limit}.${remedy}`);
    }
    this.write(index, sub, value);
  }

  /** Object units in one base unit. */
  scale(dimension: Dimension): number {
    if (dimension === "torque") return 1000 / this.drive.motor.ratedTorque_Nm;
    const { firmware } = this.drive.board;
    if (!this.dialect.isScaledAtPowerOn || this.known?.firmware !== firmware)
      this.known = { firmware, scale: this.dialect.scale(this.drive) };
    return this.known.scale[dimension];
  }

  toBase({ amount, of }: Quantity, dimension: Dimension): number {
    if (of === "rated torque") return amount * this.drive.motor.ratedTorque_Nm;
    return of === "counts" && dimension !== "torque" ? amount / this.scale("position") : amount;
  }

  toUnits(quantity: Quantity, dimension: Dimension): number {
    return this.toBase(quantity, dimension) * this.scale(dimension);
  }

  show(value: number, dimension: Dimension, digits?: number): string {
    return formatQuantity(value, dimension, this.setup.travel, digits);
  }

  /** An inner signal, with the sign that the objects of its dimension have. */
  signal(name: string, dimension: Dimension): number {
    return this.drive.signal(name) * (this.dialect.polarity?.(this.drive, dimension) ?? 1);
  }

  /** Keeps up with the position and the outputs. Call it at least once in every 2^31 units of travel. */
  track(): void {
    this.units = this.positionUnits;
    for (const { output, level, position_rev } of this.drive.takeOutputEdges())
      if (level) this.pulses.set(output, { count: (this.pulses.get(output)?.count ?? 0) + 1, position_rev });
  }

  /** 6064h without its wraps. */
  get positionUnits(): number {
    return this.units + ((this.read(0x6064) - this.units) | 0);
  }

  get demandUnits(): number {
    const actual = this.positionUnits;
    return actual + ((this.read(this.demandIndex) - actual) | 0);
  }

  /** For when the drive has started, or its position has been set anew. */
  forgetWraps(): void {
    this.units = this.read(0x6064);
    this.scale("position");
  }

  get status(): number {
    return this.read(0x6041);
  }

  get state(): State | undefined {
    return stateOf(this.status);
  }

  control(controlword: number): void {
    this.write(0x6040, 0, controlword);
  }

  /** The state and what stands against the drive, to end a message with. */
  get situation(): string {
    const standing = this.drive.faults.map(({ code, name }) => `${code} (${name})`);
    return `The drive is in "${this.state}"${standing.length ? `, with ${standing.join(", ")}` : ""}.`;
  }

  /** Polls each millisecond. `what` completes "Waited in vain for". */
  *until(isMet: () => boolean, what: string, timeout = ANSWER_STEPS): Task {
    const deadline = this.now() + timeout;
    while (!isMet()) {
      if (this.now() >= deadline) {
        const waited = formatDuration(timeout / STEPS_PER_SECOND);
        throw new StepFailure(`Waited ${waited} in vain for ${what}. ${this.situation}`);
      }
      yield STEPS_PER_MS;
    }
  }

  mustBeEnabled(advice = ""): void {
    if (this.state === "operation enabled") return;
    throw new StepFailure(`The motor is not enabled. ${this.situation}${advice}`);
  }

  /** Readies an enabled drive for a command in a mode. */
  *enter(mode: Mode): Task {
    this.mustBeEnabled(this.state === "fault" ? ' Put "reset" and "enable" first.' : ' Put "enable" first.');
    this.control(Control.EnableOperation);
    if (this.read(0x6060) === MODES[mode]) return;
    if (mode === "csp") this.write(0x607a, 0, this.demandUnits | 0);
    this.write(0x6060, 0, MODES[mode]);
    yield* this.until(() => this.read(0x6061) === MODES[mode], `6061h to show mode ${MODES[mode]}`);
  }
}
