import { expect, test } from "vitest";
import { faultCodes, isEnabled } from "../support/drive.ts";
import { cruising, kinco } from "./support.ts";

const NMT = { start: 0x01, stop: 0x02, "pre-operational": 0x80, "reset communication": 0x82 };

function order(drive, name) {
  drive.can({ id: 0, data: [NMT[name], 1] });
  drive.run(0.2);
}

test.each([
  ["stop", 0, 300],
  ["stop", 1, 0],
  ["reset communication", 0, 300],
  ["reset communication", 1, 0],
  ["pre-operational", 1, 300],
])("after NMT %s with 6007h at %i the motor turns at %i rpm", async (name, option, speed_rpm) => {
  const drive = await cruising(300, { "6007:00": option, "605E:00": 2 }, { friction_Nm: 0.01 });
  order(drive, "start");
  order(drive, name);
  expect(drive.shaft.speed_rpm).toBeCloseTo(speed_rpm, -1);
  expect([isEnabled(drive), faultCodes(drive)]).toEqual(speed_rpm ? [true, []] : [false, ["2-100.0"]]);
});

test("a master may stop and reset a node that is not enabled", async () => {
  const drive = await kinco({ "6007:00": 1 });
  for (const name of ["reset communication", "start", "stop"]) order(drive, name);
  expect(faultCodes(drive)).toEqual([]);
});
