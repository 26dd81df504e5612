// Kinco's own tuning, by spectrum and online, and the tuner's result as Kinco's parameters.
import { lock, unlock } from "../../board";
import { LoopDesign } from "../../control/loop-design";
import { PERIOD_S, clamp, rounded } from "../../control/numbers";
import { Probe } from "../../control/spectrum";
import { OnlineInertia } from "../../drive/tuning/adaptation";
import { Job } from "../../drive/tuning/codes";
import { Findings } from "../../drive/tuning/tunable";
import { motion, plate, sequencer } from "../common/core";
import { TunableDevice } from "../common/tunable-device";
import { TuningTask, applyCogging, installTuner, loadWatch, serveTuner, tunerJob } from "../common/tuner";
import {
  FINE_STEPS,
  INTEGRATION_PERIOD_S,
  NOTCH_COUNT_BITS,
  NOTCH_DEPTH,
  NOTCH_WIDTH,
  NO_ACCELERATION_FEEDFORWARD,
  SpeedFeedback,
  applyFilters,
  applyGains,
  applySmoothing,
  fullAccelerationDivisor,
  inertia_kgm2,
  kvpFor,
} from "./gains";
import { Slot, dictionary, od } from "./generated/objects";
import { SPEED_UNITS_PER_INC_S } from "./units";

/** The bits of 60F9h:04. */
enum NotchBit {
  OfCurrent = 0x10,
  OfSpeed = 0x20,
  Analyse = 0x80,
}

/** The bits of 2340h:10. */
enum OnlineBit {
  Run = 0x01,
  SetsGain = 0x02,
  SetsFeedforward = 0x04,
  NotForward = 0x10,
  NotReverse = 0x20,
}

const LOWEST_NOTCH_HZ: f32 = 100;
const HIGHEST_NOTCH_HZ: f32 = 2000;
const LONGEST_OUTPUT_FILTER = 127;
const RECORDS = 24;
/** The excitation as a share of rated torque, and how far a peak must stand above its flanks. */
const NOISE: f32 = 0.15;
const PROMINENCE: f32 = 2.5;
/** Online tuning ends when so many estimates in a row agree this well. */
const STEADY_ESTIMATES = 3;
const AGREEMENT: f32 = 0.02;
const ONLINE_MEMORY_S: f32 = 4;

const online = new OnlineInertia(loadWatch);
let lastEstimate_kgm2: f32 = 0;
let steadyEstimates = 0;
let isAnalysing = false;

function ratioOf(inertia_kgm2: f32): i32 {
  return rounded(clamp(100 * (inertia_kgm2 / plate.rotorInertia_kgm2 - 1), 0, 30000));
}

function fullFeedforward(): i32 {
  return rounded(clamp(fullAccelerationDivisor(), 1, <f32>NO_ACCELERATION_FEEDFORWARD));
}

class TunableKinco extends TunableDevice {
  notchWidths: StaticArray<f32> = [NOTCH_WIDTH];
  notchDepths: StaticArray<f32> = [NOTCH_DEPTH];
  highestNotch_Hz: f32 = HIGHEST_NOTCH_HZ;
  longestFilter_s: f32 = (<f32>LONGEST_OUTPUT_FILTER - 1) * PERIOD_S;
  feedsDemandForward: bool = true;

  apply(): void {
    lock();
    applyGains();
    applyFilters();
    unlock();
    lock();
    applySmoothing();
    applyCogging();
    unlock();
  }

  adopt(design: LoopDesign, findings: Findings): void {
    this.adoptInertia(design.inertia_kgm2);
    const kvp = kvpFor(design.bandwidth_Hz);
    this.propose(Slot.speedGain, kvp);
    this.propose(Slot.integralGain, 0);
    this.proposeWithin(
      Slot.fineIntegralGain,
      (<f32>(kvp * FINE_STEPS) * INTEGRATION_PERIOD_S) / design.integralTime_s,
      1,
      32767,
    );
    this.proposeWithin(Slot.positionGain, design.positionGain_per_s * SPEED_UNITS_PER_INC_S, 1, 32767);
    this.propose(Slot.accelerationFeedforward, fullFeedforward());
    this.propose(Slot.speedFeedback, SpeedFeedback.Direct);
    this.proposeWithin(Slot.outputFilter, 1 + design.torqueFilter_s / PERIOD_S, 1, LONGEST_OUTPUT_FILTER);
    this.proposeWithin(Slot.smoothing, 1000 * findings.smoothing_s, 1, 255);
    this.proposeDefault(Slot.speedFeedforward);
    this.proposeDefault(Slot.integralLimit);
    this.proposeDefault(Slot.switchesGains);
    this.proposeDefault(Slot.gainSet);
    this.propose(Slot.onlineTuning, od.onlineTuning & ~OnlineBit.Run);
    let notches = 0;
    if (design.notch_Hz > 0) this.propose(Slot.notchFrequency + notches++, rounded(design.notch_Hz));
    if (design.secondNotch_Hz > 0)
      this.propose(Slot.notchFrequency + notches++, rounded(design.secondNotch_Hz));
    this.propose(Slot.notchControl, notches);
  }

