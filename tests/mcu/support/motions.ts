// What an EtherCAT master does to its first slave. Each throws unless the drive did as asked.
import { Mode, Status } from "../../support/drive.ts";

export function demand(condition, what) {
  if (!condition) throw new Error(`The recorded drive did not ${what}.`);
}

const cyclesIn = (master, time_s) => Math.ceil((time_s * 1e9) / master.cycle_ns);

export const wait = (master, time_s) => master.cycles(cyclesIn(master, time_s));

export function cycleUntil(master, condition, what) {
  for (let n = cyclesIn(master, 3); n > 0 && !condition(); n--) master.cycle();
  demand(condition(), what);
}

export function setOutputs(master, values) {
  for (const [index, value] of Object.entries(values)) master.slaves[0].output(Number(index), value);
}

/** Out and back in CSP, on a raised cosine. `more` gives other outputs for each cycle. */
export function swing(master, distance, time_s, more = (_cycle) => ({})) {
  const [slave] = master.slaves;
  const [from, cycles] = [slave.input(0x6064), cyclesIn(master, time_s)];
  let farthest = 0;
  for (let n = 1; n <= cycles; n++) {
    const target = from + Math.round((distance / 2) * (1 - Math.cos((2 * Math.PI * n) / cycles)));
    setOutputs(master, { 0x607a: target, ...more(n) });
    master.cycle();
    farthest = Math.max(farthest, slave.input(0x6064) - from);
  }
  demand(farthest > 0.8 * distance && !(slave.input(0x6041) & Status.Fault), "follow its targets");
}

export function changeMode(master, mode, outputs = {}) {
  setOutputs(master, { 0x6060: mode, 0x607a: master.slaves[0].input(0x6064), ...outputs });
  wait(master, 0.003);
}

export function home(master) {
  changeMode(master, Mode.Homing);
  setOutputs(master, { 0x6040: 0x1f });
  wait(master, 0.005);
  cycleUntil(master, () => (master.slaves[0].input(0x6041) & 0x1400) === 0x1400, "find its home");
  setOutputs(master, { 0x6040: 0x0f });
}

export function profileMove(master, target, window) {
  changeMode(master, Mode.PP, { 0x607a: target });
  setOutputs(master, { 0x6040: 0x1f });
  wait(master, 0.005);
  setOutputs(master, { 0x6040: 0x0f });
  cycleUntil(master, () => Math.abs(master.slaves[0].input(0x6064) - target) < window, "reach its target");
}

/** The words of a PDO mapping, from "index/bits" or "index:sub/bits". */
export const mapping = (text) =>
  text.split(" ").map((entry) => {
    const [, index, sub = "0", bits] = /^(\w+)(?::(\w+))?\/(\d+)$/.exec(entry);
    return parseInt(index, 16) * 0x10000 + parseInt(sub, 16) * 0x100 + Number(bits);
  });

export function mapPdos(slave, outputs, inputs) {
  for (const [assignment, pdo, entries] of [
    [0x1c12, 0x1600, outputs],
    [0x1c13, 0x1a00, inputs],
  ]) {
    slave.setList(assignment, []);
    slave.setList(pdo, mapping(entries));
    slave.setList(assignment, [pdo]);
  }
}
