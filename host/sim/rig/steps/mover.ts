// A move to a position: planned by the drive (PP), or by the rig as a PLC would (CSP).
import { Control, Status } from "../../../explain/cia402.ts";
import { STEPS_PER_SECOND } from "../../../generated/codes.ts";
import { STEPS_PER_MS, type Axis } from "../axis.ts";
import { formatDuration, type Quantity } from "../file/quantity.ts";
import { LIMITS } from "../limits.ts";
import type { StepResult } from "../result.ts";
import { StepFailure, type Task } from "../rig.ts";
import { Trapezoid, type Ramps } from "../trapezoid.ts";
import { giveRamps, mustBeSet, noteSpeedLimit, type RampQuantities } from "./ramps.ts";

/** The position has settled once it has stayed within the window for this long. */
const DWELL_STEPS = 100 * STEPS_PER_MS;
const LONGEST_SETTLING_STEPS = 5 * STEPS_PER_SECOND;
/** The resolution of a move's times: 125 us. */
const POLL_STEPS = 2;
/** Where a device has no 6067h. */
const DEFAULT_WINDOW_REV = 0.0007;

export interface Move extends RampQuantities {
  position: Quantity;
  isRelative: boolean;
  speed?: Quantity;
  window?: Quantity;
  /** In fast steps. Absent in profile position mode. */
  cycle?: number;
}

export class Mover {
  private peakError_rev = 0;
  /** In the drive's units. */
  private goal = { target: 0, window: 0 };
  /** The moment from which the position has been within the window. */
  private withinSince = 0;

  constructor(
    private readonly move: Move,
    private readonly axis: Axis,
    private readonly result: StepResult,
  ) {}

  *play(): Task {
    const { axis, move } = this;
    yield* axis.enter(move.cycle ? "csp" : "pp");
    const start = axis.now();
    const distance = Math.round(axis.toUnits(move.position, "position"));
    const target = move.isRelative ? axis.demandUnits + distance : distance;
    const window = this.windowUnits();
    this.goal = { target, window };
    const end = yield* move.cycle ? this.stream(target, move.cycle) : this.profile(target);
    yield* this.settle(end);
    axis.lastMove = this.result.move = {
      time_s: (end - start) / STEPS_PER_SECOND,
      peakFollowingError_rev: this.peakError_rev,
      settlingTime_s: Math.max(0, this.withinSince - end) / STEPS_PER_SECOND,
      window_rev: window / axis.scale("position"),
    };
  }

  private *watch(steps: number): Task {
    yield steps;
    this.axis.mustBeEnabled();
    const error_rev = this.axis.drive.signal("followingError_rev");
    this.peakError_rev = Math.max(this.peakError_rev, Math.abs(error_rev));
    const isOutside = Math.abs(this.axis.positionUnits - this.goal.target) > this.goal.window;
    if (isOutside) this.withinSince = this.axis.now() + POLL_STEPS;
  }

  private *stream(target: number, cycle: number): Task<number> {
    const { axis, move } = this;
    const scale = axis.scale("position");
    const rate = (key: keyof Ramps, index: number, dimension: "speed" | "acceleration"): number => {
      const given = move[key];
      if (!given) mustBeSet(axis, key);
      return given ? axis.toBase(given, dimension) : axis.read(index) / axis.scale(dimension);
    };
    const from = axis.demandUnits;
    const plan = new Trapezoid((target - from) / scale, axis.signal("profileSpeed_rpm", "position") / 60, {
      speed: rate("speed", 0x6081, "speed"),
      acceleration: rate("acceleration", 0x6083, "acceleration"),
      deceleration: rate("deceleration", 0x6084, "acceleration"),
    });
    if (!(plan.duration_s <= LIMITS.simulated_s))
      throw new StepFailure(
        `This would take over ${LIMITS.simulated_s} s. Raise its speed and acceleration.`,
      );
    const cycles = Math.ceil((plan.duration_s * STEPS_PER_SECOND) / cycle - 1e-3);
    for (let n = 1; n <= cycles; n++) {
      const next = n === cycles ? target : from + plan.at((n * cycle) / STEPS_PER_SECOND).distance * scale;
      axis.write(0x607a, 0, Math.round(next) | 0);
      yield* this.watch(cycle);
    }
    return axis.now();
  }

  /** This and `stream` return the moment at which the profile ended. */
  private *profile(target: number): Task<number> {
    const { axis, move } = this;
    if (target !== (target | 0) || axis.positionUnits !== axis.read(0x6064)) {
      const reach = axis.show(2 ** 31 / axis.scale("position"), "position");
      throw new StepFailure(`607Ah reaches only ${reach} from zero. Choose larger units, or "mode: csp".`);
    }
    giveRamps(axis, move);
    axis.give(0x6081, 0, move.speed, "speed");
    mustBeSet(axis, "speed", "acceleration", "deceleration");
    noteSpeedLimit(axis, axis.read(0x6081), this.result);
    axis.write(0x607a, 0, target);
    const isTaken = (): boolean => (axis.status & Status.Acknowledged) !== 0;
    yield* axis.until(() => !isTaken(), "the drive to be free for a set-point");
    axis.control(Control.EnableOperation | Control.Immediately | Control.Start);
    yield* this.watch(POLL_STEPS);
    yield* axis.until(isTaken, "the drive to take the set-point");
    axis.control(Control.EnableOperation | Control.Immediately);

    // A profile may take a moment to start, and one that turns round is still for a moment.
    let [hasMoved, stillSince] = [false, axis.now()];
    while (axis.now() - stillSince < (hasMoved ? STEPS_PER_MS : DWELL_STEPS)) {
      if (axis.drive.signal("profileSpeed_rpm") !== 0)
        [hasMoved, stillSince] = [true, axis.now() + POLL_STEPS];
      yield* this.watch(POLL_STEPS);
    }
    return stillSince;
  }

  private windowUnits(): number {
    const { axis, move } = this;
    if (move.window) return axis.toUnits(move.window, "position");
    return axis.has(0x6067) ? axis.read(0x6067) : DEFAULT_WINDOW_REV * axis.scale("position");
  }

  private *settle(end: number): Task {
    const { axis } = this;
    while (axis.now() - Math.max(end, this.withinSince) < DWELL_STEPS) {
      if (this.withinSince - end > LONGEST_SETTLING_STEPS) {
        const show = (units: number, digits: number): string =>
          axis.show(units / axis.scale("position"), "position", digits);
        const waited = formatDuration(LONGEST_SETTLING_STEPS / STEPS_PER_SECOND);
        const where = `${waited} after the profile's end the axis is at ${show(axis.positionUnits, 7)}`;
        throw new StepFailure(
          `${where}, and has not settled within ${show(this.goal.window, 2)} of its target. ${axis.situation}`,
        );
      }
      yield* this.watch(POLL_STEPS);
    }
  }
}
