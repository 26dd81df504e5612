import { describe, expect, test } from "vitest";
import { Actuator, Pin } from "../../host/generated/codes.ts";
import { mean } from "../support/drive.ts";
import { expectWithin } from "../support/expect.ts";
import { Bench, PERIOD_S, result } from "./bench.ts";

function sampled(bench, name, steps) {
  return Array.from({ length: steps }, () => bench.run(PERIOD_S).samples[name]);
}

describe("current samples", () => {
  test("have the noise that is asked for, an offset and a resolution", () => {
    const samples = sampled(new Bench({ currentNoise_A: 0.02 }), "u_A", 8000);
    const offset_A = mean(samples);
    expectWithin(Math.sqrt(mean(samples.map((sample) => (sample - offset_A) ** 2))), 0.02, 0.03);
    expect(Math.abs(offset_A)).toBeGreaterThan(0.002);
    expect(new Set(samples).size).toBeLessThan(50);
  });

  test("repeat for a seed, and differ between seeds and phases", () => {
    const noise = (seed, name = "u_A") => sampled(new Bench({ seed }), name, 50);
    expect(noise(5)).toEqual(noise(5));
    expect(noise(5)).not.toEqual(noise(6));
    expect(noise(5)).not.toEqual(noise(5, "v_A"));
  });
});

describe("the encoder", () => {
  test.each([0.25, -0.75, 1_000_000.25])("a serial one reads a quarter turn at %f rev", (start_rev) => {
    expect(sampled(new Bench({ start_rev }), "word", 1)).toEqual([2 ** 21]);
  });

  test("loses the share of frames that is asked for, and all when unplugged", () => {
    const lost = (machine) => mean(sampled(new Bench(machine), "pins", 8000)) / Pin.EncoderInvalid;
    expectWithin(lost({ encoderErrorRate: 0.2 }), 0.2, 0.1);
    expect([lost({}), lost({ encoderUnplugged: true })]).toEqual([0, 1]);
  });

  test.each([600, -600])(
    "a quadrature one counts from power-on, with its index at whole turns (%i rpm)",
    (heldSpeed_rpm) => {
      const bench = new Bench({ start_rev: 0.25, heldSpeed_rpm }, "amd530b");
      expect(sampled(bench, "word", 1)).toEqual([0]);
      expect(bench.run(0.2).callsOf("indexEdge")).toEqual([[3000], [3000]]);
    },
  );

  test("a quadrature one does not count what passed while it was unplugged", () => {
    const bench = new Bench({ heldSpeed_rpm: 60, encoderUnplugged: true }, "amd530b").run(0.25);
    expect(Math.abs(bench.set({ encoderUnplugged: false }).run(0.1).samples.word - 400)).toBeLessThanOrEqual(
      1,
    );
  });
});

describe("inputs and outputs", () => {
  test.each([1, -1])("edges within one period come oldest first, each with its age (direction %i)", (way) => {
    // At 3000 rpm, 0.001 rev takes 20 us.
    const bench = new Bench({ heldSpeed_rpm: 3000 * way });
    const wire = (input, a, b, isInverted) =>
      bench.plant.exports.wire(input, Math.min(a * way, b * way), Math.max(a * way, b * way), isInverted);
    wire(0, 0.001, 0.003, false);
    wire(4, 0.002, 5, true);
    bench.plant.exports.settleInputs();
    expect(sampled(bench, "pins", 2)).toEqual([0x10, 0]);
    expect(bench.callsOf("inputEdge")).toEqual([
      [0, 1, 42500],
      [4, 0, 22500],
      [0, 0, 2500],
    ]);
  });

  test("an output changes a period after it is asked to, or at its timed edge", () => {
    const bench = new Bench({ heldSpeed_rpm: 3000 });
    bench.timedEdge = (20000 << 8) | 0b10;
    bench.control = () => result(Actuator.TimedEdge | (0b11 << 8));
    const [plain, timed, ...rest] = bench.run(0.001).plant.takeEdges();
    expect([plain.output, plain.level, plain.time_s, timed.output, rest]).toEqual([1, true, PERIOD_S, 2, []]);
    expect(timed.time_s).toBeCloseTo(82.5e-6, 12);
    expect(timed.position_rev).toBeCloseTo(50 * 82.5e-6, 12);
  });

  test("a train of pulses arrives whole, at its rate", () => {
    const bench = new Bench();
    bench.plant.exports.weighPulses(-4);
    bench.plant.exports.sendPulses(1001, 2.5);
    const counts = bench.run(0.1).callsOf("countPulses").flat();
    expect([counts.length, counts.reduce((sum, count) => sum + count)]).toEqual([401, -4004]);
  });
});
