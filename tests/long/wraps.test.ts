// The firmware counts its steps in 32 bits, which last 74.6 hours, and the bus carries positions in as many.
import { expect, test } from "vitest";
import { canNode } from "../canopen/support/node.ts";
import { serialPort, withCrc } from "../serial/support.ts";
import { ageUntilWrap } from "./age.ts";
import { AXES, flawsOf, runOneWay } from "./one-way.ts";

test.each(Object.keys(AXES))("the %s runs through the wraps of position and time", async (device) => {
  expect(flawsOf(await runOneWay(device, 8))).toEqual([]);
});

test("heartbeats keep their period through the wrap, and a lost master is found on time", async () => {
  const node = await canNode();
  const clock = ageUntilWrap(node.drive, 0.15);
  node.write(0x1017, 0, 20, 2);
  node.write(0x1016, 1, (127 << 16) | 200, 4);
  node.send("77F 05");
  const [beats_ms, losses_ms] = [[], []];
  for (let ms = 1; ms <= 300; ms++) {
    if (node.wait(1).includes("701 7F")) beats_ms.push(ms);
    if (node.log.splice(0).some((line) => /heartbeat/.test(line))) losses_ms.push(ms);
  }
  expect(clock.hasWrapped()).toBe(true);
  expect(beats_ms.slice(1).map((ms, n) => ms - beats_ms[n])).toEqual(Array(14).fill(20));
  expect(losses_ms).toEqual([expect.closeTo(200, -0.5)]);
});

test("every Modbus request around the wrap is answered", async () => {
  const { drive, ask } = await serialPort("fd1x5");
  const clock = ageUntilWrap(drive, 0.01);
  for (let n = 0; n < 10; n++) expect(ask(withCrc("01 03 31 00 00 01"))).toBe(withCrc("01 03 02 00 06"));
  expect(clock.hasWrapped()).toBe(true);
});
