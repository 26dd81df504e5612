// The one place that knows in which units a device's objects are.
import type { Drive } from "../drive.ts";

export type Dimension = "position" | "speed" | "acceleration" | "torque";

/** What an object holds for one turn, one turn a second, one turn a second squared and one newton metre. */
export type Scale = Record<Dimension, number>;

export interface Nameplate {
  encoderCounts: number;
  ratedTorque_Nm: number;
  maxSpeed_rpm: number;
}

function geared(drive: Drive, motor: Nameplate): Scale {
  const counts = (motor.encoderCounts * drive.read(0x6091, 2)) / drive.read(0x6091, 1);
  return { position: counts, speed: counts, acceleration: counts, torque: 1000 / motor.ratedTorque_Nm };
}

/** By image. Asked at each use, as a step may change the gear ratio. */
export const SCALES: Record<string, (drive: Drive, motor: Nameplate) => Scale> = { sv660n: geared };

const MEASURED: Record<Dimension, number[]> = {
  position: [
    0x6062, 0x6064, 0x6065, 0x6067, 0x607a, 0x607c, 0x607d, 0x60b0, 0x60ba, 0x60bb, 0x60bc, 0x60bd, 0x60f4,
  ],
  speed: [0x606b, 0x606c, 0x607f, 0x6081, 0x6099, 0x60b1, 0x60ff],
  acceleration: [0x6083, 0x6084, 0x6085, 0x609a, 0x60c5, 0x60c6],
  torque: [0x6071, 0x6072, 0x6074, 0x6077, 0x60b2, 0x60e0, 0x60e1],
};

/** What a CiA 402 object measures, if a scale applies to it. */
export function dimensionOf(index: number): Dimension | undefined {
  return (Object.keys(MEASURED) as Dimension[]).find((dimension) => MEASURED[dimension].includes(index));
}
