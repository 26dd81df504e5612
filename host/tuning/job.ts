// Runs one of the firmware's tuner jobs, through objects 5F10h and 5F11h alone, as any master could.
import { z } from "zod";
import {
  Failure,
  Job,
  Order,
  Result,
  Stage,
  TUNER_ORDERS,
  TUNER_RESULTS,
} from "../generated/tuning-codes.ts";
import type { Drive } from "../sim/drive.ts";
import { between } from "../sim/validate.ts";

export interface TuningProgress {
  /** What the drive is doing, in a few words. */
  stage: string;
  /** From 0 to 1. */
  done: number;
}

/** A job under way. Whoever iterates must run the drive a little each time. Closing it early cancels the job. */
export type Steps<T> = Generator<TuningProgress, T, void>;

const STAGES: Record<Stage, string> = {
  [Stage.Idle]: "Waiting for the drive",
  [Stage.Starting]: "Taking hold of the load",
  [Stage.Inertia]: "Finding inertia and friction",
  [Stage.Response]: "Measuring the response",
  [Stage.Design]: "Choosing filters and gains",
  [Stage.Margins]: "Checking the margins",
  [Stage.TestMove]: "Timing a test move",
  [Stage.Cogging]: "Learning the cogging",
  [Stage.Returning]: "Going back to the start",
};

// prettier-ignore
const REASONS: Record<Exclude<Failure, Failure.None>, string> = {
  [Failure.NotReady]: "the drive cannot power the motor. It must be disabled and free of faults, with its supply on",
  [Failure.TravelTooShort]: "the travel is too short. Allow at least an eighth of a turn, within the soft limits",
  [Failure.Cancelled]: "it was cancelled",
  [Failure.Interrupted]: "a fault or an emergency stop interrupted it",
  [Failure.LimitReached]: "the axis met a limit switch. Give a travel that lies between the limits",
  [Failure.LeftTravel]: "the axis did not stay clear of the ends of its travel. Allow more, or start in the middle",
  [Failure.Blocked]: "the motor did not move the load. Look for a jam, a hard stop or a low torque limit",
  [Failure.Vibration]: "the axis vibrated, or stayed at its torque limit. Look for too high a gain, or a jam",
  [Failure.InertiaUnsteady]: "the inertia came out differently from move to move. Look for play, or allow more travel",
  [Failure.GainTooLow]: "no gain gave the margins. Look for play or a loose coupling",
  [Failure.NotSettled]: "the test move did not settle. Look for play or sticking, or ask for larger margins",
  [Failure.Stalled]: "it made no progress for two minutes. Allow a higher speed or a higher torque limit",
  [Failure.NoFeedback]: "the motor runs in open loop. Close the loop first, with 2024h = 2 or switch 8",
};

/** The drive gave a job up. Its parameters are as they were. */
export class TuningError extends Error {
  override name = "TuningError";

  /** `failure` is the value of 5F11h:03. */
  constructor(
    message: string,
    readonly failure: number,
  ) {
    super(message);
  }
}

export const motionOptions = {
  travel_rev: z
    .tuple([between(-1000, 0), between(0, 1000)], {
      error: "expected two numbers of turns, such as [-1, 1].",
    })
    .readonly(),
  speed_rpm: between(30, 3000),
  onProgress: z.custom<(progress: TuningProgress) => void>(
    (value) => typeof value === "function",
    "expected a function.",
  ),
};

export interface MotionOptions {
  /** How far the motor may turn each way from where it stands. The default is `[-1, 1]`. */
  travel_rev?: readonly [negative: number, positive: number];
  /** The most that it may reach. The default is 600. */
  speed_rpm?: number;
  onProgress?: (progress: TuningProgress) => void;
}

const CONTROLWORD = 0x6040;
const STATUSWORD = 0x6041;
const SHUTDOWN = 0x06;
/** Set in "operation enabled" and "quick stop active". */
const POWERED_BIT = 0x04;
const DISABLING_S = 3;
const SLICE_S = 0.005;
const SLICES_BETWEEN_PAUSES = 200;

export function resultOf(drive: Drive, result: Result): number {
  return drive.read(TUNER_RESULTS, result);
}

function* disable(drive: Drive): Steps<void> {
  if (!(drive.read(STATUSWORD, 0) & POWERED_BIT)) return;
  drive.write(CONTROLWORD, 0, SHUTDOWN);
  const end_s = drive.time_s + DISABLING_S;
  while (drive.read(STATUSWORD, 0) & POWERED_BIT && drive.time_s < end_s)
    yield { stage: STAGES[Stage.Idle], done: 0 };
}

/** Orders that are left out take their defaults. `title` begins the message of a failure. */
export function* runJob(
  drive: Drive,
  title: string,
  job: Job,
  { travel_rev, speed_rpm }: MotionOptions,
  more: Partial<Record<Order, number>> = {},
): Steps<void> {
  const orders: Partial<Record<number, number>> = {
    [Order.NegativeTravel_mrev]: travel_rev && Math.ceil(1000 * travel_rev[0]),
    [Order.PositiveTravel_mrev]: travel_rev && Math.floor(1000 * travel_rev[1]),
    [Order.Speed_rpm]: speed_rpm,
    ...more,
  };
  const isBusy = (): boolean => resultOf(drive, Result.Stage) !== Number(Stage.Idle);
  if (isBusy())
    throw new TuningError(`${title} cannot start: the drive's tuner is at work already.`, Failure.NotReady);
  yield* disable(drive);
  for (const { index, sub, default: usual } of drive.table.objects) {
    if (index === TUNER_ORDERS && sub > Number(Order.Job))
      drive.write(index, sub, Math.round(orders[sub] ?? usual) + 0);
  }
  drive.write(TUNER_ORDERS, Order.Job, job);
  try {
    while (isBusy())
      yield {
        stage: STAGES[resultOf(drive, Result.Stage) as Stage],
        done: resultOf(drive, Result.Progress_percent) / 100,
      };
  } finally {
    drive.write(TUNER_ORDERS, Order.Job, Job.None);
  }
  const failure: Failure = resultOf(drive, Result.Failure);
  if (failure === Failure.None) return;
  const faults = drive.faults.map(({ code, name }) => `${code} (${name})`);
  throw new TuningError(
    `${title} failed: ${REASONS[failure]}.${faults.length ? ` The drive shows ${faults.join(", ")}.` : ""}`,
    failure,
  );
}

/** Runs the drive until a job has ended, and lets other work in now and then. */
export async function complete<T>(
  drive: Drive,
  steps: Steps<T>,
  onProgress?: MotionOptions["onProgress"],
): Promise<T> {
  let last: TuningProgress | undefined;
  try {
    for (let slices = 1; ; slices++) {
      const next = steps.next();
      if (next.done) return next.value;
      if (next.value.stage !== last?.stage || next.value.done !== last.done) onProgress?.(next.value);
      last = next.value;
      drive.run(SLICE_S);
      if (slices % SLICES_BETWEEN_PAUSES === 0) await new Promise((resume) => setTimeout(resume));
    }
  } finally {
    steps.return(undefined as T);
  }
}
