import { expect, test } from "vitest";
import { abortOf, command, Mode } from "../support/drive.ts";
import { seeded } from "../support/random.ts";
import { enabled } from "./axis.ts";

const SIGNALS = ["voltageD_V", "voltageQ_V", "currentDemandQ_A", "speedDemand_rpm", "shaft.speed_rpm"];

test.each([1, 2, 3, 4, 5, 6])("no mixture of extreme values spoils the loops (seed %i)", async (seed) => {
  const { integer, pick } = seeded(seed);
  const drive = await enabled(Mode.CSP, { parameters: { "2024:00": 1 + (seed % 2), "2043:00": 0 } });
  const objects = drive.table.objects.filter(
    ({ index, access }) => access === "rw" && index >= 0x2000 && index !== 0x2152 && index !== 0x2154,
  );
  let poweredRounds = 0;
  for (let round = 0; round < 300; round++) {
    const { index, sub, min, max } = pick(objects);
    abortOf(() => drive.write(index, sub, pick([min, max, integer(min, max)])));
    drive.write(0x6060, 0, pick([Mode.PP, Mode.PV, Mode.Homing, Mode.CSP, Mode.CSV]));
    // Wild current gains may rightly trip the bridge.
    if (drive.faults.some((fault) => fault.code === "E.01")) drive.powerCycle();
    if ((drive.read(0x6041, 0) & 0x6f) !== 0x27) for (const word of [0x80, 0x06, 0x0f]) command(drive, word);
    command(drive, pick([0x0f, 0x1f, 0x3f, 0x5f, 0x10f]));
    drive.run(0.01);
    poweredRounds += Number((drive.read(0x6041, 0) & 0x6f) === 0x27);
    expect(SIGNALS.filter((name) => !Number.isFinite(drive.signal(name)))).toEqual([]);
  }
  expect(poweredRounds).toBeGreaterThan(100);
});
