// From Kinco's gains to the loops, and the choice among its four sets.
import { FeedforwardSource } from "../../control/feedforward";
import { BUTTERWORTH } from "../../control/filters";
import { PERIOD_S, SQRT2, TWO_PI, clamp, greater, rounded } from "../../control/numbers";
import { motion, plate } from "../common/core";
import { isProbing } from "../common/tuner";
import { Slot, od } from "./generated/objects";
import { Din, GAIN_SET, gainSetIndex, isActive, isAssigned } from "./inputs";
import { inPosition, zeroSpeed } from "./states";
import { setLateDefault, setThroughView } from "./storage";
import { SPEED_UNITS_PER_INC_S, currentOf, resolution, speedOf } from "./units";

const SETS = 4;
/** Kvp turns a speed error into a current, both in internal units, after a division by this. */
const KVP_DIVISOR: f32 = 262144;
/** Kvi is added up this often: an estimate. */
export const INTEGRATION_PERIOD_S: f32 = 0.001;
export const FINE_STEPS = 32;
const FULL_SPEED_FEEDFORWARD: f32 = 256;
export const NO_ACCELERATION_FEEDFORWARD = 32767;
export const NOTCHES = 4;
/** The two lowest bits of 60F9h:04 say how many notches are on. */
export const NOTCH_COUNT_BITS = 0b11;
/** The shape of every notch: an estimate. */
export const NOTCH_WIDTH: f32 = 1;
export const NOTCH_DEPTH: f32 = 0.05;
/** 60F9h:06 is one of these, plus 10 to filter the speed demand too. Bit 7 chooses a sampling rate. */
export enum SpeedFeedback {
  SecondOrder = 0,
  Direct = 1,
  Observer = 2,
  FirstOrder = 4,
}
const FILTERS_DEMAND = 10;
const FAST_SAMPLING_BIT = 0x80;
/** 60F9h:08 at its highest is the peak current, which is 2048 current units. */
const NO_INTEGRAL_LIMIT = 32768;
const INTEGRAL_LIMIT_UNITS: f32 = 16;
/** Of the bare motor. It gives the printed Kvp of 4 for the 400 W motor. */
const DEFAULT_BANDWIDTH_HZ: f32 = 30;

function torquePerCurrentUnit_Nm(): f32 {
  return (currentOf(1) * plate.torqueConstant_Nm_A) / SQRT2;
}

/** The inertia that the drive believes it turns. */
export function inertia_kgm2(): f32 {
  return plate.rotorInertia_kgm2 * (1 + <f32>od.inertiaRatio * 0.01);
}

export function bandwidthPerKvp_rad_s(): f32 {
  return torquePerCurrentUnit_Nm() / (KVP_DIVISOR * speedOf(1) * inertia_kgm2());
}

export function kvpFor(bandwidth_Hz: f32): i32 {
  return rounded(clamp((TWO_PI * bandwidth_Hz) / bandwidthPerKvp_rad_s(), 1, 32767));
}

/** The value of 60FBh:03 that feeds forward all the torque that the inertia needs. */
export function fullAccelerationDivisor(): f32 {
  const peak_Nm = plate.stagePeakCurrent_A * plate.torqueConstant_Nm_A;
  return (peak_Nm * <f32>resolution) / (125000 * TWO_PI * inertia_kgm2());
}

function accelerationShare(): f32 {
  const divisor = od.accelerationFeedforward;
  return divisor == NO_ACCELERATION_FEEDFORWARD ? 0 : fullAccelerationDivisor() / <f32>divisor;
}

/** Call it once the motor and the resolution are known, before the parameters are applied. */
export function setDefaultGains(): void {
  const kvp = kvpFor((DEFAULT_BANDWIDTH_HZ * plate.rotorInertia_kgm2) / inertia_kgm2());
  for (let set = 0; set < SETS; set++) setLateDefault(Slot.speedGain + set, kvp);
  setLateDefault(Slot.fineIntegralGain, (kvp + 1) >> 1);
}

export function applyGains(): void {
  if (isProbing()) return;
  const cascade = motion.cascade;
  const set = od.gainSet;
  const kvp = <f32>od.speedGain(set);
  const kvi = <f32>od.integralGain(set) + <f32>od.fineIntegralGain / <f32>FINE_STEPS;
  const integralTime_s = kvi == 0 || isActive(Din.IntegralOff) ? <f32>0 : (INTEGRATION_PERIOD_S * kvp) / kvi;
  cascade.speedLoop.configure(inertia_kgm2(), kvp * bandwidthPerKvp_rad_s(), integralTime_s);
  cascade.positionGain_per_s = greater(<f32>od.positionGain(set) / SPEED_UNITS_PER_INC_S, 1e-6);
  cascade.speedFeedforward.configure(
    FeedforwardSource.Internal,
    <f32>od.speedFeedforward / FULL_SPEED_FEEDFORWARD,
    0,
  );
  cascade.torqueFeedforward.configure(FeedforwardSource.Internal, accelerationShare(), 0);
}

