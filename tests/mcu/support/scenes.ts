// What a master does with an SV660N that has every feature on. Each shows that the features were at work.
import { Order, Result, Stage, TUNER_ORDERS, TUNER_RESULTS } from "../../../host/generated/tuning-codes.ts";
import { faultCodes, Mode, Status, writeAll } from "../../support/drive.ts";
import { TURN } from "./every-feature.ts";
import { changeMode, cycleUntil, demand, home, profileMove, setOutputs, swing, wait } from "./motions.ts";

const BRAKE_TIME_s = 0.3;

/** Offsets that differ in every cycle, so that the drive must apply each anew, and then limits too. */
const offsets = (n) => ({ 0x60b1: n % 2, 0x60b2: n % 2 });
const limitsToo = (n) => ({
  ...{ ...offsets(n), 0x60b0: n % 2 },
  ...{ 0x607f: 100 * TURN - (n % 2), 0x60e0: 3000 - (n % 2), 0x60e1: 3000 - (n % 2) },
});

const startCompare = (drive) => writeAll(drive, { "H18-04": 1, "H18-00": 1 });

/** At up to 4500 rpm, past the probes and the compare points. */
function fastSwing(master, drive, more) {
  const [slave] = master.slaves;
  swing(master, 6 * TURN, 0.25, more);
  demand(slave.get(0x60d5) > 0 && slave.get(0x60d8) > 0, "latch its probes");
  const edges = drive.takeOutputEdges().filter(({ output }) => output === 1);
  demand(edges.length >= 16, `fire its compare output (${edges.length} edges)`);
  demand(drive.read("H07-28") > 0, "weaken its field");
}

/** A warning, its reset and new gains by SDO while `goOn` keeps the shaft turning, and then a quick stop. */
function disturb(master, drive, goOn) {
  const [slave] = master.slaves;
  drive.set({ encoderBattery_V: 2.9 });
  for (let n = 0; n < 100 && faultCodes(drive).length === 0; n++) goOn();
  demand(faultCodes(drive).includes("E730.0"), "warn of its battery");
  drive.set({ encoderBattery_V: 3.6 });
  for (const [controlword, gain] of Object.entries({ 0x0f: 380, 0x8f: 400 })) {
    setOutputs(master, { 0x6040: Number(controlword) });
    slave.set(0x2008, 1, gain, 2);
    goOn();
  }
  setOutputs(master, { 0x6040: 0x0b });
  cycleUntil(master, () => !(slave.input(0x6041) & 0x04), "end its quick stop");
}

function jam(master, drive, goOn) {
  const [slave] = master.slaves;
  slave.set(0x6065, 0, Math.round(TURN / 100), 4);
  drive.set({ heldSpeed_rpm: 0 });
  for (let n = 0; n < 10 && !(slave.input(0x6041) & Status.Fault); n++) goOn();
  demand(faultCodes(drive).includes("EB00.0"), `fault on its jammed shaft (${faultCodes(drive)})`);
  wait(master, 0.03);
}

/** Gives a function that sends the next 10 ms of targets, at 300 rpm. */
function creeping(master) {
  const perCycle = Math.round((5 * TURN * master.cycle_ns) / 1e9);
  let target = master.slaves[0].input(0x6062);
  return () => {
    for (let n = 0; n < 1e7 / master.cycle_ns; n++) {
      setOutputs(master, { 0x607a: (target += perCycle) });
      master.cycle();
    }
  };
}

export function cyclicMoves(master, drive) {
  wait(master.enable(), BRAKE_TIME_s);
  startCompare(drive);
  fastSwing(master, drive, offsets);
  wait(master, 0.1);
  disturb(master, drive, creeping(master));
  wait(master, 0.1);
  wait(master.enable(), BRAKE_TIME_s);
  jam(master, drive, creeping(master));
}

export function movesInEveryMode(master, drive) {
  const [slave] = master.slaves;
  home(master.enable());
  startCompare(drive);
  profileMove(master, TURN, TURN / 1000);
  changeMode(master, Mode.CSP);
  fastSwing(master, drive, limitsToo);
  changeMode(master, Mode.PV);
  slave.set(0x60ff, 0, -5 * TURN, 4);
  disturb(master, drive, () => wait(master, 0.01));
  slave.set(0x60ff, 0, 0, 4);
  wait(master.enable(), BRAKE_TIME_s);
  for (const mode of [Mode.PV, Mode.CSV, Mode.PT, Mode.CST]) {
    const isSpeed = mode === Mode.PV || mode === Mode.CSV;
    changeMode(master, mode);
    slave.set(isSpeed ? 0x60ff : 0x6071, 0, isSpeed ? mode * TURN : mode, isSpeed ? 4 : 2);
    wait(master, 0.02);
  }
  changeMode(master, Mode.CSP);
  wait(master, 0.05);
  jam(master, drive, creeping(master));
}

export function tunerJob(job, orders = {}) {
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
