import { PositionSignal, STEPS_PER_SECOND } from "../generated/codes.ts";
import { LOOP_SIGNALS } from "../sim/signals.ts";
import type { ReplayOptions } from "./replay.ts";

const ROWS_AT_ONCE = 1000;
const HEADING = [
  ...["time_s", "sampleU_A", "sampleV_A", "sampleBus_V", "encoder", "pins"],
  ...["dutyU", "dutyV", "dutyW", "actuators", "outputs", "positionDemand_counts", "position_counts"],
  ...LOOP_SIGNALS.keys(),
];
/** Where each part of the fast step's result lies, and how many bits it has. */
const RESULT = [
  [0n, 16],
  [16n, 16],
  [32n, 16],
  [48n, 8],
  [56n, 8],
] as const;

/** Nine digits tell any two 32-bit floats apart. */
const cell = (value: number | bigint): number | bigint | string =>
  typeof value === "bigint" || Number.isInteger(value)
    ? value
    : Number.isFinite(value)
      ? +value.toPrecision(9)
      : "";

/** A CSV row for each replayed step: what the board gave, what it got, and the firmware's own signals. */
export class StepTrace {
  private rows: string[] = [];

  constructor(private readonly write: (text: string) => void) {}

  readonly add: NonNullable<ReplayOptions["onStep"]> = (steps, firmware, samples, result) => {
    if (steps === 1) this.rows.push(HEADING.join(","));
    const values = [
      ...samples,
      ...RESULT.map(([shift, bits]) => BigInt.asUintN(bits, result >> shift)),
      ...[PositionSignal.Demand, PositionSignal.Actual].map((signal) => firmware.readPosition(signal)),
      ...[...LOOP_SIGNALS.values()].map((signal) => firmware.readSignal(signal)),
    ];
    if (this.rows.push([(steps - 1) / STEPS_PER_SECOND, ...values.map(cell)].join(",")) >= ROWS_AT_ONCE)
      this.flush();
  };

  flush(): void {
    if (this.rows.length > 0) this.write(`${this.rows.splice(0).join("\n")}\n`);
  }
}
