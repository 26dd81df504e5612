import { TICK_S, directionOf, greater, signOf } from "../control/numbers";
import { Mode } from "./modes/mode";
import { Stop } from "./modes/stop";
import { Control, Motion } from "./motion";
import { Rest, Slowdown, StopRule, StopRules, needsPower, restOf, slowdownOf } from "./stop-rule";

/** Why the mode is not in charge. Each outranks those before it. */
export enum Interruption {
  None,
  Halt,
  Overtravel,
  /** A quick stop, an emergency stop, a fault or a disable: only `run` ends it. */
  Order,
}

/** A motor that will not stay at rest is let go this long after its stop has ended. */
const LONGEST_SETTLING_MS = 200;

/** When the holding brake opens and closes. */
export class BrakeTiming {
  isFitted: bool = false;
  /** From opening the brake to the first move. */
  releaseTime_ms: i32 = 0;
  /** From closing the brake to taking the power off. */
  engageTime_ms: i32 = 0;
  /** A turning motor's brake closes below this speed, or after this long. */
  engageSpeed_rad_s: f32 = 0;
  longestWait_ms: i32 = 0;
}

/** Decides who steers the axis, and puts the power, the dynamic brake and the holding brake in order around it. */
export class Sequencer {
  readonly rules: StopRules = new StopRules();
  readonly brake: BrakeTiming = new BrakeTiming();
  readonly stopper: Stop;
  /** Who is stepped while the power is on. */
  driver: Mode;
  /** Who should be, when nothing interrupts. */
  mode: Mode;
  interruption: Interruption = Interruption.Order;
  isPowered: bool = false;
  isShorted: bool = false;
  isBrakeOpen: bool = false;
  /** A stop that is to end unpowered loses its power after this long. 0 for never. */
  longestStop_ms: i32 = 0;
  /** A motor that has just been stopped swings back, so it keeps its power until it has rested this long. */
  settling_ms: i32 = 0;
  private rule: StopRule = Slowdown.Coast | Rest.Free;
  private wantsHalt: bool = false;
  private hasRested: bool = false;
  private sinceStop_ms: i32 = 0;
  private restedAt_ms: i32 = 0;
  private settledAt_ms: i32 = 0;
  private sinceBrake_ms: i32 = i32.MAX_VALUE;

  constructor(private motion: Motion) {
    const stopper = new Stop(motion);
    this.stopper = stopper;
    this.driver = stopper;
    this.mode = stopper;
  }

  /** Whether a stop has come to its end: at rest and locked, or unpowered. */
  get hasStopped(): bool {
    return (
      !this.isPowered ||
      (restOf(this.rule) == Rest.Locked && this.driver == this.stopper && this.stopper.isDone)
    );
  }

  /** Powers the motor if need be, and hands it to a mode. */
  run(mode: Mode): void {
    if (this.interruption != Interruption.Order) this.mode.leave();
    this.mode = mode;
    mode.reset();
    if (this.interruption == Interruption.Order || this.interruption == Interruption.None) this.resume(false);
    this.halt(this.wantsHalt);
  }

  /** Stops for good. A fault may have spoilt the demands, so its stop starts from the measured speed. */
  stop(rule: StopRule, isFault: bool): void {
    if (this.interruption != Interruption.Order) this.mode.leave();
    this.interruption = Interruption.Order;
    this.begin(rule, !isFault);
  }

  halt(isWanted: bool): void {
    this.wantsHalt = isWanted;
    const halts = isWanted && this.mode.canHalt;
    if (halts && this.interruption == Interruption.None) {
      this.interruption = Interruption.Halt;
      this.begin(this.mode.haltRule(this.rules.halt), true);
    } else if (!halts && this.interruption == Interruption.Halt) {
      this.resume(true);
    }
  }

  /** Call each step on which an end of travel is reached, or an overtravel stop stands. */
  mindLimits(): void {
    const motion = this.motion;
    const limits = motion.limits;
    const mode = this.mode;
    if (this.interruption == Interruption.Overtravel) {
      const wish = mode.wish();
      if (limits.blocks(wish) && !mode.ownsLimits) {
        mode.abandon();
      } else if (this.hasRested && (wish != 0 || limits.reached == 0 || mode.ownsLimits)) {
        this.resume(true);
        this.halt(this.wantsHalt);
      }
    } else if (
      this.interruption != Interruption.Order &&
      !mode.ownsLimits &&
      this.rules.overtravel != Slowdown.Ignore
    ) {
      const isDrifting = motion.control == Control.Torque && !motion.isAtRest;
      const heading = isDrifting
        ? directionOf(motion.feedback.smoothSpeed_rad_s)
        : signOf(motion.trajectory.velocity);
      const isStarting = heading == 0 && this.interruption == Interruption.None;
      if (!limits.blocks(isStarting ? mode.wish() : heading)) return;
      if (motion.control == Control.Position && limits.admits(motion.trajectory.position)) return;
      mode.abandon();
      this.interruption = Interruption.Overtravel;
      this.begin(this.rules.overtravel, true);
    }
  }

