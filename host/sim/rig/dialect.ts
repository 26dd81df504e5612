// The one place that knows how the devices' CiA 402 objects differ.
import type { Drive } from "../drive.ts";

export type Dimension = "position" | "speed" | "acceleration" | "torque";

/** What an object holds for one turn, one turn a second and one turn a second squared. */
export type Scale = Record<Exclude<Dimension, "torque">, number>;

/** Each is asked at each use, as a step may change the settings behind it. */
export interface Dialect {
  scale(drive: Drive): Scale;
  /** A change to the settings behind the scale waits for the next power-on. */
  isScaledAtPowerOn?: boolean;
  /** -1 where the objects of a dimension count against the drive's forward direction. */
  polarity?(drive: Drive, dimension: Dimension): number;
  /** How long a drive that has a holding brake ignores targets after it is enabled. */
  brakeRelease_ms?(drive: Drive): number;
  /** The statusword's bits that say that homing has ended well, if not those of CiA 402. */
  homeFoundBits?: number;
}

function uniform(unitsPerTurn: number): Scale {
  return { position: unitsPerTurn, speed: unitsPerTurn, acceleration: unitsPerTurn };
}

const POLARITY_BITS: Record<Dimension, number> = {
  position: 0x80,
  speed: 0x40,
  acceleration: 0,
  torque: 0x20,
};

/** By image. */
export const DIALECTS: Record<string, Dialect> = {
  sv660n: {
    scale: (drive) => uniform((drive.motor.encoderCounts * drive.read(0x6091, 2)) / drive.read(0x6091, 1)),
    polarity: (drive, dimension) => (drive.read(0x607e, 0) & POLARITY_BITS[dimension] ? -1 : 1),
    brakeRelease_ms: (drive) => drive.read(0x2002, 0x0a),
  },
  amd530b: { scale: (drive) => uniform(drive.read(0x2001, 0)) },
  ismk: {
    scale(drive) {
      const counts = drive.read(0x6410, 3);
      return { position: counts, speed: (60 * 512 * counts) / 1875, acceleration: (65536 * counts) / 4e6 };
    },
    brakeRelease_ms: (drive) => drive.read(0x6410, 0x12),
    isScaledAtPowerOn: true,
    homeFoundBits: 0x8000,
  },
};

// prettier-ignore
const MEASURED: Record<Dimension, number[]> = {
  position: [0x6062, 0x6064, 0x6065, 0x6067, 0x607a, 0x607c, 0x607d, 0x60b0, 0x60ba, 0x60bb, 0x60bc, 0x60bd, 0x60f4],
  speed: [0x606b, 0x606c, 0x607f, 0x6081, 0x6099, 0x60b1, 0x60ff],
  acceleration: [0x6083, 0x6084, 0x6085, 0x609a, 0x60c5, 0x60c6],
  torque: [0x6071, 0x6072, 0x6074, 0x6077, 0x60b2, 0x60e0, 0x60e1],
};

/** What a CiA 402 object measures, if a scale applies to it. Makers add entries of their own past the second. */
export function dimensionOf({ index, sub }: { index: number; sub: number }): Dimension | undefined {
  if (sub > 2) return undefined;
  return (Object.keys(MEASURED) as Dimension[]).find((dimension) => MEASURED[dimension].includes(index));
}
