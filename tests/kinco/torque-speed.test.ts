import { expect, test } from "vitest";
import { errorsOf, measure, SMK60_CURVES } from "../../tools/torque-speed.ts";

test.each(SMK60_CURVES)(
  "an FD125 on $supply_V V gives the printed curve of the $motor within 8 %",
  async (curve) => {
    const errors = errorsOf(curve, await measure(curve));
    expect(errors).toHaveLength(4);
    for (const error of errors) expect(Math.abs(error), String(errors)).toBeLessThan(0.08);
  },
);
