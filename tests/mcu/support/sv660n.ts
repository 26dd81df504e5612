// What the benchmark plays to an SV660N by EtherCAT.
import { Job, Order } from "../../../host/generated/tuning-codes.ts";
import { createEthercatLine } from "../../../host/index.ts";
import { Master } from "../../ethercat/support/master.ts";
import { Mode } from "../../support/drive.ts";
import { EVERY_FEATURE, INPUTS, MACHINE, OUTPUTS, TURN } from "./every-feature.ts";
import { mapPdos, setOutputs, swing } from "./motions.ts";
import { record } from "./record.ts";
import { cyclicMoves, movesInEveryMode, tunerJob } from "./scenes.ts";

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

/** With every feature on, in CSP at 1 ms. The millisecond's work takes turns with SYNC0 in one of two ways. */
export async function* cyclicRuns() {
  for (const phase of [0, 1]) yield withEveryFeature(`CSP at 1 ms, phase ${phase}`, 1e6, phase, cyclicMoves);
}

export function everyMode(phase, afterwards = (_drive) => {}) {
  return withEveryFeature(
    `every mode at 125 us, phase ${phase}`,
    SHORTEST_CYCLE_ns,
    phase,
    (master, drive) => {
      movesInEveryMode(master, drive);
      afterwards(drive);
    },
  );
}

/** The tuner's analyser runs on top of every feature only while it measures the loops as they are. */
const CLOSED_LOOP = { [Order.Response]: 2, [Order.Lowest_Hz]: 200 };

/** With every feature on, in the other modes, at the shortest cycle, and with the tuner at work. */
export async function* harsherRuns() {
  for (const phase of [0, 1]) {
    yield everyMode(phase);
    const title = `a frequency response at 125 us, phase ${phase}`;
    yield withEveryFeature(title, SHORTEST_CYCLE_ns, phase, tunerJob(Job.Response, CLOSED_LOOP));
  }
  yield withEveryFeature("automatic tuning at 1 ms", 1e6, 0, tunerJob(Job.Tune));
}
