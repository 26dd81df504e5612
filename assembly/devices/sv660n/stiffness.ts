// STune: the gains from a stiffness level, and what its learning modes do while the axis runs.
import { lock, unlock } from "../../board";
import { INTEGRAL_SHARE } from "../../control/loop-design";
import { TWO_PI, rounded } from "../../control/numbers";
import { OnlineInertia, VibrationWatch } from "../../drive/tuning/adaptation";
import { Condition } from "../../drive/tuning/gain-switch";
import { Abort } from "../../od/codes";
import { Entry } from "../../od/entry";
import { axis, motion, plate, sequencer } from "../common/core";
import { loadWatch } from "../common/tuner";
import { NO_INTEGRAL, applyFeedforward, applyGains } from "./gains";
import { Slot, dictionary, od } from "./generated/objects";
import { NOTCH_OFF, applyLoopFilters, applyNotches, isNotchOn } from "./refinements";
import { store } from "./storage";

/** H09-00 */
enum StiffnessMode {
  Manual,
  Table,
  Positioning,
  Interpolation,
  Normal,
  FastPositioning = 6,
}

/** H09-02 */
enum Adaptive {
  Frozen,
  One,
  Two,
  Show,
  Clear,
}

const FIRST_ADAPTIVE_NOTCH = 2;
/** A vibration within this share of a notch's frequency is that notch's to follow. */
const SAME_RESONANCE: f32 = 0.25;
/** How much accelerating each H09-03 remembers. */
const MEMORIES_S: StaticArray<f32> = [0, 4, 1, 0.3];
const STUNE_DAMPER = 1;
const HIGHEST_DAMPER_HZ = 300;
const SAVE_PERIOD_MS: u64 = 30 * 60 * 1000;

const onlineInertia = new OnlineInertia(loadWatch);
const vibration = new VibrationWatch(motion.refined.spectrum);
let learningSince_ms: u64 = 0;
let level = -1;
let isDamperOnTrial: bool = false;
/** When what has been learned or derived is to be stored, or 0. */
let saveAt_ms: u64 = 0;

/** Level 15 is the first default set and 18 the second. Above that the steps are smaller. */
function speedGain_Hz(stiffness: i32): f32 {
  let gain_Hz: f32 = 40;
  for (let n = 15; n > stiffness; n--) gain_Hz /= 1.233;
  for (let n = 15; n < stiffness; n++) gain_Hz *= n < 18 ? 1.233 : 1.11;
  return gain_Hz;
}

function setPositioning(gain_Hz: f32): void {
  od.secondSpeedGain = od.speedGain;
  od.secondIntegralTime = NO_INTEGRAL;
  od.secondPositionGain = rounded(16 * gain_Hz);
  od.secondTorqueFilter = od.torqueFilter;
  od.speedFeedforwardGain = 300;
  od.speedFeedforwardFilter = 50;
  od.switchesGains = 1;
  od.switchCondition = Condition.CommandThenSpeed;
  od.switchDelay = od.switchLevel = 50;
  od.switchHysteresis = 30;
}

export function applyStiffness(): void {
  const mode = od.stiffnessMode;
  if (od.stiffness != level) {
    level = od.stiffness;
    learningSince_ms = axis.supervisor.uptime_ms;
    if (mode >= StiffnessMode.Interpolation && od.stiffnessClearsNotches) {
      clearAdaptiveNotches();
      od.setDamperFrequency(STUNE_DAMPER, 0);
      applyLoopFilters();
    }
  }
  if (mode == StiffnessMode.Manual) return;
  const gain_Hz = speedGain_Hz(mode >= StiffnessMode.Normal ? level - 1 : level);
  od.speedGain = rounded(10 * gain_Hz);
  od.integralTime = min(rounded(1e5 / (INTEGRAL_SHARE * TWO_PI * gain_Hz)), NO_INTEGRAL - 1);
  od.positionGain = rounded(16 * gain_Hz);
  od.torqueFilter = rounded(1e5 / (5 * TWO_PI * gain_Hz) - 0.5);
  if (mode == StiffnessMode.Positioning) setPositioning(speedGain_Hz(level + 1));
  if (mode >= StiffnessMode.Interpolation) od.followsModel = i32(mode >= StiffnessMode.FastPositioning);
  if (mode >= StiffnessMode.FastPositioning) od.modelGain = min(3 * od.positionGain, 20000);
  applyGains();
  applyFeedforward();
  if (dictionary.started) saveAt_ms = 1;
}

