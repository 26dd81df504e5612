import { createDrive } from "../../../host/index.ts";
import { Line } from "../../../host/sim/ethercat/line.ts";
import { Master } from "./master.ts";

export const COUNTS_PER_REV = 2 ** 23;

/** SV660N drives on a line, their master and the line's log. `slave` and `drive` are the first. */
export async function sv660nLine({ count = 1, parameters = {}, machine = {}, ...options } = {}) {
  const drives = [];
  while (drives.length < count) drives.push(await createDrive({ device: "sv660n", parameters, machine }));
  const log = [];
  const line = new Line(drives, { ...options, log: (text) => log.push(text) });
  const master = new Master(line);
  return { drives, drive: drives[0], line, log, master, slave: master.slaves[0] };
}

export function inMode(mode) {
  return (slave) => slave.set(0x6060, 0, mode, 1);
}

/** Enabled in CSV through the fixed PDOs 1702h and 1B04h, and turning at 600 rpm. */
export async function cruising({ sync = true, configure = (_slave) => {}, ...options } = {}) {
  const rig = await sv660nLine(options);
  const { master, slave } = rig;
  master.toOp({
    sync,
    configure(each) {
      each.setList(0x1c12, [0x1702]);
      each.setList(0x1c13, [0x1b04]);
      configure(each);
    },
  });
  for (const each of master.slaves) {
    each.output(0x6060, 9);
    each.output(0x607f, 100 * COUNTS_PER_REV);
  }
  master.enable();
  for (let n = 1; n <= 20; n++) {
    for (const each of master.slaves) each.output(0x60ff, (n * COUNTS_PER_REV) / 2);
    master.cycle();
  }
  master.cycles(60);
  if (Math.abs(slave.input(0x606c) / COUNTS_PER_REV - 10) > 0.2)
    throw new Error("The drive does not cruise.");
  rig.log.length = 0;
  return rig;
}

/** The fault that the drive shows in 203Fh, written as on its panel, or "none". */
export function faultOf(drive) {
  const digits = (drive.read(0x203f, 0) >>> 16).toString(16).toUpperCase().padStart(4, "0");
  return digits === "0000" ? "none" : `E${digits.slice(1)}.${digits[0]}`;
}
