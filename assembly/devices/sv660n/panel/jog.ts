// Jogging from the keys: H0D-11 under speed control, and H0D-08 with the position loop closed.
import { lock, unlock } from "../../../board";
import { ProfileVelocity } from "../../../drive/modes/profile-velocity";
import { machine, motion } from "../../common/core";
import { od } from "../generated/objects";
import { fromRpm, rateOfRampTime } from "../units";

const jog = new ProfileVelocity(motion);
let speed_rad_s: f32 = 0;

export function isJogging(): bool {
  return machine.procedure == jog;
}

export function isPositionJog(): bool {
  return jog.holdsPosition;
}

/** Powers the motor. Returns false if the drive is enabled, faulted or not ready. */
export function beginJog(speed_rpm: i32, holdsPosition: bool): bool {
  const rate_rad_s2 = rateOfRampTime(od.jogRampTime);
  speed_rad_s = fromRpm(speed_rpm);
  steerJog(0);
  lock();
  jog.holdsPosition = holdsPosition;
  jog.setRamps(rate_rad_s2, rate_rad_s2);
  const hasBegun = machine.beginProcedure(jog);
  unlock();
  return hasBegun;
}

export function steerJog(direction: i32): void {
  lock();
  jog.setTarget(<f32>direction * speed_rad_s, fromRpm(od.reverseSpeedLimit), fromRpm(od.forwardSpeedLimit));
  unlock();
}

export function endJog(): void {
  lock();
  if (isJogging()) machine.endProcedure();
  unlock();
}
