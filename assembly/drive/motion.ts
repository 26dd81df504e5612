import { Cascade } from "../control/cascade";
import { Features } from "../control/feature";
import { STEP_RATE_HZ, clamp, lesser, saturated } from "../control/numbers";
import { Trajectory } from "../control/trajectory";
import { Coordinates } from "./coordinates";
import { Faults } from "./faults";
import { Feedback } from "./feedback";
import { Inputs } from "./inputs";
import { Motor } from "./motor";
import { Nameplate } from "./nameplate";
import { RefinedLoops } from "./refined-loops";
import { TravelLimits } from "./travel-limits";

/** The outermost loop that is closed. */
export enum Control {
  Position,
  Speed,
  Torque,
  /** The mode sets the current demands itself. */
  Current,
}

/** The position loop may ask for a little over top speed, or it could never catch up at top speed. */
const CATCH_UP: f32 = 1.05;
/** A bound on the lag that is preloaded for a bumpless change, should the position gain be tiny. */
const LONGEST_LAG_S: f32 = 0.1;

/** The ramps and limits that the profile modes and the stops share. Speeds and rates are magnitudes. */
export class Profile {
  speed_rad_s: f32 = 0;
  maxSpeed_rad_s: f32 = 0;
  acceleration_rad_s2: f32 = 0;
  deceleration_rad_s2: f32 = 0;
  quickDeceleration_rad_s2: f32 = 0;
  torqueSlope_Nm_s: f32 = 0;
  /** The axis is on its target when within this many counts for this long. */
  window: i64 = 0;
  windowTime_ms: i32 = 0;
  /** Below this speed the axis counts as stopped. */
  standstill_rad_s: f32 = 1;
}

/** All that a mode steers: it sets the trajectory or the torque, and this closes the loops around it. */
export class Motion {
  readonly plate: Nameplate;
  readonly faults: Faults = new Faults();
  readonly feedback: Feedback;
  readonly coordinates: Coordinates;
  readonly trajectory: Trajectory = new Trajectory();
  readonly cascade: Cascade;
  readonly refined: RefinedLoops;
  readonly profile: Profile = new Profile();
  readonly motor: Motor;
  readonly inputs: Inputs;
  readonly limits: TravelLimits;
  control: Control = Control.Speed;
  /** Whether a closed position loop stays closed in the speed modes, as a stepper's does. */
  keepsPosition: bool = false;
  /** For `Control.Torque`. */
  torqueDemand_Nm: f32 = 0;
  lowestSpeed_rad_s: f32 = 0;
  highestSpeed_rad_s: f32 = 0;
  private positiveTorque_Nm: f32 = 0;
  private negativeTorque_Nm: f32 = 0;
  private torqueCap_Nm: f32 = f32.MAX_VALUE;

  constructor() {
    const plate = new Nameplate();
    const feedback = new Feedback();
    const coordinates = new Coordinates();
    const inputs = new Inputs(feedback);
    this.plate = plate;
    this.feedback = feedback;
    this.coordinates = coordinates;
    this.inputs = inputs;
    this.limits = new TravelLimits(inputs, coordinates);
    const motor = new Motor(plate, feedback);
    const cascade = new Cascade();
    this.motor = motor;
    this.cascade = cascade;
    this.refined = new RefinedLoops(new Features(), cascade, feedback, motor);
  }

  /** Derives the loops' constants from the nameplate. */
  configure(): void {
    const plate = this.plate;
    this.feedback.configure(plate.encoderCounts, plate.polePairs, plate.hasAbsoluteEncoder);
    this.trajectory.configure(this.feedback.rad_per_count);
    this.motor.configure();
    this.cascade.speedLimit_rad_s = CATCH_UP * plate.maxSpeed_rad_s;
  }

  setTorqueLimits(positive_Nm: f32, negative_Nm: f32): void {
    this.positiveTorque_Nm = positive_Nm;
    this.negativeTorque_Nm = negative_Nm;
    this.capTorque(this.torqueCap_Nm);
  }

  /** A further limit, for as long as one mode needs it. */
  capTorque(cap_Nm: f32 = f32.MAX_VALUE): void {
    this.torqueCap_Nm = cap_Nm;
    const most_Nm = lesser(cap_Nm, this.motor.peakTorque_Nm);
    this.cascade.speedLoop.positiveLimit_Nm = lesser(this.positiveTorque_Nm, most_Nm);
    this.cascade.speedLoop.negativeLimit_Nm = lesser(this.negativeTorque_Nm, most_Nm);
  }

  get isAtRest(): bool {
    return abs(this.feedback.smoothSpeed_rad_s) < this.profile.standstill_rad_s;
  }

  /** Where the mode tells the axis to be. Without position control, that is where it is. */
  get positionDemand(): i64 {
    return this.control == Control.Position ? this.trajectory.position : this.feedback.position;
  }

