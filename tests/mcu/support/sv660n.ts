// What the benchmark plays to an SV660N by EtherCAT.
import {
  Job,
  Order,
  Result,
  Stage,
  TUNER_ORDERS,
  TUNER_RESULTS,
} from "../../../host/generated/tuning-codes.ts";
import { createEthercatLine } from "../../../host/index.ts";
import { Master } from "../../ethercat/support/master.ts";
import { faultCodes, Mode, Status, writeAll } from "../../support/drive.ts";
import { EVERY_FEATURE, INPUTS, MACHINE, OUTPUTS, TURN } from "./every-feature.ts";
import {
  changeMode,
  cycleUntil,
  demand,
  home,
  mapPdos,
  profileMove,
  setOutputs,
  swing,
  wait,
} from "./motions.ts";
import { record } from "./record.ts";

const SHORTEST_CYCLE_ns = 125_000;

/** Default parameters and PDOs at 1 ms. `window` is the steps of swings of two turns, at up to 940 rpm. */
export function cyclicPosition(swings = 1) {
  return record({ device: "sv660n", machine: { inertiaRatio: 1 } }, (drive) => {
    const master = new Master(createEthercatLine([drive]));
    master.toOp({ configure: (slave) => slave.set(0x6060, 0, Mode.CSP, 1) }).enable();
    const from = drive.board.steps;
    for (let n = 0; n < swings; n++) swing(master, 2 * 2 ** 23, 0.4);
    return { window: [from, drive.board.steps] };
  });
}

/** `phase` is the step of the millisecond, or of the cycle if that is shorter, on which SYNC0 falls. */
function withEveryFeature(title, cycle_ns, phase, play) {
  return record({ device: "sv660n", machine: MACHINE, parameters: EVERY_FEATURE }, (drive) => {
    const master = new Master(createEthercatLine([drive]));
    master.toSafeOp((slave) => mapPdos(slave, OUTPUTS, INPUTS));
    setOutputs(master, { 0x6060: Mode.CSP, 0x607f: 100 * TURN, 0x60e0: 3000, 0x60e1: 3000, 0x60b8: 0x3333 });
    drive.board.runSteps(16 - (drive.board.steps % 16) + phase);
    master.startSync(cycle_ns).cycles(2).enter(8);
    play(master, drive);
    return { title };
  });
}

/** Offsets and limits that differ in every cycle, so that the drive must apply each anew. */
const restless = (n) => ({
  ...{ 0x60b0: n % 2, 0x60b1: n % 2, 0x60b2: n % 2 },
  ...{ 0x607f: 100 * TURN - (n % 2), 0x60e0: 3000 - (n % 2), 0x60e1: 3000 - (n % 2) },
});

function moves(master, drive) {
  const [slave] = master.slaves;
  home(master.enable());
  writeAll(drive, { "H18-04": 1, "H18-00": 1 });
  profileMove(master, TURN, TURN / 1000);
  changeMode(master, Mode.CSP);
  swing(master, 6 * TURN, 0.25, restless);
  demand(slave.get(0x60d5) > 0 && slave.get(0x60d8) > 0, "latch its probes");
  const edges = drive.takeOutputEdges().filter(({ output }) => output === 1);
  demand(edges.length >= 16, `fire its compare output (${edges.length} edges)`);
  demand(drive.read("H07-28") > 0, "weaken its field");

  // A warning, its reset and new gains while the shaft turns, and then a quick stop.
  changeMode(master, Mode.PV);
  slave.set(0x60ff, 0, -5 * TURN, 4);
  drive.set({ encoderBattery_V: 2.9 });
  cycleUntil(master, () => faultCodes(drive).includes("E730.0"), "warn of its battery");
  drive.set({ encoderBattery_V: 3.6 });
  for (const [controlword, gain] of [
    [0x8f, 380],
    [0x0f, 420],
    [0x0b, 400],
  ]) {
    setOutputs(master, { 0x6040: controlword });
    slave.set(0x2008, 1, gain, 2);
    wait(master, 0.01);
  }
  cycleUntil(master, () => !(slave.input(0x6041) & 0x04), "end its quick stop");
  slave.set(0x60ff, 0, 0, 4);
  master.enable();

  for (const mode of [Mode.PV, Mode.CSV, Mode.PT, Mode.CST]) {
    const isSpeed = mode === Mode.PV || mode === Mode.CSV;
    changeMode(master, mode);
    slave.set(isSpeed ? 0x60ff : 0x6071, 0, isSpeed ? mode * TURN : mode, isSpeed ? 4 : 2);
    wait(master, 0.02);
  }
  changeMode(master, Mode.CSP);
  wait(master, 0.05);
  slave.set(0x6065, 0, Math.round(TURN / 4), 4);
  drive.set({ heldSpeed_rpm: 0 });
  setOutputs(master, { 0x607a: slave.input(0x6064) + Math.round(TURN / 2) });
  cycleUntil(master, () => slave.input(0x6041) & Status.Fault, "fault on its jammed shaft");
  wait(master, 0.03);
}

function tunerJob(job, orders = {}) {
  return (master) => {
    const [slave] = master.slaves;
    const result = (sub) => slave.get(TUNER_RESULTS, sub);
    for (const [sub, value] of Object.entries(orders)) slave.set(TUNER_ORDERS, Number(sub), value, 2);
    wait(master, 0.02);
    slave.set(TUNER_ORDERS, Order.Job, job, 2);
    demand(result(Result.Stage) !== Stage.Idle, `start its tuner (failure ${result(Result.Failure)})`);
    for (let n = 0; n < 1000 && result(Result.Stage) !== Stage.Idle; n++) wait(master, 0.05);
    const failure = result(Result.Failure);
    demand(result(Result.Stage) === Stage.Idle && failure === 0, `finish its job (failure ${failure})`);
  };
}

/** At 125 us a cycle, SYNC0 meets each part of the millisecond's work in one of two phases. */
export function everyFeature(phase, afterwards = (_drive) => {}) {
  const title = `homing, each mode, stops and a fault, phase ${phase}`;
  return withEveryFeature(title, SHORTEST_CYCLE_ns, phase, (master, drive) => {
    moves(master, drive);
    afterwards(drive);
  });
}

/** The tuner's analyser runs on top of every feature only while it measures the loops as they are. */
const CLOSED_LOOP = { [Order.Response]: 2, [Order.Lowest_Hz]: 200 };

export async function* demandingRuns() {
  for (const phase of [0, 1]) {
    yield everyFeature(phase);
    const title = `a frequency response, phase ${phase}`;
    yield withEveryFeature(title, SHORTEST_CYCLE_ns, phase, tunerJob(Job.Response, CLOSED_LOOP));
  }
  yield withEveryFeature("automatic tuning", 1e6, 0, tunerJob(Job.Tune));
}
