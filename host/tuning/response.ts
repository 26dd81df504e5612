import { z } from "zod";
import { Response } from "../generated/control-codes.ts";
import { Job, Order, Result, TUNER_ORDERS } from "../generated/tuning-codes.ts";
import type { Drive } from "../sim/drive.ts";
import { between, SetupError, validate } from "../sim/validate.ts";
import {
  bandwidthOf,
  curveOf,
  marginsOf,
  type Bandwidth,
  type Margins,
  type ResponsePoint,
} from "./figures.ts";
import { complete, motionOptions, resultOf, runJob, type MotionOptions, type Steps } from "./job.ts";

/** Each with the phase that it has at low frequencies. */
export const RESPONSES = {
  plant: { code: Response.Plant, title: "Plant", first_deg: -90 },
  "open-loop": { code: Response.OpenLoop, title: "Open loop", first_deg: -180 },
  "closed-loop": { code: Response.ClosedLoop, title: "Closed speed loop", first_deg: 0 },
  "current-loop": { code: Response.CurrentLoop, title: "Current loop", first_deg: 0 },
} as const;

export type ResponseName = keyof typeof RESPONSES;
export const RESPONSE_NAMES = Object.keys(RESPONSES) as ResponseName[];

export interface ResponseOptions extends MotionOptions {
  /** The default is the plant, in rad/s for each N m. */
  response?: ResponseName;
  /** The defaults are 6 and 5000. */
  from_Hz?: number;
  to_Hz?: number;
  /** The largest torque to shake with, in percent of rated. The default is 20. */
  excitation_percent?: number;
}

/** The open loop has margins, the two closed loops a bandwidth, and the plant the rest. */
export interface FrequencyResponse extends Partial<Margins>, Partial<Bandwidth> {
  response: ResponseName;
  points: ResponsePoint[];
  inertiaRatio?: number;
  resonance_Hz?: number | null;
  antiresonance_Hz?: number | null;
}

/** At a resonance the shaft's back EMF dents the current loop's response, over less than this ratio of frequencies. */
const RESONANCE_DIP = 1.25;

const responseOptions = z
  .strictObject({
    ...motionOptions,
    response: z.enum(RESPONSE_NAMES),
    from_Hz: between(1, 1000),
    to_Hz: between(10, 7900),
    excitation_percent: between(0.1, 100),
  })
  .partial();

function readCurve(drive: Drive, response: ResponseName): ResponsePoint[] {
  const float = (result: Result): number =>
    new Float32Array(Int32Array.of(resultOf(drive, result)).buffer)[0]!;
  const values = Array.from({ length: resultOf(drive, Result.PointCount) }, (_, point) => {
    drive.write(TUNER_ORDERS, Order.Point, point);
    return {
      frequency_Hz: float(Result.Frequency_Hz),
      real: float(Result.Real),
      imaginary: float(Result.Imaginary),
      coherence: float(Result.Coherence),
    };
  });
  return curveOf(values, RESPONSES[response].first_deg);
}

/** `measureResponse`, for a caller that runs the drive itself. */
export function* measureResponseInSteps(
  drive: Drive,
  options: ResponseOptions = {},
): Steps<FrequencyResponse> {
  validate(responseOptions, options, []);
  const { response = "plant", from_Hz = 6, to_Hz = 5000, excitation_percent } = options;
  if (to_Hz < 2 * from_Hz)
    throw new SetupError(
      ["to_Hz"],
      `${to_Hz} Hz must be at least twice the lowest frequency, ${from_Hz} Hz.`,
    );
  yield* runJob(drive, `Measuring the ${RESPONSES[response].title.toLowerCase()}`, Job.Response, options, {
    [Order.Response]: RESPONSES[response].code,
    [Order.Lowest_Hz]: from_Hz,
    [Order.Highest_Hz]: to_Hz,
    [Order.Excitation_permille]: excitation_percent && 10 * excitation_percent,
  });
  const points = readCurve(drive, response);
  if (response === "open-loop") return { response, points, ...marginsOf(points) };
  if (response === "closed-loop") return { response, points, ...bandwidthOf(points) };
  if (response === "current-loop") return { response, points, ...bandwidthOf(points, RESONANCE_DIP) };
  return {
    response,
    points,
    inertiaRatio: resultOf(drive, Result.InertiaRatio_percent) / 100,
    resonance_Hz: resultOf(drive, Result.Resonance_dHz) / 10 || null,
    antiresonance_Hz: resultOf(drive, Result.Antiresonance_dHz) / 10 || null,
  };
}

/**
 * Has the drive shake its machine and record a frequency response. It moves the motor, and leaves it disabled
 * where it began. The plant is measured on gains of the tuner's own, and the loops on the drive's parameters.
 */
export async function measureResponse(
  drive: Drive,
  options: ResponseOptions = {},
): Promise<FrequencyResponse> {
  return complete(drive, measureResponseInSteps(drive, options), options?.onProgress);
}
