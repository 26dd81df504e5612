// The stop modes, and the holding brake.
import { Interruption } from "../../drive/sequencer";
import { Rest, Slowdown, StopRule, needsPower, slowdownOf } from "../../drive/stop-rule";
import { motion, sequencer } from "../common/core";
import { od } from "./generated/objects";

enum Option {
  Coast = 0,
  Ramp = 1,
  QuickRamp = 2,
  RampAndHold = 5,
  QuickRampAndHold = 6,
  Short = 18,
}

/** The brake closes when the speed demand is zero, so this only bounds a ramp that would never end. */
const LONGEST_BRAKE_WAIT_MS = 60000;
const SETTLING_MS = 20;

function ruleOf(option: Option): StopRule {
  switch (option) {
    case Option.Ramp:
      return Slowdown.ProfileRamp | Rest.Free;
    case Option.QuickRamp:
      return Slowdown.QuickRamp | Rest.Free;
    case Option.RampAndHold:
      return Slowdown.ProfileRamp | Rest.Locked;
    case Option.QuickRampAndHold:
      return Slowdown.QuickRamp | Rest.Locked;
    case Option.Short:
      return Slowdown.DynamicBrake | Rest.DynamicBrake;
    default:
      // An axis with a brake may be vertical, so it stays powered until the brake holds.
      return (od.usesBrake ? Slowdown.ZeroSpeed : Slowdown.Coast) | Rest.Free;
  }
}

function disablingRule(option: Option): StopRule {
  const quickStop = ruleOf(od.quickStopOption);
  const borrowsRamp = od.usesBrake != 0 && option == Option.Coast && needsPower(quickStop);
  return borrowsRamp ? slowdownOf(quickStop) | Rest.Free : ruleOf(option);
}

export function applyStops(): void {
  const rules = sequencer.rules;
  rules.quickStop = ruleOf(od.quickStopOption);
  rules.shutdown = rules.disableVoltage = disablingRule(od.shutdownOption);
  rules.disableOperation = disablingRule(od.disableOption);
  rules.halt = ruleOf(od.haltOption) | Rest.Locked;
  rules.fault = ruleOf(od.faultOption);
  rules.severeFault = od.faultOption == Option.Short ? rules.fault : Slowdown.Coast | Rest.Free;
  sequencer.settling_ms = SETTLING_MS;

  const brake = sequencer.brake;
  brake.isFitted = od.usesBrake != 0;
  brake.releaseTime_ms = brake.engageTime_ms = od.brakeDelay;
  brake.longestWait_ms = LONGEST_BRAKE_WAIT_MS;
}

/** Each tick. The brake closes as soon as the demand is zero or the power is off, whatever the speed. */
export function timeBrake(): void {
  const isDue =
    sequencer.interruption == Interruption.Order && (!sequencer.isPowered || motion.trajectory.velocity == 0);
  sequencer.brake.engageSpeed_rad_s = isDue ? f32.MAX_VALUE : -1;
}