export function refuseWhileStiffnessRules(entry: Entry, value: i32): Abort {
  const slot = <i32>entry.slot;
  const isFirstSet =
    slot == Slot.speedGain ||
    slot == Slot.integralTime ||
    slot == Slot.positionGain ||
    slot == Slot.torqueFilter;
  const isRuled = isFirstSet
    ? od.stiffnessMode != StiffnessMode.Manual
    : od.stiffnessMode == StiffnessMode.Positioning;
  return isRuled && dictionary.started && value != dictionary.slotValue(slot) ? Abort.WrongState : Abort.None;
}

function clearAdaptiveNotches(): void {
  for (let n = FIRST_ADAPTIVE_NOTCH; n < FIRST_ADAPTIVE_NOTCH + 2; n++) {
    od.setNotchFrequency(n, NOTCH_OFF);
    od.setNotchWidth(n, dictionary.defaultOf(Slot.notchWidth + n));
    od.setNotchDepth(n, 0);
  }
  applyNotches();
}

export function applyAdaptiveNotches(): void {
  if (od.adaptiveNotches == Adaptive.Clear) clearAdaptiveNotches();
  const isFinal = od.adaptiveNotches == Adaptive.Clear || od.adaptiveNotches == Adaptive.Frozen;
  if (isFinal && dictionary.started) saveAt_ms = 1;
}

/** STune's first answer to a low vibration. If any vibration follows, the damper has failed and goes again. */
function tryDamper(frequency_Hz: f32): bool {
  const isLow = frequency_Hz < <f32>min(od.dampsBelow, HIGHEST_DAMPER_HZ);
  const tries = isLow && od.damperFrequency(STUNE_DAMPER) == 0;
  if (tries) od.setDamperFrequency(STUNE_DAMPER, rounded(10 * frequency_Hz));
  if (tries || isDamperOnTrial) od.setDamperGain(STUNE_DAMPER, tries ? 100 : 0);
  isDamperOnTrial = tries;
  applyLoopFilters();
  return tries;
}

function answerVibration(frequency_Hz: f32, mode: Adaptive): void {
  od.resonanceFound = rounded(frequency_Hz);
  if (mode == Adaptive.Show) return;
  if (od.adaptiveNotches == Adaptive.Frozen && tryDamper(frequency_Hz)) return;
  const isAnother =
    isNotchOn(FIRST_ADAPTIVE_NOTCH) &&
    abs(<f32>od.notchFrequency(FIRST_ADAPTIVE_NOTCH) / frequency_Hz - 1) > SAME_RESONANCE;
  od.setNotchFrequency(FIRST_ADAPTIVE_NOTCH + i32(isAnother && mode == Adaptive.Two), od.resonanceFound);
  applyNotches();
}

export function ratioOf(inertia_kgm2: f32): i32 {
  return min(max(rounded(100 * (inertia_kgm2 / plate.rotorInertia_kgm2 - 1)), 0), 12000);
}

function isLearningTime(): bool {
  lock();
  const passed_ms = axis.supervisor.uptime_ms - learningSince_ms;
  unlock();
  return passed_ms < <u64>od.learningTime * 1000;
}

function saveLearnedIfDue(): void {
  lock();
  const isDue = axis.supervisor.uptime_ms >= saveAt_ms;
  if (isDue) saveAt_ms = 0;
  unlock();
  if (!isDue) return;
  store.keepRange(0x2008, 0x2009);
  store.keep(Slot.torqueFilter);
  store.keep(Slot.secondTorqueFilter);
}

/** Call it from the background. Returns true while it has more to compute. */
export function serveLearning(isAllowed: bool): bool {
  const isLearning = od.stiffnessMode >= StiffnessMode.Interpolation && isLearningTime();
  const notches = od.adaptiveNotches == Adaptive.Frozen && isLearning ? Adaptive.Two : od.adaptiveNotches;
  const listens = isAllowed && sequencer.isPowered && notches != Adaptive.Frozen && notches != Adaptive.Clear;
  const frequency_Hz = vibration.serve(
    listens,
    <f32>max(od.vibrationThreshold, 5) * 0.001 * plate.ratedTorque_Nm,
  );
  const inertia_kgm2 = isAllowed
    ? onlineInertia.serve(MEMORIES_S[od.onlineInertia == 0 && isLearning ? 2 : od.onlineInertia])
    : <f32>0;
  if (frequency_Hz > 0 || inertia_kgm2 > 0) {
    lock();
    if (frequency_Hz > 0) answerVibration(frequency_Hz, notches);
    if (inertia_kgm2 > 0) od.inertiaRatio = ratioOf(inertia_kgm2);
    applyGains();
    if (saveAt_ms == 0) saveAt_ms = axis.supervisor.uptime_ms + SAVE_PERIOD_MS;
    unlock();
  }
  if (saveAt_ms != 0 && isAllowed) saveLearnedIfDue();
  return vibration.isComputing;
}
