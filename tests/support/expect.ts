import { expect } from "vitest";

/** Passes if a value is within a share of the expected one. */
export function expectWithin(value, expected, share, label = "") {
  expect(Math.abs(value / expected - 1), `${label} ${value} against ${expected}`.trim()).toBeLessThanOrEqual(
    share,
  );
}
