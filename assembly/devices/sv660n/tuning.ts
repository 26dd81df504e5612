// The SV660N's side of the tuner: ETune's result as parameters, and the commands H0D-02 and H0D-23.
import { lock, unlock } from "../../board";
import { FrictionSource } from "../../control/compensation";
import { LoopDesign } from "../../control/loop-design";
import { RAD_S_PER_RPM, TWO_PI, rounded } from "../../control/numbers";
import { DAMPERS, NOTCHES } from "../../control/refinements";
import { Failure, Job } from "../../drive/tuning/codes";
import { Condition } from "../../drive/tuning/gain-switch";
import { Findings } from "../../drive/tuning/tunable";
import { faults, motion, plate } from "../common/core";
import { TunableDevice } from "../common/tunable-device";
import {
  TuningTask,
  beginJob,
  cancelJob,
  installTuner,
  isProbing,
  serveTuner,
  takeOrders,
  tunerJob,
} from "../common/tuner";
import { NO_INTEGRAL, applyFeedforward, applyGains, gainSwitch } from "./gains";
import { Alarm } from "./generated/faults";
import { Slot, dictionary, od } from "./generated/objects";
import {
  NOTCH_OFF,
  QUICK_FRICTION,
  applyCompensation,
  applyLoopFilters,
  applyNotches,
  applyObservers,
  applyShaping,
  limitsJerk,
} from "./refinements";
import { ratioOf, serveLearning } from "./stiffness";
import { raise, store } from "./storage";

/** The bits of 60FEh:01. */
enum GainBit {
  DropIntegral = 1 << 26,
  SecondSet = 1 << 28,
}

/** All that would change the tuned loop behind the tuner's back goes to its default, which is off. */
// prettier-ignore
const RESET: StaticArray<i32> = [
  Slot.stiffnessMode, Slot.adaptiveNotches, Slot.onlineInertia, Slot.switchCondition, Slot.torqueFilterType,
  Slot.extraTorqueFilter, Slot.speedAverage, Slot.speedCutoff, Slot.demandWeight, Slot.observesSpeed,
  Slot.disturbanceGain, Slot.positionIntegralTime, Slot.commandFilter, Slot.commandAverage, Slot.modelFilter,
  Slot.torqueFeedforwardGain,
];
/** A model that is only a little slower than the command. */
const MODEL_GAIN = 10000;

let hasCommand: bool = false;
let hasFailed = false;

class TunableSv660n extends TunableDevice {
  notchWidths: StaticArray<f32> = [0.5, 1, 2, 4];
  notchDepths: StaticArray<f32> = [0.7, 0.3, 0.1, 0.02];
  highestNotch_Hz: f32 = 3990;
  longestFilter_s: f32 = 0.03;

  prepare(): bool {
    hasFailed = false;
    lock();
    faults.watchRow(Alarm.inertiaNotFound, false);
    faults.watchRow(Alarm.coggingNotLearned, false);
    applyShaping();
    unlock();
    return true;
  }

  apply(): void {
    const hooks = HOOKS;
    for (let n = 0; n < hooks.length; n++) {
      lock();
      hooks[n]();
      unlock();
    }
  }

  adopt(design: LoopDesign, findings: Findings): void {
    for (let n = 0; n < RESET.length; n++) this.proposeDefault(RESET[n]);
    for (let n = 0; n < DAMPERS; n++) this.proposeDefault(Slot.damperGain + n);
    for (let n = 0; n < NOTCHES; n++)
      this.adoptNotch(n, n == 0 ? design.notch_Hz : n == 1 ? design.secondNotch_Hz : 0, design);
    // A load beyond the range of H08-15 gets the rest of its gain from H08-00.
    this.adoptInertia(design.inertia_kgm2);
    const told_kgm2 = plate.rotorInertia_kgm2 * (1 + <f32>od.inertiaRatio * 0.01);
    this.proposeWithin(
      Slot.speedGain,
      (10 * design.bandwidth_Hz * design.inertia_kgm2) / told_kgm2,
      1,
      20000,
    );
    this.proposeWithin(Slot.integralTime, 1e5 * design.integralTime_s, 15, NO_INTEGRAL - 1);
    this.proposeWithin(Slot.positionGain, 10 * design.positionGain_per_s, 1, 20000);
    this.proposeWithin(Slot.torqueFilter, 1e5 * design.torqueFilter_s, 0, 3000);
    this.proposeWithin(Slot.secondCommandAverage, 1e4 * findings.smoothing_s, 0, 1280);
    this.propose(Slot.followsModel, 1);
    this.propose(Slot.modelGain, MODEL_GAIN);
    this.propose(Slot.modelFeedforward, 1000);

    const permille_Nm: f32 = 1000 / plate.ratedTorque_Nm;
    this.proposeWithin(Slot.gravity, findings.gravity_Nm * permille_Nm, 0, 1000);
    this.proposeWithin(Slot.forwardFriction, findings.friction_Nm * permille_Nm, 0, 1000);
    this.propose(Slot.reverseFriction, -od.forwardFriction);
    this.proposeDefault(Slot.frictionSpeed);
    this.propose(Slot.frictionSource, QUICK_FRICTION | FrictionSource.Model);
    this.proposeWithin(Slot.antiresonanceFound, findings.antiresonance_Hz, 0, 5000);
    this.proposeWithin(Slot.secondAntiresonanceFound, findings.secondAntiresonance_Hz, 0, 5000);
    od.resonanceFound = min(rounded(findings.resonance_Hz), 5000);
  }

