// The option codes of stopping, as tables, and the holding brake.
import { Rest, Slowdown, StopRule } from "../../drive/stop-rule";
import { motion, sequencer } from "../common/core";
import { torqueOfPermille } from "../common/monitors";
import { od } from "./generated/objects";
import { cyclicPosition } from "./modes";
import { fromRpm } from "./units";

/** 605Ah from 0. Option 4 does not exist. */
const QUICK_STOP: StaticArray<StopRule> = [
  Slowdown.Coast | Rest.Free,
  Slowdown.ProfileRamp | Rest.Free,
  Slowdown.QuickRamp | Rest.Free,
  Slowdown.EmergencyTorque | Rest.Free,
  Slowdown.QuickRamp | Rest.Free,
  Slowdown.ProfileRamp | Rest.Locked,
  Slowdown.QuickRamp | Rest.Locked,
  Slowdown.EmergencyTorque | Rest.Locked,
];

/** 605Ch from -4. */
const DISABLE: StaticArray<StopRule> = [
  Slowdown.QuickRamp | Rest.DynamicBrake,
  Slowdown.ZeroSpeed | Rest.DynamicBrake,
  Slowdown.ProfileRamp | Rest.DynamicBrake,
  Slowdown.DynamicBrake | Rest.DynamicBrake,
  Slowdown.Coast | Rest.Free,
  Slowdown.ProfileRamp | Rest.Free,
];

/** 605Dh from 1. */
const HALT: StaticArray<StopRule> = [
  Slowdown.ProfileRamp | Rest.Locked,
  Slowdown.QuickRamp | Rest.Locked,
  Slowdown.EmergencyTorque | Rest.Locked,
];

/** 605Eh from -5. */
const FAULT: StaticArray<StopRule> = [
  Slowdown.ZeroSpeed | Rest.DynamicBrake,
  Slowdown.EmergencyTorque | Rest.DynamicBrake,
  Slowdown.QuickRamp | Rest.DynamicBrake,
  Slowdown.ProfileRamp | Rest.DynamicBrake,
  Slowdown.DynamicBrake | Rest.DynamicBrake,
  Slowdown.Coast | Rest.Free,
  Slowdown.ProfileRamp | Rest.Free,
  Slowdown.QuickRamp | Rest.Free,
  Slowdown.EmergencyTorque | Rest.Free,
];

/** H02-07 from 0. */
const OVERTRAVEL: StaticArray<StopRule> = [
  Slowdown.Coast | Rest.Free,
  Slowdown.ZeroSpeed | Rest.Locked,
  Slowdown.ZeroSpeed | Rest.Free,
  Slowdown.QuickRamp | Rest.Free,
  Slowdown.QuickRamp | Rest.Locked,
  Slowdown.DynamicBrake | Rest.Free,
  Slowdown.DynamicBrake | Rest.DynamicBrake,
  Slowdown.Ignore,
];

/** H02-08 from 0. */
const SEVERE_FAULT: StaticArray<StopRule> = [
  Slowdown.Coast | Rest.Free,
  Slowdown.DynamicBrake | Rest.Free,
  Slowdown.DynamicBrake | Rest.DynamicBrake,
];

export function applyStops(): void {
  const rules = sequencer.rules;
  // An axis with a brake may be vertical, so it is never left to coast.
  const usesBrake = od.usesBrake != 0;
  sequencer.brake.isFitted = usesBrake;
  rules.quickStop = QUICK_STOP[usesBrake && od.quickStopOption < 4 ? 2 : od.quickStopOption];
  rules.disableOperation =
    rules.shutdown =
    rules.disableVoltage =
      DISABLE[(usesBrake ? -4 : od.disableOption) + 4];
  rules.halt = HALT[od.haltOption - 1];
  rules.fault = FAULT[(usesBrake ? -3 : od.faultOption) + 5];
  rules.overtravel = OVERTRAVEL[usesBrake ? 4 : od.overtravelOption];
  rules.severeFault = SEVERE_FAULT[usesBrake ? 2 : od.severeFaultOption];
  sequencer.stopper.emergencyTorque_Nm = torqueOfPermille(od.emergencyTorque);
  sequencer.longestStop_ms = od.longestStop;
  cyclicPosition.keepsCoordinates = od.dropsRefusedTravel == 0;
}

export function applyBrake(): void {
  const brake = sequencer.brake;
  brake.releaseTime_ms = od.brakeReleaseTime;
  brake.engageTime_ms = od.brakeEngageTime;
  brake.engageSpeed_rad_s = fromRpm(od.brakeSpeed);
  brake.longestWait_ms = od.brakeWait;
  motion.profile.standstill_rad_s = fromRpm(od.standstillSpeed);
}
