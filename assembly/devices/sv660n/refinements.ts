// From the parameters of the filters, the observers and the compensations to the loops.
import { FrictionSource } from "../../control/compensation";
import { RAD_S_PER_RPM, TWO_PI, rounded } from "../../control/numbers";
import { DAMPERS, NOTCHES } from "../../control/refinements";
import { ModeNumber } from "../../drive/words";
import { Abort } from "../../od/codes";
import { Entry } from "../../od/entry";
import { motion, plate, sequencer } from "../common/core";
import { fieldWeakening, isProbing, tunerJob, useCogging } from "../common/tuner";
import { Job } from "../../drive/tuning/codes";
import { ZERO_PHASE } from "./gains";
import { Slot, dictionary, od } from "./generated/objects";

/** The manual's notches are off at 4000 Hz, and those of later firmware at 8000. */
export const NOTCH_OFF = 8000;
const FORMER_NOTCH_OFF = 4000;
const SPEED_FILTER_OFF = 8000;
const FIRST_SWING_OFF = 1000;
/** The damping of the first end-of-arm filter at each H09-39. */
const SWING_WIDTHS: StaticArray<f32> = [0.5, 0.7, 1, 1.4];
/** H09-36 */
export const QUICK_FRICTION = 0x10;
const SLOW_FRICTION_S: f32 = 0.004;
const JERK_LIMITED = 3;

const refined = motion.refined;

export function limitsJerk(): bool {
  const isProfile = od.mode == ModeNumber.ProfilePosition || od.mode == ModeNumber.ProfileVelocity;
  return od.profileType > 0 && od.profileType <= JERK_LIMITED && isProfile && tunerJob() == Job.None;
}

export function applyShaping(): void {
  if (isProbing()) return;
  const shaper = refined.shaper;
  const hasModel = od.followsModel != 0;
  shaper.jerk.time_s = limitsJerk() ? <f32>od.jerkTime * 1e-4 : 0;
  shaper.lowPass.timeConstant_s =
    <f32>od.commandFilter * 1e-4 + (hasModel ? <f32>od.modelFilter * 1e-5 : <f32>0);
  shaper.average.time_s = <f32>od.commandAverage * 1e-4;
  shaper.secondAverage.time_s = <f32>od.secondCommandAverage * 1e-4;
  shaper.swings[0].frequency_Hz =
    od.firstSwingFrequency == FIRST_SWING_OFF ? 0 : <f32>od.firstSwingFrequency * 0.1;
  shaper.swings[0].damping = SWING_WIDTHS[od.firstSwingWidth];
  for (let n = 0; n < 2; n++) {
    const swing = shaper.swings[n + 1];
    swing.frequency_Hz = <f32>od.swingFrequency(n) * 0.1;
    swing.response = <f32>od.swingResponse(n) * 0.01;
    swing.damping = <f32>od.swingWidth(n) * 0.01;
  }
  shaper.model.gain_per_s = hasModel ? <f32>od.modelGain * 0.1 : 0;
  refined.modelFeedforward = <f32>od.modelFeedforward * 0.001;
  const zeroPhase_s: f32 = od.speedFeedforwardSource == ZERO_PHASE ? <f32>od.zeroPhaseDelay * 1e-4 : 0;
  shaper.delay.timeConstant_s = hasModel ? refined.torqueDelay_s : zeroPhase_s;
  motion.reshape();
}

export function isNotchOn(n: i32): bool {
  return od.notchFrequency(n) != NOTCH_OFF && od.notchFrequency(n) != FORMER_NOTCH_OFF;
}

export function refuseFifthShapeWhilePowered(entry: Entry, value: i32): Abort {
  const slot = <i32>entry.slot;
  const isFifth = slot == Slot.notchWidth + NOTCHES - 1 || slot == Slot.notchDepth + NOTCHES - 1;
  return isFifth && sequencer.isPowered && value != dictionary.slotValue(slot)
    ? Abort.WrongState
    : Abort.None;
}

export function applyNotches(): void {
  if (isProbing()) return;
  for (let n = 0; n < NOTCHES; n++) {
    const width: f32 = od.notchWidth(n) == 0 ? 0.5 : <f32>od.notchWidth(n);
    refined.notches[n].configure(
      isNotchOn(n) ? <f32>od.notchFrequency(n) : 0,
      width,
      <f32>od.notchDepth(n) * 0.01,
    );
  }
  if (od.followsModel) applyShaping();
}

export function applyLoopFilters(): void {
  if (isProbing()) return;
  refined.secondTorqueFilter.configure(<f32>od.extraTorqueFilter * 1e-5);
  refined.speedMean.configure(1 << od.speedAverage);
  refined.speedFilter.configure(od.speedCutoff == SPEED_FILTER_OFF ? 0 : 1 / (TWO_PI * <f32>od.speedCutoff));
  refined.withheldDemand.set((1000 - <f32>od.demandWeight) * 0.001);
  for (let n = 0; n < DAMPERS; n++)
    refined.dampers[n].configure(
      <f32>od.damperFrequency(n) * 0.1,
      <f32>od.damperGain(n) * 0.01,
      <f32>od.damperPhase(n) * 0.01,
    );
  if (od.followsModel) applyShaping();
}

export function applyObservers(): void {
  if (isProbing()) return;
  refined.speedObserver.configure(
    od.observesSpeed ? TWO_PI * <f32>od.observerCutoff : 0,
    <f32>od.observerInertia * 0.01,
    <f32>od.observerFilter * 1e-5,
  );
  refined.observesRawSpeed = od.observesRawSpeed != 0;
  refined.disturbanceObserver.configure(
    <f32>od.disturbanceGain * 0.01,
    TWO_PI * <f32>od.disturbanceCutoff,
    <f32>od.disturbanceInertia * 0.01,
    <f32>od.disturbanceFilter * 1e-5,
  );
}

export function applyCompensation(): void {
  if (isProbing()) return;
  const unit_Nm: f32 = 0.001 * plate.ratedTorque_Nm;
  refined.load.source = min<i32>(od.frictionSource & ~QUICK_FRICTION, FrictionSource.Feedback);
  refined.load.configure(
    unit_Nm * <f32>od.gravity,
    unit_Nm * <f32>od.forwardFriction,
    -unit_Nm * <f32>od.reverseFriction,
    <f32>od.frictionSpeed * 0.1 * RAD_S_PER_RPM,
    od.frictionSource & QUICK_FRICTION ? 0 : SLOW_FRICTION_S,
  );
  useCogging(od.compensatesCogging != 0);
}

export function applyFieldWeakening(): void {
  fieldWeakening.isOn = od.weakensField != 0;
  fieldWeakening.voltageShare = <f32>od.weakeningVoltage / 115;
  fieldWeakening.currentShare = <f32>od.weakeningCurrent * 0.01;
  fieldWeakening.bandwidth_rad_s = TWO_PI * <f32>od.weakeningGain;
}

export function weakeningOnset(): i32 {
  return rounded(fieldWeakening.onset_rad_s / RAD_S_PER_RPM);
}
