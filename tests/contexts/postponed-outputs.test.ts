// Outputs wait for two steps after SYNC0, and the background may leave OP in that time.
import { expect, test } from "vitest";
import { COUNTS_PER_REV, cruising } from "../ethercat/support/line.ts";
import { OP, SAFE_OP } from "../ethercat/support/slave.ts";

const STEP_S = 1 / 16000;

/** The master's frame comes half a cycle before SYNC0. This sends one, and stops so many steps later. */
function send({ master, line }, steps) {
  const { cycle_ns } = master;
  master.cycle_ns = 0;
  master.cycle();
  master.cycle_ns = cycle_ns;
  line.run(steps * STEP_S);
}

test("outputs that wait when the drive leaves OP are never taken, even if it is back at once", async () => {
  const outcomes = new Set();
  for (let steps = 7; steps <= 12; steps++) {
    const rig = await cruising();
    const { drive, slave, line } = rig;
    slave.output(0x60ff, COUNTS_PER_REV);
    send(rig, steps);
    slave.request(SAFE_OP);
    const left = [drive.read(0x6040, 0), drive.read(0x60ff, 0)];
    send(rig, 0);
    expect(slave.request(OP)).toEqual([OP, 0]);
    line.run(steps < 9 ? 0 : 3 * STEP_S);
    expect([drive.read(0x6040, 0), drive.read(0x60ff, 0)]).toEqual(left);
    outcomes.add(left[1] / COUNTS_PER_REV);
  }
  expect([...outcomes]).toEqual([10, 1]);
});
