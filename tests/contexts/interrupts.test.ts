// What the master's process data does in the middle of the background's work. A write stands in for the PDO.
import { expect, test } from "vitest";
import { abortOf, command, faultCodes, isEnabled } from "../support/drive.ts";
import { atEachPlace, interruptibleDrive } from "./support/interrupts.ts";

const WRONG_STATE = 0x08000022;
const sendControlword = (drive, word) => drive.board.firmware.writeObject(0x6040, 0, BigInt(word));

async function switchedOn(options) {
  const rig = await interruptibleDrive(options);
  for (const controlword of [0x06, 0x07]) command(rig.drive, controlword);
  return rig;
}

test("a parameter that needs a disabled drive never changes under power", () =>
  atEachPlace(async (place) => {
    const { drive, interrupting } = await switchedOn({ device: "sv660n" });
    let underPower, abort;
    const places = interrupting(
      (n) => {
        if (n !== place) return;
        sendControlword(drive, 0x0f);
        if (isEnabled(drive)) underPower = drive.read("H02-07");
      },
      () => (abort = abortOf(() => drive.write("H02-07", 4))),
    );
    drive.run(0.002);
    const value = drive.read("H02-07");
    expect([isEnabled(drive), value, abort]).toEqual([true, underPower ?? 4, value === 4 ? 0 : WRONG_STATE]);
    return places;
  }));

const MULTI_TURN = { like: "SMK60S-0040", encoder: "multi-turn" };

test.each([
  [{ device: "sv660n", parameters: { "H02-01": 1 } }, "H0D-20", 2],
  [{ device: "ismk", motor: MULTI_TURN }, "2690:00", 9],
])("%o clears its turn count before it takes power, or not at all", (options, name, value) =>
  atEachPlace(async (place) => {
    const { drive, interrupting } = await switchedOn({ ...options, machine: { start_rev: 100.25 } });
    drive.write(0x6060, 0, 1);
    const places = interrupting(
      (n) => n === place && sendControlword(drive, 0x0f),
      () => abortOf(() => drive.write(name, value)),
    );
    drive.run(0.05);
    expect([isEnabled(drive), faultCodes(drive)]).toEqual([true, []]);
    expect(drive.shaft.position_rev).toBeCloseTo(100.25, 2);
    return places;
  }),
);

test("process data during a factory reset does not meet half of the old input functions", async () => {
  // The defaults have these two the other way round, so half-way one function is on both inputs.
  const parameters = { "H03-02": 15, "H03-04": 14 };
  const { drive, interrupting } = await interruptibleDrive({ device: "sv660n", parameters });
  interrupting(
    () => sendControlword(drive, 0x06),
    () => {
      drive.write("H02-31", 1);
      drive.board.background();
    },
  );
  drive.run(0.01);
  expect([drive.read("H03-02"), drive.read("H03-04"), faultCodes(drive)]).toEqual([14, 15, []]);
});
