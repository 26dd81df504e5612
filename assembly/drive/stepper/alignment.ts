import { Rotation } from "../../control/rotation";
import { Cause } from "../cause";
import { Motion } from "../motion";

/** One swing takes 2^11 steps, an eighth of a second. The first catches the rotor, and the second measures. */
const SWING_SHIFT = 11;
const SWING_STEPS = 1 << SWING_SHIFT;
export const ALIGNMENT_STEPS = 2 * SWING_STEPS;
/** A full step, as an angle. */
const AMPLITUDE: f32 = 0x40000000;
/** How much of the field's swing the encoder must show. Friction takes some away. */
const LEAST_RESPONSE: f32 = 0.6;
const MOST_RESPONSE: f32 = 1.4;

/**
 * Finds the rotor's angle on an encoder that counts from anywhere. The field swings a full step each way
 * around angle 0. The encoder's mean is then angle 0, as friction cancels, and its swing proves it sound.
 */
export class Alignment {
  private phase: Rotation = new Rotation();
  private centre: u32 = 0;
  private sum: i64 = 0;
  private response: f32 = 0;

  constructor(private motion: Motion) {}

  /** Returns the field's angle for the nth step. */
  step(n: i32): u32 {
    const angle = this.motion.feedback.angle;
    if (n <= SWING_STEPS) {
      this.centre = angle;
      this.sum = 0;
      this.response = 0;
    }
    this.phase.set(n << (32 - SWING_SHIFT));
    const swing = <i32>(angle - this.centre);
    this.sum += swing;
    this.response += <f32>swing * this.phase.sin * (2 / (AMPLITUDE * <f32>SWING_STEPS));
    return <i32>(AMPLITUDE * this.phase.sin);
  }

  /** Corrects the feedback's angle, or raises a fault. */
  finish(): void {
    const motion = this.motion;
    if (this.response > LEAST_RESPONSE && this.response < MOST_RESPONSE)
      motion.feedback.angleOffset -= this.centre + <u32>(this.sum >> SWING_SHIFT);
    else
      motion.faults.raise(
        this.response < -LEAST_RESPONSE ? Cause.AngleSearchReversed : Cause.AngleSearchBlocked,
      );
  }
}
