import { STEPS_PER_SECOND } from "../../generated/codes.ts";
import type { Axis } from "./axis.ts";
import { TURNS } from "./file/quantity.ts";
import { LIMITS } from "./limits.ts";

export interface Column {
  /** Without its unit: "followingError". */
  name: string;
  unit: string;
  values: number[];
}

type Probe = [name: string, unit: string, read: () => number];

/** The outputs that are on, or have been since the last sample: a pulse may be shorter than the period. */
function outputsProbe(axis: Axis): () => number {
  const seen = new Map<number, number>();
  return () => {
    axis.track();
    let bits = axis.drive.outputs;
    for (const [output, { count }] of axis.pulses) {
      if (seen.get(output) !== count) bits |= 1 << (output - 1);
      seen.set(output, count);
    }
    return bits;
  };
}

function probesOf(axis: Axis): Probe[] {
  const { drive, setup } = axis;
  const { unit, perTurn } = setup.travel;
  const [speedUnit, per_rpm] = setup.travel === TURNS ? ["rpm", 1] : [`${unit}/s`, perTurn / 60];
  return [
    ["positionDemand", unit, () => (axis.demandUnits / axis.scale("position")) * perTurn],
    ["position", unit, () => (axis.positionUnits / axis.scale("position")) * perTurn],
    ["loadPosition", unit, () => drive.signal("shaft.loadPosition_rev") * perTurn],
    ["followingError", unit, () => axis.signal("followingError_rev", "position") * perTurn],
    ["profileSpeed", speedUnit, () => axis.signal("profileSpeed_rpm", "speed") * per_rpm],
    ["speed", speedUnit, () => axis.signal("speed_rpm", "speed") * per_rpm],
    ["torqueDemand", "Nm", () => axis.signal("torqueDemand_Nm", "torque")],
    ["torque", "Nm", () => axis.signal("torque_Nm", "torque")],
    ["bus", "V", () => drive.signal("bus_V")],
    ["statusword", "", () => axis.status],
    ["inputs", "", () => drive.signal("plant.inputs")],
    ["outputs", "", outputsProbe(axis)],
    ["brakeHolds", "", () => drive.signal("plant.brakeHolds")],
    ...setup.traced.map((name): Probe => [name, "", () => drive.signal(name)]),
  ];
}

/** Samples of every axis, in the user's units. When it is full it drops every other row. */
export class RigTrace {
  time_s: number[] = [];
  /** For each axis. Those that the rig asked for come last. */
  readonly columns: Column[][];
  private readonly probes: Probe[][];

  constructor(
    axes: readonly Axis[],
    /** In fast steps. */
    public period: number,
  ) {
    this.probes = axes.map(probesOf);
    this.columns = this.probes.map((probes) => probes.map(([name, unit]) => ({ name, unit, values: [] })));
  }

  /** The fast step of the next sample. */
  get due(): number {
    return this.time_s.length * this.period;
  }

  sample(): void {
    this.time_s.push(this.due / STEPS_PER_SECOND);
    this.probes.forEach((probes, axis) =>
      probes.forEach(([, , read], n) => this.columns[axis]![n]!.values.push(read())),
    );
    if (this.time_s.length * this.columns.length <= LIMITS.traceRows) return;
    const isEven = (_: number, row: number): boolean => row % 2 === 0;
    this.time_s = this.time_s.filter(isEven);
    for (const column of this.columns.flat()) column.values = column.values.filter(isEven);
    this.period *= 2;
  }
}