  /** Where the position loop tells it to be: the same, after the command filters. */
  get shapedDemand(): i64 {
    const shaper = this.refined.shaper;
    return shaper.isShaping ? this.positionDemand - <i64>nearest(shaper.lag) : this.positionDemand;
  }

  get followingError(): i64 {
    return this.shapedDemand - this.feedback.position;
  }

  /** Whether the axis is within the position window of the mode's demand, with little left in the filters. */
  get isInWindow(): bool {
    const window = this.profile.window;
    return abs(this.positionDemand - this.feedback.position) <= window && abs(this.followingError) <= window;
  }

  /** Call it after a change to the shaper's stages. */
  reshape(): void {
    this.refined.shaper.prepare();
    this.refined.reshape(this.trajectory);
  }

  /** A stop must not wait for the command filters: the trajectory goes on from their output. */
  bypassShaping(): void {
    const shaper = this.refined.shaper;
    const trajectory = this.trajectory;
    if (shaper.isShaping && this.control == Control.Position) {
      trajectory.moveTo(this.shapedDemand);
      trajectory.setVelocity(
        trajectory.velocityOf(shaper.travel * this.feedback.rad_per_count * STEP_RATE_HZ),
      );
    } else if (shaper.isShaping && this.control == Control.Speed) {
      trajectory.setVelocity(trajectory.velocityOf(this.cascade.speedDemand_rad_s));
    }
    shaper.suspend();
  }

  /** Forgets all demands, as the power goes on or off. A turning motor is taken over at its speed. */
  release(): void {
    this.control = Control.Speed;
    this.motor.isForced = false;
    this.motor.loop.reset();
    this.followActualSpeed();
    this.cascade.reset(this.trajectory.speed_rad_s);
    this.refined.reset();
    this.refined.reshape(this.trajectory);
  }

  /** Closes the speed loop, with the present speed as its demand. */
  followActualSpeed(): void {
    this.use(Control.Speed);
    this.refined.shaper.suspend();
    const speed_rad_s = this.isAtRest ? <f32>0 : this.feedback.smoothSpeed_rad_s;
    this.trajectory.setVelocity(this.trajectory.velocityOf(speed_rad_s));
    this.cascade.speedDemand_rad_s = speed_rad_s;
  }

  /** Changes the outermost loop with no step in speed or torque. */
  use(control: Control): void {
    const before = this.control;
    if (control == before || (control == Control.Speed && before == Control.Position && this.keepsPosition))
      return;
    const cascade = this.cascade;
    const trajectory = this.trajectory;
    this.bypassShaping();
    this.control = Control.Speed;
    if (before == Control.Torque) this.refined.endTorqueMode();
    if (before != Control.Position && before != Control.Speed) this.followActualSpeed();
    if (before == Control.Position && (trajectory.velocity != 0 || !this.isAtRest)) {
      trajectory.setVelocity(trajectory.velocityOf(cascade.speedDemand_rad_s));
    }

    this.control = control;
    if (control == Control.Position) {
      const longest_rad = abs(trajectory.speed_rad_s) * LONGEST_LAG_S;
      const lag_rad = clamp(cascade.beginPositionControl(trajectory.speed_rad_s), -longest_rad, longest_rad);
      trajectory.moveTo(this.feedback.position + <i64>(lag_rad / this.feedback.rad_per_count));
    } else if (control == Control.Torque) {
      this.torqueDemand_Nm = cascade.speedLoop.torque_Nm;
      this.refined.beginTorqueMode();
      trajectory.setVelocity(0);
    }
    if (this.refined.shaper.isOn) this.refined.reshape(trajectory);
  }

  /** Runs the outer loops, and sets the current demand. */
  @inline
  step(): void {
    const control = this.control;
    if (control > Control.Speed || this.refined.features.onCount != 0) {
      this.stepRefined();
      return;
    }
    const cascade = this.cascade;
    let demand_rad_s = this.trajectory.speed_rad_s;
    if (control == Control.Position) demand_rad_s = cascade.stepPosition(this.error_rad, demand_rad_s);
    const torque_Nm = cascade.stepSpeed(demand_rad_s, this.feedback.speed_rad_s);
    this.motor.loop.demandQ_A = this.motor.currentFor(torque_Nm);
  }

  @inline
  private get error_rad(): f32 {
    const counts = <f32>saturated(this.trajectory.position - this.feedback.position);
    const fraction = <f32>(<i32>(this.trajectory.fraction >> 8)) * (1 / <f32>0x1000000);
    return (counts + fraction) * this.feedback.rad_per_count;
  }

  private stepRefined(): void {
    const refined = this.refined;
    if (this.control == Control.Position) refined.holdPosition(this.trajectory, this.error_rad);
    else if (this.control == Control.Speed) refined.holdSpeed(this.trajectory.speed_rad_s);
    else if (this.control == Control.Torque)
      refined.passTorque(this.torqueDemand_Nm, this.lowestSpeed_rad_s, this.highestSpeed_rad_s);
  }
}
