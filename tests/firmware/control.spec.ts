import { LowPass } from "../../assembly/control/low-pass";
import { decay, floorMod, rounded, saturated, scaled } from "../../assembly/control/numbers";
import { Rotation } from "../../assembly/control/rotation";
import { Trajectory } from "../../assembly/control/trajectory";

describe("numbers", () => {
  test("scaling is exact where a plain product would overflow", () => {
    expect(scaled(4_000_000_000_000_000_000, 3_000_000_000, 4_000_000_000)).toBe(3_000_000_000_000_000_000);
    expect(scaled(-7, 1, 2)).toBe(-4);
    expect(scaled(10, 1, 3)).toBe(3);
  });

  test("rounding and narrowing saturate", () => {
    expect(rounded(-2.5)).toBe(-3);
    expect(rounded(1e30)).toBe(i32.MAX_VALUE);
    expect(saturated(-5_000_000_000)).toBe(i32.MIN_VALUE);
  });

  test("the floor modulus is never negative", () => {
    expect(floorMod(-1, 360)).toBe(359);
    expect(floorMod(720, 360)).toBe(0);
  });

  test("decay is the exponential", () => {
    for (let x: f32 = 0; x < 15; x += 0.37) expect(Math.abs(decay(x) - Math.exp(-x))).toBeLessThan(2e-6);
  });
});

describe("rotation", () => {
  test("sine and cosine are good to 1e-6 all round", () => {
    const rotation = new Rotation();
    let worst = 0.0;
    for (let n: u32 = 0; n < 20000; n++) {
      const angle = n * 2654435761;
      const angle_rad = (<f64>angle / 4294967296.0) * 2 * Math.PI;
      rotation.set(angle);
      worst = Math.max(
        worst,
        Math.hypot(rotation.sin - Math.sin(angle_rad), rotation.cos - Math.cos(angle_rad)),
      );
    }
    expect(worst).toBeLessThan(1e-6);
  });
});

describe("low-pass", () => {
  test("it reaches 63 % after its time constant", () => {
    const filter = new LowPass();
    filter.configure(0.05);
    for (let n = 0; n < 800; n++) filter.step(1);
    expect(<f64>filter.output).toBeCloseTo(1 - Math.exp(-1), 3);
  });

  test("it is a wire at zero", () => {
    const filter = new LowPass();
    filter.configure(0);
    expect(filter.step(3)).toBe(3);
  });
});

describe("trajectory", () => {
  test("a trapezoid takes distance over speed plus speed over acceleration, and ends on the count", () => {
    const trajectory = new Trajectory();
    trajectory.configure(0.001);
    const speed = trajectory.speedLimitOf(100);
    const acceleration = trajectory.accelerationOf(1000);
    let steps = 0;
    while (!trajectory.approach(50_001, speed, acceleration, acceleration)) steps++;
    expect(<f64>steps / 16000).toBeCloseTo(50.001 / 100 + 100.0 / 1000, 3);
    expect(trajectory.position).toBe(50_001);
  });

  test("a ramp through zero slows at one rate and leaves at the other", () => {
    const trajectory = new Trajectory();
    trajectory.setVelocity(1000);
    let steps = 0;
    for (; trajectory.velocity != -1000; steps++) trajectory.ramp(-1000, 10, 100);
    expect(steps).toBe(1000 / 100 + 1000 / 10);
  });
});
