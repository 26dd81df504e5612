import { LowPass, lowPass } from "../../control/low-pass";
import { SQRT2, TICK_S, clamp } from "../../control/numbers";
import { Cause } from "../cause";
import { Control, Motion } from "../motion";
import { Task } from "../task";

/** A motor that has gained this share of its top speed against the torque is not given the rest of its time. */
const HOPELESS_SPEED: f32 = 0.2;

/** What dead time may add to a voltage, as a share of the bus. */
const VOLTAGE_DOUBT: f32 = 0.01;
const MISSING_VOLTAGE: f32 = 0.6;

/** The test of a stuck rotor: d current of this share of the q current, first one way and then the other. */
const PROBE_SHARE: f32 = 0.35;
const PROBE_AFTER_MS = 40;
const PROBE_HALF_MS = 60;
/** It turns the field by 0.67 rad in all, which moves a mirrored rotor by half as much. */
const PROBE_MOVE_RAD: f32 = 0.15;

/**
 * Detects a three-phase motor that does not obey. With its phases rotated, or its angle far out, it runs
 * against the torque. With two phases swapped the field is mirrored: the motor either limps along with its
 * back EMF in the wrong place, or sticks where it has no torque. That looks like a jam; but d current,
 * which a sound motor ignores, then moves it.
 */
export class Runaway extends Task {
  isEnabled: bool = false;
  torque_Nm: f32 = 0;
  speed_rad_s: f32 = 0;
  time_ms: i32 = 0;
  /** Stepped once a tick. */
  readonly speedFilter: LowPass = new LowPass();
  /** The share of the back EMF that is not where the encoder says it should be. */
  private shortfall: LowPass = lowPass(0.1, TICK_S);
  private contrary_ms: i32 = 0;
  private slowest_rad_s: f32 = f32.MAX_VALUE;
  private stuck_ms: i32 = 0;
  private stuckAt: i64 = 0;
  /** The positions during the probe, summed with weights that cancel any steady creep. */
  private probeSum: i64 = 0;

  constructor(private motion: Motion) {
    super();
  }

  tick(): void {
    const motion = this.motion;
    const speed_rad_s = this.speedFilter.step(motion.feedback.smoothSpeed_rad_s);
    const torque_Nm = motion.cascade.speedLoop.torque_Nm;
    const isWatched = this.isEnabled && torque_Nm != 0 && motion.control != Control.Current;
    // A test sine near a multiple of 1 kHz would look like a steady voltage to a tick.
    if (isWatched && !motion.refined.analyser.isOn) this.watchVoltage();
    else this.shortfall.output = 0;
    if (isWatched && abs(torque_Nm) >= this.torque_Nm) {
      this.watchSpeed(torque_Nm > 0 ? -speed_rad_s : speed_rad_s);
      this.watchStuckRotor();
    } else if (this.stuck_ms != 0) {
      this.watchSpeed(-1);
      this.endProbe();
      this.stuck_ms = 0;
    }
  }

  private watchVoltage(): void {
    const motion = this.motion;
    const plate = motion.plate;
    const loop = motion.motor.loop;
    const speed_rad_s = motion.feedback.smoothSpeed_rad_s * <f32>motion.feedback.direction;
    const expected_V = speed_rad_s * plate.torqueConstant_Nm_A * (SQRT2 / 3);
    const drop_V = plate.resistance_ohm * loop.currentQ_A;
    const doubt_V = abs(drop_V) + VOLTAGE_DOUBT * plate.nominalBus_V;
    const isRegulating =
      abs(loop.demandQ_A - loop.currentQ_A) < 0.25 * plate.ratedCurrent_A && loop.demandD_A == 0;
    const isTelling = abs(expected_V) > doubt_V && isRegulating;
    const shortfall: f32 = isTelling ? clamp(1 - (loop.voltageQ_V - drop_V) / expected_V, -2, 2) : 0;
    if (this.shortfall.step(shortfall) > MISSING_VOLTAGE) motion.faults.raise(Cause.Runaway);
  }

  private watchSpeed(against_rad_s: f32): void {
    if (against_rad_s < this.speed_rad_s || against_rad_s < this.slowest_rad_s) {
      this.contrary_ms = 0;
      this.slowest_rad_s = against_rad_s < this.speed_rad_s ? f32.MAX_VALUE : against_rad_s;
      return;
    }
    const isHopeless = against_rad_s - this.slowest_rad_s > HOPELESS_SPEED * this.motion.plate.maxSpeed_rad_s;
    if (++this.contrary_ms >= this.time_ms || isHopeless) this.motion.faults.raise(Cause.Runaway);
  }

  private watchStuckRotor(): void {
    const motion = this.motion;
    const loop = motion.motor.loop;
    const electrical_rad_per_count = motion.feedback.rad_per_count * <f32>motion.plate.polePairs;
    const moved = motion.feedback.position - this.stuckAt;
    if (this.stuck_ms == 0 || abs(<f32>moved) * electrical_rad_per_count > 2) {
      this.endProbe();
      this.stuckAt = motion.feedback.position;
      this.probeSum = 0;
      this.stuck_ms = 1;
      return;
    }
    const probed_ms = this.stuck_ms - PROBE_AFTER_MS;
    if (probed_ms > 2 * PROBE_HALF_MS) return;
    this.stuck_ms++;
    if (probed_ms < 0) return;
    if (probed_ms < 2 * PROBE_HALF_MS) {
      const isMiddle = abs(2 * probed_ms + 1 - 2 * PROBE_HALF_MS) < PROBE_HALF_MS;
      loop.demandD_A = (isMiddle ? PROBE_SHARE : -PROBE_SHARE) * loop.demandQ_A;
      this.probeSum += isMiddle ? moved : -moved;
      return;
    }
    loop.demandD_A = 0;
    const response_rad = (abs(<f32>this.probeSum) * electrical_rad_per_count) / <f32>PROBE_HALF_MS;
    if (response_rad > PROBE_MOVE_RAD) motion.faults.raise(Cause.Runaway);
  }

  private endProbe(): void {
    if (this.stuck_ms > PROBE_AFTER_MS) this.motion.motor.loop.demandD_A = 0;
  }
}
