// What the benchmark plays to an SV660N, by EtherCAT at 1 ms. Each run throws unless the drive did as asked.
import { createEthercatLine } from "../../../host/index.ts";
import { Master } from "../../ethercat/support/master.ts";
import { faultCodes, Mode, Status, writeAll } from "../../support/drive.ts";
import { record } from "./record.ts";

const REV = 2 ** 23;

export function demand(condition, what) {
  if (!condition) throw new Error(`The recorded drive did not ${what}.`);
}

export function cycleUntil(master, condition, what) {
  for (let n = 0; n < 3000 && !condition(); n++) master.cycle();
  demand(condition(), what);
}

/** Out and back, on a raised cosine. */
export function swing(master, counts, cycles) {
  const [slave] = master.slaves;
  const from = slave.input(0x6064);
  let farthest = 0;
  for (let n = 1; n <= cycles; n++) {
    slave.output(0x607a, from + Math.round((counts / 2) * (1 - Math.cos((2 * Math.PI * n) / cycles))));
    master.cycle();
    farthest = Math.max(farthest, slave.input(0x6064) - from);
  }
  demand(farthest > 0.8 * counts && !(slave.input(0x6041) & Status.Fault), "follow its targets");
}

/** Default parameters and PDOs. `window` is the steps of a swing of two turns, at up to 940 rpm. */
export function cyclicPosition() {
  return record({ device: "sv660n", machine: { inertiaRatio: 1 } }, (drive) => {
    const master = new Master(createEthercatLine([drive]));
    master.toOp({ configure: (slave) => slave.set(0x6060, 0, Mode.CSP, 1) }).enable();
    const from = drive.board.steps;
    swing(master, 2 * REV, 400);
    return { window: [from, drive.board.steps] };
  });
}

const EVERY_FEATURE = {
  // Command filters and end-of-arm filters.
  ...{ "H05-04": 10, "H05-05": 20, "H05-06": 10, "H09-38": 800, "H09-44": 900, "H09-49": 1000 },
  // Torque filters and field weakening.
  ...{ "H07-05": 30, "H07-06": 30, "H07-36": 5, "H07-37": 1, "H07-26": 1 },
  // Gain switching, position integrals, feedforward, speed filters and PDFF.
  ...{ "H08-09": 10, "H08-03": 450, "H08-05": 700, "H08-62": 20000, "H08-63": 20000, "H08-19": 300 },
  ...{ "H08-21": 300, "H08-22": 1, "H08-23": 4000, "H08-24": 900 },
  // Observers, model following and dampers.
  ...{ "H08-32": 30, "H08-40": 1, "H08-42": 1, "H08-43": 1500 },
  ...{ "H08-53": 600, "H08-54": 10, "H08-59": 900, "H08-60": 10 },
  // Five notches, two of them adaptive, online identification, and gravity and friction compensation.
  ...{ "H09-12": 2000, "H09-15": 2500, "H09-18": 3000, "H09-21": 3500, "H09-41": 4000 },
  ...{ "H09-02": 2, "H09-03": 1, "H09-32": 10, "H09-33": 10, "H09-34": -10 },
  // Home switch, probe, compare output and two compare points, taken both ways.
  ...{ "H03-06": 31, "H03-10": 38, "H04-00": 25, "H18-08": 2 },
  ...{ "H19-00": REV / 4, "H19-02": 3, "H19-03": REV / 2, "H19-05": 3 },
  // Homing on the switch and the index, and jerk-limited profiles.
  ...{ "6098:00": 3, "6099:01": 10 * REV, "6099:02": 5 * REV, "609A:00": 400 * REV },
  ...{ "6081:00": 15 * REV, "6083:00": 400 * REV, "6084:00": 400 * REV, "6086:00": 3 },
};

function home(master) {
  const [slave] = master.slaves;
  slave.output(0x6060, Mode.Homing);
  master.cycles(3);
  slave.output(0x6040, 0x1f);
  master.cycles(5);
  cycleUntil(master, () => (slave.input(0x6041) & 0x1400) === 0x1400, "find its home");
  slave.output(0x6040, 0x0f);
}

function profileMove(master, target) {
  const [slave] = master.slaves;
  slave.output(0x6060, Mode.PP);
  slave.output(0x607a, target);
  master.cycles(3);
  slave.output(0x6040, 0x1f);
  master.cycles(5);
  slave.output(0x6040, 0x0f);
  cycleUntil(master, () => Math.abs(slave.input(0x6064) - target) < REV / 1000, "reach its target");
}

/** Every feature on and the largest fixed PDOs: homing, two moves past probes and compare points, and a fault. */
export function everyFeature() {
  const machine = { inertiaRatio: 1, start_rev: 0.1, homeSwitch_rev: [0.3, 5], probe_rev: [0.4, 0.7] };
  return record({ device: "sv660n", machine, parameters: EVERY_FEATURE }, (drive) => {
    const master = new Master(createEthercatLine([drive]));
    const [slave] = master.slaves;
    master.toSafeOp(() => {
      slave.setList(0x1c12, [0x1704]);
      slave.setList(0x1c13, [0x1b03]);
    });
    const outputs = { 0x6060: Mode.CSP, 0x607f: 100 * REV, 0x60e0: 3000, 0x60e1: 3000, 0x60b8: 0x3333 };
    for (const [index, value] of Object.entries(outputs)) slave.output(Number(index), value);
    master.startSync().cycles(2).enter(8).enable();
    home(master);
    writeAll(drive, { "H18-04": 1, "H18-00": 1 });
    profileMove(master, REV);
    slave.output(0x6060, Mode.CSP);
    master.cycles(3);
    swing(master, REV, 150);
    demand(slave.get(0x60d5) > 0 && slave.get(0x60d8) > 0, "latch its probes");
    demand(
      drive.takeOutputEdges().filter(({ output }) => output === 1).length >= 4,
      "fire its compare output",
    );

    slave.set(0x6065, 0, REV / 4, 4);
    drive.set({ heldSpeed_rpm: 0 });
    for (let n = 0; n < 60; n++) {
      slave.output(0x607a, REV + (n * REV) / 64);
      master.cycle();
    }
    demand(faultCodes(drive).includes("EB00.0"), `fault on its jammed shaft (${faultCodes(drive)})`);
    master.cycles(30);
  });
}
