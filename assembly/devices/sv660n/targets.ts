// From the target objects to the modes. These run with each PDO, so they do little.
import { lesser } from "../../control/numbers";
import { axis, coordinates, motion } from "../common/core";
import { torqueOfPermille } from "../common/monitors";
import { od } from "./generated/objects";
import { cyclicPosition, cyclicTorque, cyclicVelocity, localSpeed, localTorque } from "./modes";
import { profilePosition, profileTorque, profileVelocity } from "./modes";
import { Polarity, fromRpm, rateOfRampTime, signFor } from "./units";

export function setPositionTargets(): void {
  profilePosition.target = od.targetPosition;
  cyclicPosition.target = od.targetPosition + od.positionOffset;
}

export function setVelocityTargets(): void {
  const rad_per_unit = coordinates.rad_per_unit * signFor(Polarity.Velocity);
  const target_rad_s = <f32>od.targetVelocity * rad_per_unit;
  const reverse_rad_s = fromRpm(od.reverseSpeedLimit);
  const forward_rad_s = fromRpm(od.forwardSpeedLimit);
  const most_rad_s = motion.profile.maxSpeed_rad_s;
  profileVelocity.setTarget(
    target_rad_s,
    lesser(reverse_rad_s, most_rad_s),
    lesser(forward_rad_s, most_rad_s),
  );
  const cyclic_rad_s = od.maxSpeed == 0 ? <f32>0 : target_rad_s + <f32>od.velocityOffset * rad_per_unit;
  cyclicVelocity.setTarget(cyclic_rad_s, reverse_rad_s, forward_rad_s);
  motion.cascade.speedFeedforward.external = <f32>od.velocityOffset * rad_per_unit;
}

export function setTorqueTargets(): void {
  const sign = signFor(Polarity.Torque);
  const offset_Nm = sign * torqueOfPermille(od.torqueOffset);
  profileTorque.target_Nm = sign * torqueOfPermille(od.targetTorque);
  cyclicTorque.target_Nm = profileTorque.target_Nm + offset_Nm;
  motion.cascade.torqueFeedforward.external = offset_Nm;
}

export function takePosition(): void {
  setPositionTargets();
  axis.cycle.arrive();
}

export function takeVelocity(): void {
  setVelocityTargets();
  axis.cycle.arrive();
}

export function takeTorque(): void {
  setTorqueTargets();
  axis.cycle.arrive();
}

export function applyLocalTargets(): void {
  localSpeed.setRamps(rateOfRampTime(od.localAccelerationTime), rateOfRampTime(od.localDecelerationTime));
  localSpeed.setTarget(fromRpm(od.localSpeed), fromRpm(od.reverseSpeedLimit), fromRpm(od.forwardSpeedLimit));
  localTorque.target_Nm = torqueOfPermille(od.localTorque);
  localTorque.setSpeedLimits(fromRpm(od.localReverseSpeed), fromRpm(od.localForwardSpeed));
}