  adoptInertia(inertia_kgm2: f32): void {
    this.propose(Slot.inertiaRatio, ratioOf(inertia_kgm2));
  }
}

export function startTuning(): void {
  installTuner(new TunableKinco(dictionary), new TuningTask());
}

function endAnalysis(): void {
  const spectrum = motion.refined.spectrum;
  let notches = 0;
  while (
    spectrum.records == RECORDS &&
    notches < 2 &&
    spectrum.findPeak(LOWEST_NOTCH_HZ, HIGHEST_NOTCH_HZ, PROMINENCE)
  )
    od.setNotchFrequency(notches++, rounded(clamp(spectrum.peak_Hz, LOWEST_NOTCH_HZ, HIGHEST_NOTCH_HZ)));
  lock();
  spectrum.switchOff();
  od.notchControl &= ~NotchBit.Analyse;
  if (notches > 0) od.notchControl = (od.notchControl & ~NOTCH_COUNT_BITS) | notches;
  applyFilters();
  unlock();
  isAnalysing = false;
}

/** Returns true while it has more to compute. */
function analyse(): bool {
  const spectrum = motion.refined.spectrum;
  const control = od.notchControl;
  if (!isAnalysing) spectrum.records = 0;
  if (
    !(control & NotchBit.Analyse) ||
    !sequencer.isPowered ||
    tunerJob() != Job.None ||
    spectrum.records == RECORDS
  ) {
    endAnalysis();
    return false;
  }
  if (isAnalysing && spectrum.isOn) return false;
  if (isAnalysing && !spectrum.transform()) return true;
  isAnalysing = true;
  if (spectrum.records == RECORDS) return true;
  const probe =
    control & NotchBit.OfSpeed
      ? Probe.Speed
      : control & NotchBit.OfCurrent
        ? Probe.Torque
        : Probe.TorqueDemand;
  lock();
  spectrum.begin(probe, NOISE * plate.ratedTorque_Nm);
  unlock();
  return false;
}

function takeEstimate(estimate_kgm2: f32): void {
  const agrees = abs(estimate_kgm2 - lastEstimate_kgm2) < AGREEMENT * estimate_kgm2;
  lastEstimate_kgm2 = estimate_kgm2;
  steadyEstimates = agrees ? steadyEstimates + 1 : 0;
  if (steadyEstimates < STEADY_ESTIMATES) return;
  steadyEstimates = 0;
  const before_kgm2 = inertia_kgm2();
  lock();
  od.inertiaRatio = ratioOf(estimate_kgm2);
  if (od.onlineTuning & OnlineBit.SetsGain) {
    const growth = inertia_kgm2() / before_kgm2;
    od.setSpeedGain(0, rounded(clamp(<f32>od.speedGain(0) * growth, 1, 32767)));
    od.setIntegralGain(0, rounded(clamp(<f32>od.integralGain(0) * growth, 0, 1023)));
    od.fineIntegralGain = rounded(clamp(<f32>od.fineIntegralGain * growth, 0, 32767));
  }
  if (od.onlineTuning & OnlineBit.SetsFeedforward) od.accelerationFeedforward = fullFeedforward();
  od.onlineTuning &= ~OnlineBit.Run;
  applyGains();
  unlock();
}

function tuneOnline(): void {
  const control = od.onlineTuning;
  const skipsForward = (control & OnlineBit.NotForward) != 0;
  const skipsReverse = (control & OnlineBit.NotReverse) != 0;
  const runs = (control & OnlineBit.Run) != 0 && !(skipsForward && skipsReverse);
  const estimate_kgm2 = online.serve(runs ? ONLINE_MEMORY_S : 0);
  loadWatch.ignoredDirection = i32(skipsForward) - i32(skipsReverse);
  if (estimate_kgm2 > 0) takeEstimate(estimate_kgm2);
}

/** Call it from the background. Returns true while it has more to compute. */
export function serveTuning(): bool {
  const isDesigning = serveTuner();
  if (tunerJob() == Job.None) tuneOnline();
  const isTransforming = (isAnalysing || (od.notchControl & NotchBit.Analyse) != 0) && analyse();
  return isDesigning || isTransforming;
}