  adoptInertia(inertia_kgm2: f32): void {
    this.propose(Slot.inertiaRatio, ratioOf(inertia_kgm2));
  }

  keep(slot: i32): void {
    store.keep(slot);
  }

  finish(job: Job, failure: Failure): void {
    super.finish(job, failure);
    od.findInertia = od.learnCogging = 0;
    if (failure == Failure.None || failure == Failure.Cancelled) return;
    hasFailed = job == Job.Tune;
    if (job == Job.Cogging) raise(Alarm.coggingNotLearned);
    else if (job == Job.Tune && (failure == Failure.GainTooLow || failure == Failure.NotSettled))
      raise(Alarm.gainTooLow);
    else if (job == Job.Tune || job == Job.Inertia) raise(Alarm.inertiaNotFound);
  }

  private adoptNotch(n: i32, frequency_Hz: f32, design: LoopDesign): void {
    this.propose(Slot.notchFrequency + n, frequency_Hz > 0 ? rounded(frequency_Hz) : NOTCH_OFF);
    if (frequency_Hz == 0) return;
    this.propose(Slot.notchWidth + n, <i32>design.notchWidth);
    this.propose(Slot.notchDepth + n, rounded(100 * design.notchDepth));
  }
}

const HOOKS: StaticArray<() => void> = [
  applyGains,
  applyNotches,
  applyLoopFilters,
  applyObservers,
  applyCompensation,
  applyFeedforward,
];

class GainTask extends TuningTask {
  tick(): void {
    super.tick();
    if ((od.switchesGains && gainSwitch.condition == Condition.Never && !od.profileType) || isProbing())
      return;
    const dropsIntegral = !od.switchesGains && (od.busOutputs & GainBit.DropIntegral) != 0;
    if (dropsIntegral != gainSwitch.dropsIntegral) {
      gainSwitch.dropsIntegral = dropsIntegral;
      gainSwitch.apply();
    }
    gainSwitch.input = (od.busOutputs & GainBit.SecondSet) != 0;
    if (gainSwitch.condition != Condition.Never) gainSwitch.tick();
    if (od.jerkTime != 0 && limitsJerk() != motion.refined.shaper.jerk.time_s > 0) applyShaping();
  }
}

export function startTuning(): void {
  installTuner(new TunableSv660n(dictionary), new GainTask());
}

export function noteTuningCommand(): void {
  hasCommand = dictionary.started;
}

function beginWeighing(): void {
  const orders = takeOrders();
  orders.direction = od.weighsOneWay;
  orders.positiveTravel_rad = <f32>od.weighingTurns * 0.01 * TWO_PI;
  orders.negativeTravel_rad = od.weighsOneWay ? 0 : -orders.positiveTravel_rad;
  orders.speed_rad_s = <f32>od.weighingSpeed * RAD_S_PER_RPM;
  orders.rampTime_s = <f32>od.weighingRampTime * 1e-3;
  orders.pause_ms = od.weighingPause;
  beginJob(Job.Inertia);
}

function runCommand(): void {
  hasCommand = false;
  const job = tunerJob();
  if ((job == Job.Inertia && !od.findInertia) || (job == Job.Cogging && !od.learnCogging)) cancelJob();
  if (job != Job.None) return;
  if (od.findInertia) {
    beginWeighing();
  } else if (od.learnCogging) {
    takeOrders();
    beginJob(Job.Cogging);
  }
}

/** Call it from the background. Returns true while it has more to compute. */
export function serveTuning(): bool {
  if (hasCommand) runCommand();
  const isDesigning = serveTuner();
  return serveLearning(tunerJob() == Job.None) || isDesigning;
}

/** For the panel: "TunE" while ETune runs, and "FAIL" while the alarm of its failure stands. */
export function tuningNotice(): string | null {
  if (tunerJob() == Job.Tune) return "TunE";
  return hasFailed && (faults.rowStands(Alarm.inertiaNotFound) || faults.rowStands(Alarm.gainTooLow))
    ? "FAIL"
    : null;
}
