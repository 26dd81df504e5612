// One stack under every device.
import { describe, expect, test } from "vitest";
import { createDrive, createEthercatLine } from "../../host/index.ts";
import { faultCodes, Mode } from "../support/drive.ts";
import { COUNTS_PER_REV } from "./support/line.ts";
import { Master } from "./support/master.ts";

const UNITS_PER_REV = { sv660n: COUNTS_PER_REV, amd530b: 10000, ismk: 65536, fd1x5: 65536 };
/** A fault lets a Kinco motor go at whatever speed it has, and only friction takes that away. */
const BEARINGS = { friction_Nm: 0.001 };
const units = Object.values(UNITS_PER_REV);

/** Enabled in CSP, with the same PDOs on each. `turn` runs them up to 2 rev/s and on for 0.3 s in all. */
async function mixedLine(sync) {
  const drives = await Promise.all(
    Object.keys(UNITS_PER_REV).map((device) => createDrive({ device, machine: BEARINGS })),
  );
  const log = [];
  const line = createEthercatLine(drives, { freeRun: !sync, log: (text) => log.push(text) });
  const master = new Master(line).toOp({
    sync,
    configure(slave) {
      slave.setList(0x1600, [0x60400010, 0x607a0020]);
      slave.setList(0x1a00, [0x60410010, 0x60640020]);
      slave.setList(0x1c12, [0x1600]);
      slave.setList(0x1c13, [0x1a00]);
      slave.set(0x6060, 0, Mode.CSP, 1);
    },
  });
  master.enable().cycles(200);
  const starts = master.slaves.map((slave) => slave.input(0x6064));
  const turn = () => {
    for (let ms = 1; ms <= 300; ms++) {
      const travel_rev = ms < 100 ? ms ** 2 / 1e5 : (ms - 50) / 500;
      master.slaves.forEach((slave, n) =>
        slave.output(0x607a, starts[n] + Math.round(travel_rev * units[n])),
      );
      master.cycle();
    }
  };
  log.length = 0;
  return { drives, line, master, log, turn };
}

describe.each([true, false])("a line of every device (SYNC0: %s)", (sync) => {
  test("turns each shaft by half a turn", async () => {
    const { drives, master, log, turn } = await mixedLine(sync);
    const starts_rev = drives.map(({ shaft }) => shaft.position_rev);
    turn();
    expect([master.cycles(300).cycle(), log]).toEqual([3 * drives.length, []]);
    expect(drives.map(({ shaft }, n) => shaft.position_rev - starts_rev[n])).toEqual(
      drives.map(() => expect.closeTo(0.5, 2)),
    );
  });

  test("faults and stops when the master dies", async () => {
    const { drives, line, log, turn } = await mixedLine(sync);
    turn();
    line.run(0.6);
    drives.forEach((drive, n) => {
      // The stepper starts with no limit on missed cycles, and leaves them to the watchdog.
      const code = sync && drive.device !== "amd530b" ? "0x001A" : "0x001B";
      expect(drive.read(0x6041, 0) & 0x0f).toBe(0x08);
      expect(Math.abs(drive.shaft.speed_rpm)).toBeLessThan(5);
      expect(log.filter((text) => text.startsWith(`axis ${n + 1} `))).toEqual([
        expect.stringContaining(`falls from OP to SAFE-OP (AL ${code})`),
        expect.stringContaining(`faults: ${faultCodes(drive)[0]} `),
      ]);
    });
  });
});
