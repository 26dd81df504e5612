import { expect, test } from "vitest";
import { mean } from "../support/drive.ts";
import { Bench } from "./bench.ts";

/** From the data sheets: the top speed with no load, and with one, two and three times the rated torque. */
const CURVES = [
  ["SMK60S-0020", 24, [2100, 1490, 830, 230]],
  ["SMK60S-0020", 48, [4300, 3260, 2470, 1530]],
  ["SMK60S-0040", 24, [2000, 1490, 940, 360]],
  ["SMK60S-0040", 48, [4000, 3200, 2480, 1800]],
];

/** The last of a range at which a condition still holds. */
function bisect(low, high, holds) {
  for (let n = 0; n < 10; n++)
    [low, high] = holds((low + high) / 2) ? [(low + high) / 2, high] : [low, (low + high) / 2];
  return low;
}

test.each(CURVES)(
  "%s on %i V meets its curve within 8 %% of the no-load speed",
  (motor, supply_V, printed_rpm) => {
    const held = (heldSpeed_rpm, current_A, volts) =>
      new Bench({ heldSpeed_rpm, supply_V: volts, winding_C: 80 }, "fd1x5", motor)
        .regulate(current_A)
        .run(0.015);
    const { ratedTorque_Nm, peakCurrent_A } = held(0, 0, 48).motor;
    printed_rpm.forEach((speed_rpm, times) => {
      const current_A = bisect(
        0,
        peakCurrent_A,
        (tried_A) => held(0, tried_A, 48).read("Torque_Nm") < times * ratedTorque_Nm,
      );
      const top_rpm = bisect(0, 5000, (tried_rpm) => {
        const bench = held(tried_rpm, current_A, supply_V);
        return mean(Array.from({ length: 20 }, () => bench.run(0.00025).modulation)) < 1;
      });
      expect
        .soft(Math.abs(top_rpm - speed_rpm) / printed_rpm[0], `${top_rpm} for ${speed_rpm} rpm`)
        .toBeLessThan(0.08);
    });
  },
);
