// The torque-speed curves of the SMK60 motors: as their data sheets print them, and as the simulated FD125 gives them.
import { createDrive } from "../host/index.ts";

export interface Point {
  speed_rpm: number;
  torque_Nm: number;
}

export interface Curve {
  motor: string;
  supply_V: number;
  /** With no load first. */
  printed: Point[];
}

function curve(motor: string, supply_V: number, rated_Nm: number, speeds_rpm: number[]): Curve {
  return {
    motor,
    supply_V,
    printed: speeds_rpm.map((speed_rpm, times) => ({ speed_rpm, torque_Nm: times * rated_Nm })),
  };
}

/** The top speed with no load, and with one, two and three times the rated torque. */
export const SMK60_CURVES = [
  curve("SMK60S-0020", 24, 0.64, [2100, 1490, 830, 230]),
  curve("SMK60S-0020", 48, 0.64, [4300, 3260, 2470, 1530]),
  curve("SMK60S-0040", 24, 1.27, [2000, 1490, 940, 360]),
  curve("SMK60S-0040", 48, 1.27, [4000, 3200, 2480, 1800]),
];

const WARM_WINDING_C = 80;
const SPEED_STEP_RPM = 25;
const TOP_SPEED_RPM = 5000;
const TORQUE_MODE = 4;
/** The curve is flat at the peak torque, so a torque counts as given until this share of it is left. */
const NEARLY = 0.98;

/** The drive is asked for its peak torque, while a dynamometer raises the speed until no torque is left. */
export async function measure({ motor, supply_V }: Curve): Promise<Point[]> {
  const drive = await createDrive({
    device: "fd1x5",
    motor,
    machine: { supply_V, winding_C: WARM_WINDING_C, heldSpeed_rpm: 0 },
    parameters: { "6060:00": TORQUE_MODE, "6071:00": 3000 },
  });
  drive.write(0x6040, 0, 0x0f);
  drive.run(0.02);
  const points: Point[] = [];
  for (let speed_rpm = 0; speed_rpm <= TOP_SPEED_RPM; speed_rpm += SPEED_STEP_RPM) {
    drive.set({ heldSpeed_rpm: speed_rpm });
    drive.run(0.01);
    const recording = drive.record(["shaft.torque_Nm"]);
    drive.run(0.01);
    const samples = [...recording.stop()["shaft.torque_Nm"]];
    const torque_Nm = samples.reduce((sum, sample) => sum + sample) / samples.length;
    const [fault] = drive.faults;
    if (fault) throw new Error(`The ${motor} tripped with ${fault.code} at ${speed_rpm} rpm.`);
    points.push({ speed_rpm, torque_Nm });
    if (torque_Nm < 0) break;
  }
  return points;
}

/** How far each printed speed is from the measured one, as a share of the printed no-load speed. */
export function errorsOf({ printed }: Curve, measured: Point[]): number[] {
  return printed.map(({ speed_rpm, torque_Nm }) => {
    const least_Nm = NEARLY * torque_Nm;
    const n = measured.findLastIndex((point) => point.torque_Nm >= least_Nm);
    const [above, below] = [measured[n], measured[n + 1]];
    if (!above || !below) return NaN;
    const share = (above.torque_Nm - least_Nm) / (above.torque_Nm - below.torque_Nm);
    return (above.speed_rpm + share * SPEED_STEP_RPM - speed_rpm) / printed[0]!.speed_rpm;
  });
}
