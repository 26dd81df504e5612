// The modes in which a master sends a target in each cycle: on CAN with SYNC, and on the EtherCAT models.
import { describe, expect, test } from "vitest";
import { createDrive, createEthercatLine } from "../../host/index.ts";
import { Master } from "../ethercat/support/master.ts";
import { SAFE_OP } from "../ethercat/support/slave.ts";
import { COUNTS_PER_REV, canNode, little } from "./support/node.ts";

/** Two turns along half a cosine, for `phase` from 0 to 1. */
const path = (phase) => Math.round(COUNTS_PER_REV * (1 - Math.cos(Math.PI * Math.min(phase, 1))));

describe("mode 7", () => {
  async function interpolating(parameters) {
    const node = await canNode({ parameters });
    node.nmt(0x01);
    node.command = (target, controlword, cycle_ms) => {
      node.send(`201 ${little(target, 4)} 07 ${little(controlword, 2)}`, 0);
      node.send("080", cycle_ms);
    };
    return node;
  }

  test.each([
    [1, { "3011:01": 0, "3011:02": 1 }],
    [8, { "3011:01": 3, "3011:02": 1, "1400:02": 1 }],
    [5, {}],
  ])(
    "the shaft follows targets that come every %i ms, evenly within a cycle (%j)",
    async (cycle_ms, parameters) => {
      const { drive, command } = await interpolating(parameters);
      for (let time_ms = 0; time_ms < 200; time_ms += cycle_ms)
        command(0, time_ms < 20 ? 0x06 : 0x1f, cycle_ms);
      for (let time_ms = 0; time_ms < 800; time_ms += cycle_ms) {
        command(path(time_ms / 400), 0x1f, time_ms === 200 ? 0 : cycle_ms);
        for (let n = 0; time_ms === 200 && n < 4; n++) {
          drive.run(cycle_ms / 4000);
          // The path's top speed is pi turns in 0.4 s.
          expect(Math.abs(drive.shaft.speed_rpm / ((Math.PI / 0.4) * 60) - 1)).toBeLessThan(0.06);
        }
      }
      expect(drive.shaft.position_rev).toBeCloseTo(2, 2);
      expect(drive.read(0x3011, 4)).toBe(0);
    },
  );

  test("a SYNC that is missing counts in 3011h:04, and the log tells of the first", async () => {
    const { drive, command, log } = await interpolating({ "3011:02": 1 });
    for (const gap_ms of [4, 4, 8, 4, 2, 4, 4]) command(0, 0x06, gap_ms);
    expect(drive.read(0x3011, 4)).toBe(2);
    expect(log.slice(1)).toEqual([
      expect.stringContaining("8 ms passed between two, but 3011h:01 says 4 ms"),
    ]);
  });
});

describe("on EtherCAT", () => {
  async function enabled(mode, sync = true) {
    const drive = await createDrive({ device: "ismk" });
    const master = new Master(createEthercatLine([drive]));
    const [slave] = master.slaves;
    master.toOp({
      sync,
      configure() {
        slave.setList(0x1c12, [0x1600, 0x1601]);
        slave.setList(0x1a00, [0x60410010, 0x60640020, 0x606c0020, 0x603f0010]);
      },
    });
    slave.output(0x6060, mode);
    master.enable().cycles(200);
    return { drive, master, slave };
  }

  test.each([true, false])("CSP follows a path (distributed clock: %s)", async (sync) => {
    const { drive, master, slave } = await enabled(8, sync);
    for (let time_ms = 0; time_ms < 800; time_ms++) {
      slave.output(0x607a, path(time_ms / 400));
      master.cycle();
    }
    expect(drive.shaft.position_rev).toBeCloseTo(2, 2);
    expect(slave.input(0x6064) / COUNTS_PER_REV).toBeCloseTo(2, 2);
  });

  test("CSV holds a speed, and the drive faults when frames stop", async () => {
    const { drive, master, slave } = await enabled(9);
    slave.output(0x60ff, Math.round((300 * 512 * COUNTS_PER_REV) / 1875));
    master.cycles(400);
    expect(drive.shaft.speed_rpm).toBeCloseTo(300, -1);
    master.line.run(0.2);
    expect(drive.read(0x603f, 0)).toBe(0x81ff);
  });

  test("an enabled drive that is taken out of OP faults", async () => {
    const { drive, master } = await enabled(8);
    master.enter(SAFE_OP).cycles(5);
    expect(drive.read(0x603f, 0)).toBe(0x8100);
  });

  test("the drive is silent on CAN, and answers on RS-485", async () => {
    const { drive, master } = await enabled(8);
    drive.takeCanFrames();
    drive.can({ id: 0x601, data: Uint8Array.of(0x40, 0, 0x10, 0, 0, 0, 0, 0) });
    master.cycles(5);
    expect(drive.takeCanFrames()).toEqual([]);
    expect(drive.serial(Uint8Array.of(1, 0x40, 0x41, 0x60, 0, 0, 0, 0, 0, 0x1e))).toHaveLength(10);
  });
});
