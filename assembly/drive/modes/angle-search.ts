import { SQRT2, lesser } from "../../control/numbers";
import { Cause } from "../cause";
import { Control } from "../motion";
import { Mode } from "./mode";

/** The current rises over this share of the first stage. */
const RISE_SHARE: f32 = 0.2;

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
  /** The field's amplitude, or 0 for the rated current. */
  current_A: f32 = 0;
  /** How long the search takes. In each of its stages the field turns by one electrical cycle. */
  steps: i32 = Stage.Finished * 8192;
  private stageSteps: i32 = 1;
  private turnEachStep: i32 = 0;
  private elapsed: i32 = 0;
  private firstLag: u32 = 0;
  private lagSum: i64 = 0;
  private startPosition: i64 = 0;

  reset(): void {
    this.isFinished = this.hasSucceeded = false;
    this.stageSteps = max(this.steps / Stage.Finished, 4);
    this.turnEachStep = <i32>(0x100000000 / <i64>this.stageSteps);
    this.elapsed = 0;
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
    const stage = this.elapsed / this.stageSteps;
    if (this.isFinished) return;
    if (this.elapsed % this.stageSteps == 0) this.beginStage(stage);

    const rated_A = SQRT2 * lesser(motion.plate.ratedCurrent_A, motion.plate.stageRatedCurrent_A);
    const risen = lesser(<f32>this.elapsed / (RISE_SHARE * <f32>this.stageSteps), 1);
    motor.loop.demandD_A = (this.current_A > 0 ? this.current_A : rated_A) * risen;
    motor.forcedAngle += stage < Stage.Turn ? this.turnEachStep : -this.turnEachStep;
    if (stage == Stage.Forward || stage == Stage.Backward) {
      this.lagSum += <i32>(motor.forcedAngle - feedback.angle - this.firstLag);
    }
    this.elapsed++;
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
      if (this.hasSucceeded)
        feedback.angleOffset += this.firstLag + <u32>(this.lagSum / (2 * this.stageSteps));
    }
    this.startPosition = feedback.position;
  }
}
