import { expect, test } from "vitest";
import { faultCodes, isEnabled, runUntil, trace } from "../support/drive.ts";
import { axis, moveTrace, newAxis, RATED_NM, SINGING, torqueRipple } from "./support.ts";

const HARD = { friction_Nm: 0.12, viscous_Nms: 5e-4, externalTorque_Nm: -0.3, brake: true };
const error = (drive, ratio) => Math.abs((1 + drive.read("H08-15") / 100) / (1 + ratio) - 1);
const weigh = (drive) => {
  drive.write("H0D-02", 1);
  runUntil(drive, () => drive.read("H0D-02") === 0, { timeout_s: 30, step_s: 0.01 });
};
const shuttle = (drive, moves) => {
  for (let n = 0; n < moves; n++) moveTrace(drive, [], { turns: n % 2 ? -2 : 2, watch_s: 0.5 });
};

test.each([
  [0, 2, null],
  [0, 40, 600],
  [1, 2, 400],
  [1, 40, null],
])(
  "H0D-02 with H09-05 = %i finds a ratio of %i through friction and gravity",
  async (oneWay, inertiaRatio, resonance_Hz) => {
    const drive = await newAxis({ ...HARD, inertiaRatio, resonance_Hz }, { "H09-05": oneWay, "H09-08": 100 });
    const positions = trace(drive, ["shaft.position_rev"], () => weigh(drive), { period_s: 0.01 })[
      "shaft.position_rev"
    ];
    expect(faultCodes(drive)).toEqual([]);
    expect(error(drive, inertiaRatio)).toBeLessThan(0.05);
    expect(positions.at(-1)).toBeCloseTo(oneWay ? 5 : 0, 0.7);
    expect(Math.min(...positions)).toBeGreaterThan(oneWay ? -0.15 : -1);
    drive.powerCycle();
    expect(error(drive, inertiaRatio)).toBeLessThan(0.05);
  },
);

test("a jam ends in E600.0, and H08-15 stays", async () => {
  const drive = await newAxis({ heldSpeed_rpm: 0 }, { "H09-05": 0 });
  weigh(drive);
  expect([faultCodes(drive), drive.read("H08-15"), isEnabled(drive)]).toEqual([["E600.0"], 100, false]);
});

test("writing 0 cancels it, with no alarm", async () => {
  const drive = await newAxis({ inertiaRatio: 5, friction_Nm: 0.02 });
  drive.write("H0D-02", 1);
  drive.run(0.3);
  drive.write("H0D-02", 0);
  drive.run(1);
  expect([faultCodes(drive), drive.read("H08-15"), drive.read("5F11h:01"), drive.shaft.speed_rpm]).toEqual([
    [],
    100,
    0,
    0,
  ]);
});

test("online identification follows a load that changes, the faster the higher H09-03", async () => {
  const errors = [];
  for (const mode of [1, 3]) {
    const drive = await axis({ "H09-03": mode }, { ...HARD, inertiaRatio: 6 });
    shuttle(drive, 6);
    expect(error(drive, 6)).toBeLessThan(0.05);
    drive.set({ inertiaRatio: 12 });
    shuttle(drive, 4);
    errors.push(error(drive, 12));
  }
  expect(errors[1]).toBeLessThan(0.05);
  expect(errors[0]).toBeGreaterThan(0.15);
});

test.each([3, 4, 6])(
  "STune mode %i finds the inertia and quietens a resonance, until its time is up",
  async (mode) => {
    const drive = await axis({ "H09-00": mode, "H09-01": 18, "H09-37": 6 }, SINGING.machine);
    shuttle(drive, 8);
    expect(error(drive, 4)).toBeLessThan(0.05);
    expect(torqueRipple(drive)).toBeLessThan(0.1 * RATED_NM);
    drive.run(1);
    drive.set({ inertiaRatio: 8 });
    shuttle(drive, 4);
    expect(error(drive, 4)).toBeLessThan(0.05);
  },
);
