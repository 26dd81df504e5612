import { SQRT2, lesser } from "../../control/numbers";
import { Cause } from "../cause";
import { Control } from "../motion";
import { Mode } from "./mode";

/** Each stage lasts this long: a whole electrical cycle is 2^13 steps, about half a second. */
const STAGE_SHIFT = 13;
const STAGE_STEPS = 1 << STAGE_SHIFT;
const RISE_STEPS: f32 = 1600;

enum Stage {
  /** The current rises while the field turns, which catches the rotor wherever it is. */
  Catch,
  Settle,
  Forward,
  Turn,
  Backward,
  Finished,
}

/**
 * Finds the rotor's electrical angle at encoder count 0. A field drags the rotor through one cycle each
 * way, and the mean lag between field and encoder is the offset, as friction cancels between the two.
 */
export class AngleSearch extends Mode {
  isFinished: bool = false;
  /** Whether the feedback's `angleOffset` is the result of the last search. */
  hasSucceeded: bool = false;
  private steps: i32 = 0;
  private firstLag: u32 = 0;
  private lagSum: i64 = 0;
  private startPosition: i64 = 0;

  reset(): void {
    this.isFinished = this.hasSucceeded = false;
    this.steps = 0;
    this.lagSum = 0;
  }

  engage(_isResuming: bool): void {
    const motor = this.motion.motor;
    this.motion.use(Control.Current);
    motor.isForced = true;
    motor.forcedAngle = this.motion.feedback.angle;
    motor.forcedSpeed_rad_s = 0;
  }

  step(): void {
    const motion = this.motion;
    const motor = motion.motor;
    const feedback = motion.feedback;
    const stage = this.steps >> STAGE_SHIFT;
    if (this.isFinished) return;
    if (this.steps % STAGE_STEPS == 0) this.beginStage(stage);

    const full_A = SQRT2 * lesser(motion.plate.ratedCurrent_A, motion.plate.stageRatedCurrent_A);
    motor.loop.demandD_A = full_A * lesser(<f32>this.steps / RISE_STEPS, 1);
    motor.forcedAngle += (stage < Stage.Turn ? 1 : -1) << (32 - STAGE_SHIFT);
    if (stage == Stage.Forward || stage == Stage.Backward) {
      this.lagSum += <i32>(motor.forcedAngle - feedback.angle - this.firstLag);
    }
    this.steps++;
  }

  private beginStage(stage: Stage): void {
    const motion = this.motion;
    const feedback = motion.feedback;
    if (stage == Stage.Forward) this.firstLag = motion.motor.forcedAngle - feedback.angle;
    if (stage == Stage.Turn || stage == Stage.Finished) {
      const moved = <f32>(
        ((feedback.position - this.startPosition) * feedback.direction * (stage == Stage.Turn ? 1 : -1))
      );
      const cycles = (moved * <f32>motion.plate.polePairs) / <f32>feedback.countsPerTurn;
      const isFollowing = abs(cycles - 1) < 0.4;
      if (!isFollowing)
        motion.faults.raise(cycles < -0.5 ? Cause.AngleSearchReversed : Cause.AngleSearchBlocked);
      this.hasSucceeded = isFollowing && stage == Stage.Finished;
      this.isFinished = !isFollowing || this.hasSucceeded;
      if (this.hasSucceeded) feedback.angleOffset += this.firstLag + <u32>(this.lagSum >> (STAGE_SHIFT + 1));
    }
    this.startPosition = feedback.position;
  }
}
