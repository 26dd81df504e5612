// Frequency responses from the simulator's true shaft. The firmware's analyser has no part in them.
import type { Drive } from "../../host/index.ts";
import { curveOf, type ResponsePoint } from "../../host/tuning/figures.ts";
import { COUNTS, enable, Mode, newAxis, STEP_S } from "./axis.ts";

export type Complex = readonly [real: number, imaginary: number];

export function times(...factors: Complex[]): Complex {
  return factors.reduce(([a, b], [c, d]) => [a * c - b * d, a * d + b * c]);
}

export function over(numerator: Complex, [c, d]: Complex): Complex {
  return times(numerator, [c / (c * c + d * d), -d / (c * c + d * d)]);
}

export function sweep(from_Hz: number, to_Hz: number, ratio: number): number[] {
  return Array.from(
    { length: 1 + Math.log(to_Hz / from_Hz) / Math.log(ratio) },
    (_, n) => from_Hz * ratio ** n,
  );
}

/** Under a Hann window. */
function component(values: ArrayLike<number>, frequency_Hz: number): Complex {
  let [real, imaginary] = [0, 0];
  for (let n = 0; n < values.length; n++) {
    const value = (values[n]! - values[0]!) * Math.sin((Math.PI * n) / values.length) ** 2;
    real += value * Math.cos(2 * Math.PI * frequency_Hz * n * STEP_S);
    imaginary -= value * Math.sin(2 * Math.PI * frequency_Hz * n * STEP_S);
  }
  return [real, imaginary];
}

interface Experiment {
  /** Takes the sine, from -1 to 1, at every step. */
  excite: (wave: number) => void;
  input: string;
  output: string;
  /** What to make of the raw ratio. */
  scale?: (frequency_Hz: number) => Complex;
}

function respond(
  drive: Drive,
  frequencies_Hz: number[],
  { excite, input, output, scale }: Experiment,
): ResponsePoint[] {
  const values = frequencies_Hz.map((frequency_Hz) => {
    const steps = Math.round(Math.ceil(Math.max(4, 0.04 * frequency_Hz)) / frequency_Hz / STEP_S);
    const shake = (from: number): void => {
      for (let n = from; n < from + steps; n++) {
        excite(Math.cos(2 * Math.PI * frequency_Hz * n * STEP_S));
        drive.run(STEP_S);
      }
    };
    shake(0);
    const recording = drive.record([input, output]);
    shake(steps);
    const trace = recording.stop();
    // Differences leave a ratio as it is, and take a drift out.
    const [from, to] = [input, output].map((name) =>
      trace[name]!.slice(1).map((value, n) => value - trace[name]![n]!),
    );
    const [real, imaginary] = times(
      over(component(to!, frequency_Hz), component(from!, frequency_Hz)),
      scale?.(frequency_Hz) ?? [1, 0],
    );
    return { frequency_Hz, real, imaginary, coherence: 1 };
  });
  if (drive.faults.length) throw new Error(`The axis faulted under a small sine: ${drive.faults[0]!.code}.`);
  return curveOf(values, 0);
}

/** A tenth of rated torque about a mean, into a jammed shaft. About zero, dead time and its compensation take part. */
export async function currentLoop(mean_permille: number): Promise<ResponsePoint[]> {
  const drive = enable(await newAxis({ heldSpeed_rpm: 0 }, { "H07-05": 0 }), Mode.CyclicTorque);
  const excite = (wave: number): void => drive.write(0x6071, 0, mean_permille + Math.round(100 * wave));
  return respond(drive, sweep(100, 7000, 1.1), {
    excite,
    input: "torqueDemand_Nm",
    output: "shaft.torque_Nm",
  });
}

/** One rpm about 100 rpm, with a rigid load as large as the rotor and no feedforward. Friction sets the mean torque. */
export async function speedLoop(
  parameters: Record<string, number>,
  friction_Nm: number,
): Promise<ResponsePoint[]> {
  const drive = enable(await newAxis({ inertiaRatio: 1, friction_Nm }, parameters), Mode.CyclicVelocity);
  const excite = (wave: number): void => drive.write(0x60ff, 0, Math.round(((100 + wave) / 60) * COUNTS));
  excite(0);
  drive.run(0.2);
  return respond(drive, sweep(50, 5000, 1.07), {
    excite,
    input: "speedDemand_rpm",
    output: "shaft.speed_rpm",
  });
}

/** From the torque demand to a rigid shaft's travel in each step, over what an ideal inertia would give. */
export async function torquePath(): Promise<ResponsePoint[]> {
  const drive = enable(await newAxis({ inertiaRatio: 4 }, { "H07-05": 0, "H08-15": 400 }), Mode.CyclicTorque);
  const inertia_kgm2 = 5 * drive.motor.rotorInertia_kgm2;
  return respond(drive, sweep(30, 7000, 1.15), {
    excite: (wave) => drive.write(0x6071, 0, Math.round(100 * wave) + 0),
    input: "torqueDemand_Nm",
    output: "shaft.position_rev",
    scale(frequency_Hz) {
      const rate_rad_s = 2 * Math.PI * frequency_Hz;
      const difference: Complex = [1 - Math.cos(rate_rad_s * STEP_S), Math.sin(rate_rad_s * STEP_S)];
      return times(difference, [0, (2 * Math.PI * rate_rad_s * inertia_kgm2) / STEP_S]);
    },
  });
}
