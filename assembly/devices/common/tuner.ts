// The tuner's objects, 5F10h to 5F12h, which are the same on every device.
import { Response } from "../../control/codes";
import { RAD_S_PER_RPM, TWO_PI, greater, lesser, rounded } from "../../control/numbers";
import { COGGING_HARMONICS } from "../../control/refinements";
import { Task } from "../../drive/task";
import { Job, Order, Result, TUNER_ORDERS } from "../../drive/tuning/codes";
import { FieldWeakening } from "../../drive/tuning/field-weakening";
import { LoadWatch } from "../../drive/tuning/load-watch";
import { Orders, Session } from "../../drive/tuning/session";
import { Tuner } from "../../drive/tuning/tuner";
import { axis, machine, motion, plate, protection, sequencer } from "./core";
import { COGGING_FIELDS, COGGING_INDEX, TunableDevice } from "./tunable-device";

export const loadWatch = new LoadWatch(motion);
export const fieldWeakening = new FieldWeakening(motion);
let device: TunableDevice = changetype<TunableDevice>(0);
let tuner: Tuner = changetype<Tuner>(0);
let hasNewOrder = false;
let usesCogging: bool = true;

/** The loops' own work of each millisecond. A device with more of it extends this. */
export class TuningTask extends Task {
  tick(): void {
    motion.cascade.speedLoop.fadeIntegral();
    if (loadWatch.isOn) loadWatch.tick(sequencer.isPowered);
    if (fieldWeakening.isBusy) fieldWeakening.tick(protection.supply.bus_V, sequencer.isPowered);
  }
}

/** An image calls this once, as it is instantiated. */
export function installTuner(chosen: TunableDevice, task: TuningTask): void {
  device = chosen;
  tuner = new Tuner(new Session(motion, chosen, loadWatch), machine, sequencer);
  axis.schedule(task);
}

export function tunerJob(): Job {
  return tuner.job;
}

/** While the tuner has its own gains in the loops, a device's hooks leave them alone. */
export function isProbing(): bool {
  return tuner.session.isProbing;
}

function order(sub: Order): f32 {
  return <f32>device.valueOf(TUNER_ORDERS, sub);
}

/** Reads 5F10h. The caller may change the orders before it begins a job. */
export function takeOrders(): Orders {
  const orders = tuner.session.orders;
  orders.negativeTravel_rad = order(Order.NegativeTravel_mrev) * (TWO_PI / 1000);
  orders.positiveTravel_rad = order(Order.PositiveTravel_mrev) * (TWO_PI / 1000);
  orders.direction = <i32>order(Order.Direction);
  orders.speed_rad_s = lesser(order(Order.Speed_rpm) * RAD_S_PER_RPM, 0.5 * plate.maxSpeed_rad_s);
  orders.rampTime_s = order(Order.RampTime_ms) * 1e-3;
  orders.pause_ms = <i32>order(Order.Pause_ms);
  orders.phaseMargin_deg = order(Order.PhaseMargin_deg);
  orders.gainMargin_dB = order(Order.GainMargin_dB);
  orders.response = <i32>order(Order.Response);
  orders.lowest_Hz = order(Order.Lowest_Hz);
  orders.highest_Hz = greater(order(Order.Highest_Hz), 2 * orders.lowest_Hz);
  orders.excitation_Nm = order(Order.Excitation_permille) * 1e-3 * plate.ratedTorque_Nm;
  return orders;
}

/** Whatever was last measured, a design needs the plant, over all the frequencies that matter. */
function orderWholePlant(orders: Orders): void {
  orders.response = Response.Plant;
  orders.lowest_Hz = 6;
  orders.highest_Hz = 5000;
}

function showJob(): void {
  device.dictionary.setSlotValue(device.slotOf(TUNER_ORDERS, Order.Job), tuner.job);
}

export function beginJob(job: Job): void {
  if (job == Job.Tune) orderWholePlant(tuner.session.orders);
  tuner.begin(job);
  showJob();
}

export function cancelJob(): void {
  tuner.cancel();
}

export function noteTunerJob(): void {
  hasNewOrder = true;
}

/** Call it from the background. Returns true while it has more to compute. */
export function serveTuner(): bool {
  if (hasNewOrder) {
    hasNewOrder = false;
    const job = <i32>order(Order.Job);
    if (job == Job.None) tuner.cancel();
    if (job != Job.None && tuner.job == Job.None) {
      takeOrders();
      beginJob(job);
    }
    showJob();
  }
  return tuner.job != Job.None && serveJob();
}

function serveJob(): bool {
  const isComputing = tuner.serve();
  if (tuner.job == Job.None) showJob();
  return isComputing;
}

export function useCogging(isWanted: bool): void {
  usesCogging = isWanted;
  applyCogging();
}

export function applyCogging(): void {
  if (isProbing() || tuner.job == Job.Cogging) return;
  const unit_Nm: f32 = 1e-4 * plate.ratedTorque_Nm;
  for (let harmonic = 0; harmonic < COGGING_HARMONICS; harmonic++) {
    const sub = 1 + harmonic * COGGING_FIELDS;
    motion.refined.cogging[harmonic].configure(
      usesCogging ? device.valueOf(COGGING_INDEX, sub) : 0,
      unit_Nm * <f32>device.valueOf(COGGING_INDEX, sub + 1),
      unit_Nm * <f32>device.valueOf(COGGING_INDEX, sub + 2),
    );
  }
}

function finding(result: Result): f32 {
  const session = tuner.session;
  const findings = session.findings;
  const hasMargins = session.margins.crossover_Hz > 0;
  // prettier-ignore
  switch (result) {
    case Result.Progress_percent: return 100 * tuner.progress;
    case Result.InertiaRatio_percent: return 100 * greater(findings.inertia_kgm2 / plate.rotorInertia_kgm2 - 1, 0);
    case Result.Friction_uNm: return 1e6 * findings.friction_Nm;
    case Result.Gravity_uNm: return 1e6 * findings.gravity_Nm;
    case Result.Viscous_nNms: return 1e9 * findings.viscous_Nms;
    case Result.Resonance_dHz: return 10 * findings.resonance_Hz;
    case Result.Antiresonance_dHz: return 10 * findings.antiresonance_Hz;
    case Result.Crossover_dHz: return 10 * session.margins.crossover_Hz;
    case Result.PhaseMargin_ddeg: return hasMargins ? 10 * session.margins.phase_deg : 0;
    case Result.GainMargin_cB: return hasMargins ? 10 * session.margins.gain_dB : 0;
    case Result.Settling_us: return 1e6 * session.settling_s;
    default: return (1e6 / TWO_PI) * session.peakError_rad;
  }
}

export function tunerResult(result: Result): i32 {
  const table = tuner.session.table;
  if (result == Result.Stage) return tuner.stage;
  if (result == Result.Failure) return tuner.session.failure;
  if (result == Result.PointCount) return table.count;
  if (result < Result.Frequency_Hz) return rounded(finding(result));
  const point = <i32>order(Order.Point);
  return point < table.count ? reinterpret<i32>(table.cell(point, result - Result.Frequency_Hz)) : 0;
}