export function applyFilters(): void {
  if (isProbing()) return;
  const refined = motion.refined;
  const mode = od.speedFeedback & ~FAST_SAMPLING_BIT;
  const kind = mode % FILTERS_DEMAND;
  const corner_rad_s = TWO_PI * (100 + 20 * <f32>od.speedFilter);
  const isFiltered = kind == SpeedFeedback.SecondOrder || kind == SpeedFeedback.FirstOrder;
  refined.speedFilter.configure(
    isFiltered ? 1 / corner_rad_s : 0,
    kind == SpeedFeedback.SecondOrder ? BUTTERWORTH : 0,
  );
  refined.speedObserver.configure(kind == SpeedFeedback.Observer ? corner_rad_s : 0, 1, 0);
  refined.demandFilter.configure(mode >= FILTERS_DEMAND ? 1 / corner_rad_s : 0);
  motion.cascade.speedLoop.filter.configure((<f32>od.outputFilter - 1) * PERIOD_S);
  const limit_Nm = torquePerCurrentUnit_Nm() * (<f32>od.integralLimit / INTEGRAL_LIMIT_UNITS);
  refined.integralLimit_Nm.set(od.integralLimit == NO_INTEGRAL_LIMIT ? 0 : greater(limit_Nm, 1e-9));

  const count = od.notchControl & NOTCH_COUNT_BITS;
  for (let n = 0; n < NOTCHES; n++) {
    const isOn = n < count || count == NOTCH_COUNT_BITS;
    refined.notches[n].configure(isOn ? <f32>od.notchFrequency(n) : 0, NOTCH_WIDTH, NOTCH_DEPTH);
  }
}

export function applySmoothing(): void {
  if (isProbing()) return;
  motion.refined.shaper.average.time_s = od.smoothing > 1 ? <f32>od.smoothing * 0.001 : 0;
  motion.reshape();
}

/** Each tick. The inputs outrank automatic switching, and that outranks the master. */
export function chooseGainSet(): void {
  let set = od.gainSet;
  if (od.switchesGains) set = i32(inPosition.isMet || (zeroSpeed.isMet && motion.trajectory.velocity == 0));
  if (isAssigned(GAIN_SET)) set = gainSetIndex();
  if (set == od.gainSet) return;
  od.gainSet = set;
  applyGains();
}

export function speedBandwidth(): i32 {
  return rounded(clamp((<f32>od.speedGain(0) * bandwidthPerKvp_rad_s()) / TWO_PI, 0, 700));
}

export function takeSpeedBandwidth(): void {
  if (setThroughView(od.speedBandwidth, Slot.speedGain, kvpFor(<f32>od.speedBandwidth))) applyGains();
}

export function wholeIntegralGain(): i32 {
  return od.integralGain(0) * FINE_STEPS + od.fineIntegralGain;
}

export function takeWholeIntegralGain(): void {
  setThroughView(od.wholeIntegralGain, Slot.integralGain, 0);
  if (setThroughView(od.wholeIntegralGain, Slot.fineIntegralGain, od.wholeIntegralGain)) applyGains();
}

export function speedFeedforwardShare(): i32 {
  return rounded((<f32>od.speedFeedforward * 1000) / FULL_SPEED_FEEDFORWARD);
}

export function takeSpeedFeedforwardShare(): void {
  const gain = rounded(<f32>od.speedFeedforwardShare * 0.001 * FULL_SPEED_FEEDFORWARD);
  if (setThroughView(od.speedFeedforwardShare, Slot.speedFeedforward, gain)) applyGains();
}

export function accelerationFeedforwardShare(): i32 {
  return rounded(clamp(accelerationShare() * 1000, 0, 65535));
}

export function takeAccelerationFeedforwardShare(): void {
  const permille = od.accelerationFeedforwardShare;
  const divisor = clamp(
    (fullAccelerationDivisor() * 1000) / <f32>permille,
    1,
    <f32>NO_ACCELERATION_FEEDFORWARD,
  );
  if (setThroughView(permille, Slot.accelerationFeedforward, rounded(divisor))) applyGains();
}
