import { RECORDER_CHANNELS } from "../generated/plant-codes.ts";
import type { Plant } from "./plant.ts";
import type { Channel } from "./signals.ts";

/** Samples in columns of equal length: `time_s`, and one for each signal. */
export type Trace<Name extends string = string> = Record<Name | "time_s", Float64Array>;

export interface Recording<Name extends string = string> {
  /** The samples since the last `take`. */
  take(): Trace<Name>;
  /** The same, and records no more. */
  stop(): Trace<Name>;
}

/** A channel with its name, and the factor from the plant's number to its unit. */
export interface Column extends Channel {
  name: string;
  scale: number;
}

/** One recording's rows, each a time and then its columns. */
class Tape {
  /** Where each column is in the plant's rows. */
  places: number[] = [];
  private values = new Float64Array(1024);
  private filled = 0;

  constructor(
    readonly columns: Column[],
    readonly periodSteps: number,
    readonly firstStep: number,
  ) {}

  append(rows: Float64Array, width: number, plant: Plant): void {
    const { columns, places } = this;
    const needed = this.filled + (rows.length / width) * (columns.length + 1);
    if (needed > this.values.length) {
      const larger = new Float64Array(2 * needed);
      larger.set(this.values);
      this.values = larger;
    }
    const { values } = this;
    for (let row = 0; row < rows.length; row += width) {
      if ((rows[row]! - this.firstStep) % this.periodSteps !== 0) continue;
      values[this.filled++] = plant.timeOf(rows[row]!);
      for (let n = 0; n < places.length; n++)
        values[this.filled++] = rows[row + places[n]!]! * columns[n]!.scale;
    }
  }

  take(): Trace {
    const names = ["time_s", ...this.columns.map((column) => column.name)];
    const trace: Trace = {};
    names.forEach((name, n) => {
      const column = new Float64Array(this.filled / names.length);
      for (let row = 0; row < column.length; row++) column[row] = this.values[row * names.length + n]!;
      trace[name] = column;
    });
    this.filled = 0;
    return trace;
  }
}

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}

/** Shares the plant's one recorder among any number of recordings. */
export class Recorder {
  private tapes: Tape[] = [];
  private width = 1;

  constructor(private readonly plant: Plant) {}

  /** The first sample is of the present moment. */
  start(columns: Column[], periodSteps: number): Recording {
    const tape = new Tape(columns, periodSteps, this.plant.steps);
    this.arrange([...this.tapes, tape]);
    return {
      take: () => tape.take(),
      stop: () => {
        this.arrange(this.tapes.filter((other) => other !== tape));
        return tape.take();
      },
    };
  }

  /** Call after each run of the plant. */
  collect(): void {
    if (this.tapes.length === 0) return;
    const rows = this.plant.takeRecord();
    for (const tape of this.tapes) tape.append(rows, this.width, this.plant);
  }

  private arrange(tapes: Tape[]): void {
    const keyOf = ({ source, item }: Channel): string => `${source} ${item}`;
    const channels = new Map(tapes.flatMap((tape) => tape.columns).map((column) => [keyOf(column), column]));
    if (channels.size > RECORDER_CHANNELS) {
      throw new RangeError(
        `A drive records up to ${RECORDER_CHANNELS} signals at once, not ${channels.size}.`,
      );
    }
    const keys = [...channels.keys()];
    const firstStep = tapes[0]?.firstStep ?? 0;
    const period = tapes
      .flatMap((tape) => [tape.periodSteps, tape.firstStep - firstStep])
      .reduce(greatestCommonDivisor, 0);
    const { exports, steps } = this.plant;
    exports.startRecording(period, period && (period - ((steps - firstStep) % period)) % period);
    for (const { source, item } of channels.values()) exports.recordChannel(source, item);
    for (const tape of tapes) tape.places = tape.columns.map((column) => 1 + keys.indexOf(keyOf(column)));
    this.tapes = tapes;
    this.width = 1 + keys.length;
  }
}
