import { Pin, Sensor } from "../../codes";
import { Cause } from "../cause";
import { Dwell } from "../dwell";
import { NO_FAULT } from "../faults";
import { Motion } from "../motion";
import { Sensors } from "../sensors";
import { Task } from "../task";

const BOTH_CHANNELS = Pin.SafeTorqueOff1 | Pin.SafeTorqueOff2;
/** Each bad encoder frame adds this to a score that loses 1 a tick: more than 1 bad frame in 160 builds it up. */
const BAD_FRAME_SCORE = 10;
const UNRELIABLE_SCORE = 320;

/** Watches the board's fault pins, its self-test and the safe torque off inputs. */
export class Hardware extends Task {
  /** The pins of the last step. */
  pins: u32 = 0;
  /** During the start-up test, a rail current means a short to earth. */
  isTestingEarth: bool = false;
  /** So many encoder frames in a row may be lost. */
  toleratedMisses: i32 = 3;
  missedFrames: i32 = 0;
  readonly safeTorqueOff: Dwell = new Dwell();
  readonly channelMismatch: Dwell = new Dwell();
  /** Whether safe torque off is a fault even in a drive that is not running. */
  reportsIdleSafeTorqueOff: bool = true;
  isRunning: bool = false;
  private badFrameScore: i32 = 0;
  private selfTestNumber: i32 = 0;

  constructor(
    private motion: Motion,
    private sensors: Sensors,
  ) {
    super();
  }

  /** Whether the hardware lets the bridge switch. */
  get allowsTorque(): bool {
    return (this.pins & BOTH_CHANNELS) == 0;
  }

  /** Call each step on which a pin other than an input is set, or a frame has just been missed. */
  stepPins(pins: u32): void {
    const faults = this.motion.faults;
    if (pins & Pin.PositiveRailOvercurrent)
      faults.raise(this.isTestingEarth ? Cause.EarthFault : Cause.OvercurrentPositiveRail);
    if (pins & Pin.NegativeRailOvercurrent)
      faults.raise(this.isTestingEarth ? Cause.EarthFault : Cause.OvercurrentNegativeRail);
    if (pins & Pin.CurrentInvalid) faults.raise(Cause.CurrentSampling);

    this.missedFrames = pins & Pin.EncoderInvalid ? min(this.missedFrames + 1, 0xffff) : 0;
    const isLost = this.missedFrames > this.toleratedMisses;
    faults.watch(Cause.EncoderTimeout, isLost && !faults.stands(Cause.EncoderAbsent));
    if (this.missedFrames == 1) this.badFrameScore += BAD_FRAME_SCORE;
    if (this.badFrameScore > UNRELIABLE_SCORE) {
      this.badFrameScore = 0;
      faults.raise(Cause.EncoderUnreliable);
    }
  }

  tick(): void {
    const faults = this.motion.faults;
    const open = this.pins & BOTH_CHANNELS;
    const matters = this.reportsIdleSafeTorqueOff || this.isRunning || faults.stands(Cause.SafeTorqueOff);
    faults.watch(Cause.SafeTorqueOff, this.safeTorqueOff.update(open == BOTH_CHANNELS) && matters);
    faults.watch(
      Cause.SafeTorqueOffMismatch,
      this.channelMismatch.update(open != 0 && open != BOTH_CHANNELS),
    );
    faults.watch(Cause.CurrentSampling, (this.pins & Pin.CurrentInvalid) != 0);
    faults.watch(Cause.GateSupply, abs(this.sensors.get(Sensor.GateSupply_V) - 5) > 0.5);
    if (this.badFrameScore > 0) this.badFrameScore--;

    const number = this.sensors.bits(Sensor.SelfTest);
    if (number == this.selfTestNumber) return;
    faults.watchRow(this.selfTestNumber == 0 ? NO_FAULT : faults.rowOfNumber(this.selfTestNumber), false);
    faults.watchRow(faults.rowOfNumber(number), true);
    this.selfTestNumber = number;
  }
}
