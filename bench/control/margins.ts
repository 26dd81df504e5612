// The margins of a tuned axis, from its true machine and the documented meaning of its parameters.
import type { Drive } from "../../host/index.ts";
import { curveOf, marginsOf, type ResponsePoint } from "../../host/tuning/figures.ts";
import { STEP_S } from "./axis.ts";
import { over, sweep, times, type Complex } from "./truth.ts";

const SPRING_DAMPING = 0.02;
const NOTCHES = [
  ["H09-12", "H09-13", "H09-14"],
  ["H09-15", "H09-16", "H09-17"],
] as const;

function interpolated(curve: ResponsePoint[], frequency_Hz: number): Complex {
  const above = curve.findIndex((point) => point.frequency_Hz > frequency_Hz);
  const [from, to] = [curve[above - 1] ?? { frequency_Hz: 0, gain_dB: 0, phase_deg: 0 }, curve[above]!];
  const part = (frequency_Hz - from.frequency_Hz) / (to.frequency_Hz - from.frequency_Hz);
  const gain = 10 ** ((from.gain_dB + part * (to.gain_dB - from.gain_dB)) / 20);
  const phase = ((from.phase_deg + part * (to.phase_deg - from.phase_deg)) * Math.PI) / 180;
  return [gain * Math.cos(phase), gain * Math.sin(phase)];
}

/** From the torque to the motor's speed. */
function machineOf(drive: Drive): (frequency_Hz: number) => Complex {
  const { inertiaRatio, resonance_Hz } = drive.machine;
  const inertia_kgm2 = drive.motor.rotorInertia_kgm2 * (1 + inertiaRatio);
  return (frequency_Hz) => {
    const x = resonance_Hz ? frequency_Hz / resonance_Hz : 0;
    const spring = over(
      [1 - x * x * (1 + inertiaRatio), 2 * SPRING_DAMPING * x],
      [1 - x * x, 2 * SPRING_DAMPING * x],
    );
    return over(spring, [0, 2 * Math.PI * frequency_Hz * inertia_kgm2]);
  };
}

/** From the speed to the torque demand, with the position loop closed. */
function controllerOf(drive: Drive): (frequency_Hz: number) => Complex {
  const inertia_kgm2 = drive.motor.rotorInertia_kgm2 * (1 + drive.read("H08-15") / 100);
  const gain_Nms = 2 * Math.PI * (drive.read("H08-00") / 10) * inertia_kgm2;
  const integral = STEP_S / (drive.read("H08-01") / 1e5);
  const position = (STEP_S * drive.read("H08-02")) / 10;
  const filter = drive.read("H07-05") / 1e5 / STEP_S;
  const notches = NOTCHES.map((names) => names.map((name) => drive.read(name))).filter(
    ([at_Hz]) => at_Hz! < 8000,
  );
  return (frequency_Hz) => {
    const angle = 2 * Math.PI * frequency_Hz * STEP_S;
    const difference: Complex = [1 - Math.cos(angle), Math.sin(angle)];
    const [sumReal, sumImaginary] = over([1, 0], difference);
    return times(
      [gain_Nms * (1 + integral * (sumReal - 1)), gain_Nms * integral * sumImaginary],
      [1 + position * sumReal, position * sumImaginary],
      over([1, 0], [1 + filter * difference[0], filter * difference[1]]),
      ...notches.map(([at_Hz, width, depth]) => {
        const x = Math.tan(angle / 2) / Math.tan(Math.PI * at_Hz! * STEP_S);
        return over([1 - x * x, ((width! || 0.5) * x * depth!) / 100], [1 - x * x, (width! || 0.5) * x]);
      }),
    );
  };
}

/** `path` is the measured `torquePath`. The gain margin is the smaller of those upward and downward. */
export function trueMargins(drive: Drive, path: ResponsePoint[]): { phase_deg: number; gain_dB: number } {
  const [machine, controller] = [machineOf(drive), controllerOf(drive)];
  const values = sweep(0.5, 6000, 1.002).map((frequency_Hz) => {
    const [real, imaginary] = times(
      machine(frequency_Hz),
      controller(frequency_Hz),
      interpolated(path, frequency_Hz),
    );
    return { frequency_Hz, real, imaginary, coherence: 1 };
  });
  const curve = curveOf(values, -270);
  const upward = marginsOf(curve);
  const downward = marginsOf(curve.map((point) => ({ ...point, gain_dB: -point.gain_dB })));
  return {
    phase_deg: upward.phaseMargin_deg ?? 0,
    gain_dB: Math.min(upward.gainMargin_dB ?? 99, downward.gainMargin_dB ?? 99),
  };
}
