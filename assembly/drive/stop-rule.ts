export enum Slowdown {
  Coast,
  DynamicBrake,
  /** The speed demand drops to zero at once. */
  ZeroSpeed,
  /** At the mode's own deceleration. */
  ProfileRamp,
  QuickRamp,
  EmergencyTorque,
  /** The torque ramps to zero, and then the speed demand drops. */
  TorqueRamp,
  /** Not at all: the event is ignored. */
  Ignore,
}

/** The state that is held after a stop. */
export enum Rest {
  Free = 0x00,
  DynamicBrake = 0x10,
  Locked = 0x20,
}

/** One `Slowdown` and one `Rest`, joined by `|`. */
export type StopRule = i32;

export function slowdownOf(rule: StopRule): Slowdown {
  return rule & 0x0f;
}

export function restOf(rule: StopRule): Rest {
  return rule & 0xf0;
}

export function needsPower(rule: StopRule): bool {
  return slowdownOf(rule) > Slowdown.DynamicBrake;
}

/** How the axis stops on each occasion. A device fills these from its option codes. */
export class StopRules {
  disableOperation: StopRule = Slowdown.Coast | Rest.Free;
  shutdown: StopRule = Slowdown.Coast | Rest.Free;
  disableVoltage: StopRule = Slowdown.Coast | Rest.Free;
  quickStop: StopRule = Slowdown.QuickRamp | Rest.Free;
  halt: StopRule = Slowdown.ProfileRamp | Rest.Locked;
  overtravel: StopRule = Slowdown.QuickRamp | Rest.Locked;
  fault: StopRule = Slowdown.QuickRamp | Rest.Free;
  /** It must need no power. */
  severeFault: StopRule = Slowdown.Coast | Rest.Free;
}