  tick(): void {
    this.sinceBrake_ms += i32(this.sinceBrake_ms < i32.MAX_VALUE);
    if (this.interruption == Interruption.None) {
      if (this.driver != this.mode && !this.isBrakeOpening) this.handOver(false);
      return;
    }
    this.sinceStop_ms += i32(this.sinceStop_ms < i32.MAX_VALUE);
    if (!this.hasRested) this.restedAt_ms = this.sinceStop_ms;
    if (this.isPowered ? this.stopper.isDone : this.motion.isAtRest) this.hasRested = true;
    if (restOf(this.rule) == Rest.Locked && this.isPowered) return;
    this.closeBrakeWhenSlow();
    if (!this.motion.isAtRest) this.settledAt_ms = this.sinceStop_ms + this.settling_ms;
    if (!this.isPowered) this.holdUnpowered();
    else if (this.brake.isFitted ? this.isBrakeClosed : this.hasSettled || this.isOverdue) this.powerOff();
  }

  private get isBrakeOpening(): bool {
    return this.brake.isFitted && this.sinceBrake_ms <= this.brake.releaseTime_ms;
  }

  private get isBrakeClosed(): bool {
    return !this.isBrakeOpen && this.sinceBrake_ms > this.brake.engageTime_ms;
  }

  private get hasSettled(): bool {
    const now_ms = this.sinceStop_ms;
    return this.hasRested && (now_ms >= this.settledAt_ms || now_ms - this.restedAt_ms > LONGEST_SETTLING_MS);
  }

  private get isOverdue(): bool {
    return this.longestStop_ms > 0 && this.sinceStop_ms > this.longestStop_ms;
  }

  private resume(isResuming: bool): void {
    this.interruption = Interruption.None;
    if (!this.isPowered) {
      this.isPowered = true;
      this.isShorted = false;
      this.motion.release();
    }
    this.setBrake(true);
    if (!this.isBrakeOpening) {
      this.handOver(isResuming);
    } else if (this.driver != this.stopper || this.motion.control != Control.Position) {
      this.driver = this.stopper;
      this.motion.use(Control.Position);
      this.stopper.begin(Slowdown.QuickRamp, this.motion.profile.quickDeceleration_rad_s2, true);
    }
  }

  private handOver(isResuming: bool): void {
    this.driver = this.mode;
    this.mode.engage(isResuming);
  }

  private begin(rule: StopRule, trustsDemand: bool): void {
    const motion = this.motion;
    const wasPowered = this.isPowered;
    this.rule = rule;
    this.hasRested = false;
    this.settledAt_ms = 0;
    this.driver = this.stopper;
    if (wasPowered) this.sinceStop_ms = 0;
    if (wasPowered && needsPower(rule)) {
      const slowdown = slowdownOf(rule);
      let rate_rad_s2 =
        slowdown == Slowdown.ProfileRamp
          ? this.mode.deceleration_rad_s2
          : motion.profile.quickDeceleration_rad_s2;
      if (this.brake.isFitted && restOf(rule) != Rest.Locked) {
        // The brake will close when its wait is over, and it is made for holding, not for braking.
        const wait_s = <f32>this.brake.longestWait_ms * TICK_S;
        rate_rad_s2 = greater(rate_rad_s2, abs(motion.feedback.smoothSpeed_rad_s) / wait_s);
      }
      this.stopper.begin(slowdown, rate_rad_s2, trustsDemand);
    } else {
      this.powerOff();
    }
    if (restOf(rule) != Rest.Locked || !this.isPowered) this.closeBrakeWhenSlow();
  }

  private powerOff(): void {
    if (this.isPowered) this.sinceStop_ms = 0;
    this.isPowered = false;
    this.motion.release();
    this.holdUnpowered();
  }

  private holdUnpowered(): void {
    const isBraking = !this.hasRested && slowdownOf(this.rule) == Slowdown.DynamicBrake;
    this.isShorted = isBraking || restOf(this.rule) == Rest.DynamicBrake;
  }

  private closeBrakeWhenSlow(): void {
    const isSlow = abs(this.motion.feedback.smoothSpeed_rad_s) <= this.brake.engageSpeed_rad_s;
    if (isSlow || this.sinceStop_ms >= this.brake.longestWait_ms) this.setBrake(false);
  }

  private setBrake(isOpen: bool): void {
    isOpen = isOpen && this.brake.isFitted;
    if (isOpen != this.isBrakeOpen) this.sinceBrake_ms = 0;
    this.isBrakeOpen = isOpen;
  }
}
