import { TICK_S, saturated } from "../../control/numbers";
import { Control, Motion } from "../motion";

export class GainSet {
  bandwidth_rad_s: f32 = 1;
  /** 0 for no integral. */
  integralTime_s: f32 = 0;
  positionGain_per_s: f32 = 1;
  positionIntegralTime_s: f32 = 0;
  torqueFilter_s: f32 = 0;
  /** Of a second-order torque filter, or 0 for the first order. */
  filterDamping: f32 = 0;
}

/** What calls for the second set. The last five apply only under position control. */
export enum Condition {
  Never,
  Input,
  Torque,
  SpeedDemand,
  Acceleration,
  /** Blends the two sets across the band of the hysteresis. */
  SpeedBand,
  FollowingError,
  Command,
  OutOfPosition,
  Speed,
  /** From the start of a command until it has ended and the speed has fallen. */
  CommandThenSpeed,
}

/** Two sets of gains, and the choice between them. */
export class GainSwitch {
  readonly first: GainSet = new GainSet();
  readonly second: GainSet = new GainSet();
  inertia_kgm2: f32 = 1;
  condition: Condition = Condition.Never;
  /** In the SI unit of the condition's quantity; counts for the following error. */
  level: f32 = 0;
  hysteresis: f32 = 0;
  /** Before the return to the first set. */
  delay_s: f32 = 0;
  /** Over which the position gain rises. It falls at once. */
  rampTime_s: f32 = 0;
  /** For `Condition.Input`. */
  input: bool = false;
  dropsIntegral: bool = false;
  /** 0 for the first set and 1 for the second. */
  share: f32 = 0;
  private positionShare: f32 = 0;
  private calm_s: f32 = 0;
  private lastDemand_rad_s: f32 = 0;

  constructor(private motion: Motion) {}

  /** Puts the settings into force. */
  apply(): void {
    if (this.condition == Condition.Never) this.share = this.positionShare = 0;
    const first = this.first;
    const second = this.second;
    const set = this.share < 0.5 ? first : second;
    const loop = this.motion.cascade.speedLoop;
    const refined = this.motion.refined;
    const bandwidth_rad_s =
      first.bandwidth_rad_s + this.share * (second.bandwidth_rad_s - first.bandwidth_rad_s);
    loop.configure(this.inertia_kgm2, bandwidth_rad_s, this.dropsIntegral ? 0 : set.integralTime_s);
    // A second set with no integral is for moving, and must not drop a hanging load meanwhile.
    loop.keepsIntegral = set == second && first.integralTime_s > 0;
    loop.filter.configure(set.filterDamping > 0 ? 0 : set.torqueFilter_s);
    refined.torqueBiquad.configure(set.filterDamping > 0 ? set.torqueFilter_s : 0, set.filterDamping);
    refined.positionIntegral_per_s.set(set.positionIntegralTime_s > 0 ? 1 / set.positionIntegralTime_s : 0);
    this.motion.cascade.positionGain_per_s =
      first.positionGain_per_s + this.positionShare * (second.positionGain_per_s - first.positionGain_per_s);
  }

  tick(): void {
    const share = this.wantedShare();
    const change = share - this.positionShare;
    if (share == this.share && change == 0) return;
    const isRise = change * (this.second.positionGain_per_s - this.first.positionGain_per_s) > 0;
    const isRamped = isRise && abs(change) * this.rampTime_s > TICK_S;
    this.positionShare = isRamped ? this.positionShare + copysign(TICK_S / this.rampTime_s, change) : share;
    this.share = share;
    this.apply();
  }

  private wantedShare(): f32 {
    const motion = this.motion;
    const condition = this.condition;
    if (motion.control > (condition >= Condition.FollowingError ? Control.Position : Control.Speed)) return 0;
    if (condition == Condition.Input) return this.input ? 1 : 0;
    if (condition == Condition.SpeedBand) {
      const above = abs(motion.trajectory.speed_rad_s) - (this.level - this.hysteresis);
      return above <= 0 ? 0 : above >= 2 * this.hysteresis ? 1 : above / (2 * this.hysteresis);
    }
    const isCalledFor = this.isCalledFor();
    this.calm_s = isCalledFor || this.share == 0 ? 0 : this.calm_s + TICK_S;
    return isCalledFor ? 1 : this.calm_s > this.delay_s ? 0 : this.share;
  }

  private isCalledFor(): bool {
    const motion = this.motion;
    // Not the position loop's output, which each switch would change and so switch again.
    const demand_rad_s = motion.trajectory.speed_rad_s;
    const acceleration_rad_s2 = (demand_rad_s - this.lastDemand_rad_s) / TICK_S;
    const hasCommand = motion.trajectory.velocity != 0 || motion.shapedDemand != motion.positionDemand;
    this.lastDemand_rad_s = demand_rad_s;
    switch (this.condition) {
      case Condition.Torque:
        return this.exceeds(motion.cascade.speedLoop.torque_Nm);
      case Condition.SpeedDemand:
        return this.exceeds(demand_rad_s);
      case Condition.Acceleration:
        return this.exceeds(acceleration_rad_s2);
      case Condition.FollowingError:
        return this.exceeds(<f32>saturated(motion.followingError));
      case Condition.Command:
        return hasCommand;
      case Condition.OutOfPosition:
        return hasCommand || !motion.isInWindow;
      case Condition.Speed:
        return this.exceeds(motion.feedback.smoothSpeed_rad_s);
      default:
        return hasCommand || (this.share != 0 && this.exceeds(motion.feedback.smoothSpeed_rad_s));
    }
  }

  private exceeds(value: f32): bool {
    return abs(value) > (this.share == 0 ? this.level + this.hysteresis : this.level - this.hysteresis);
  }
}
