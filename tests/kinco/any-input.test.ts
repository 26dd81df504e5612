import { expect, test } from "vitest";
import { abortOf, command, enable, move } from "../support/drive.ts";
import { seeded } from "../support/random.ts";
import { kinco, rpm, TURN } from "./support.ts";

const CONTROLWORDS = [6, 0xf, 0x1f, 0x2f, 0x3f, 0x5f, 0x103f, 0x10f, 0x86, 0xb];
const MODES = [-4, -3, 1, 3, 4, 6, 7, 8, 9];
const SIGNALS = ["speedDemand_rpm", "torqueDemand_Nm", "voltageQ_V", "shaft.speed_rpm"];

test.each([1, 2, 3, 4])(
  "no settings break the drive beyond what restoring the defaults mends (seed %i)",
  async (seed) => {
    const random = seeded(seed);
    const drive = await kinco({}, { friction_Nm: 0.05 }, { device: random.pick(["ismk", "fd1x5"]) });
    const objects = drive.table.objects.filter(({ index, type }) => index >= 0x2000 && type !== "text");
    const writable = objects.filter(({ access }) => access === "rw");
    for (let n = 0; n < 1500; n++) {
      const { index, sub, min, max } = random.pick(writable);
      const value = random.pick([min, max, 0, 1, random.integer(min, max), random.integer(0, 2000)]);
      abortOf(() => drive.write(index, sub, Math.max(min, Math.min(max, value))));
      if (n % 7 === 0) drive.write("6060:00", random.pick(MODES));
      if (n % 3 === 0) drive.write("6040:00", random.pick(CONTROLWORDS));
      if (n % 50 === 0) drive.set({ pulses: { count: random.integer(-9999, 9999), rate_Hz: 2e5 } });
      if (n % 150 === 0) {
        abortOf(() => drive.write("1010:01", 0x65766173));
        if (n % 300 === 0) drive.write("1011:01", 0x64616f6c);
        drive.powerCycle();
        expect(drive.read("2601:00") & 0x8000, "what was saved can be loaded").toBe(0);
      }
      drive.run(0.002);
      expect(SIGNALS.filter((name) => !Number.isFinite(drive.signal(name)))).toEqual([]);
    }
    for (const { index, sub, type, min, max } of objects.filter(
      ({ live, access }) => !live || access === "ro",
    )) {
      const value = drive.read(index, sub);
      expect(value >= min && value <= max, `${index.toString(16)}:${sub} (${type}) is ${value}`).toBe(true);
    }

    drive.write("1011:01", 0x64616f6c);
    drive.set({ pulses: null, heldSpeed_rpm: 0, winding_C: 25, heatsink_C: 25 });
    drive.powerCycle();
    drive.set({ heldSpeed_rpm: null });
    const start_rev = drive.shaft.position_rev;
    command(drive, 0x86);
    move(enable(drive, 1), TURN, { speed: rpm(600) });
    expect(drive.shaft.position_rev - start_rev).toBeCloseTo(1, 1);
  },
);
