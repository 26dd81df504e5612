import { Cascade } from "./cascade";
import { Cogging, Damper, FrictionSource, LoadCompensation } from "./compensation";
import { Feature, Features } from "./feature";
import { Notch, ShortMean, Smoother } from "./filters";
import { PERIOD_S, STEP_RATE_HZ, clamp, lesser } from "./numbers";
import { DisturbanceObserver, SpeedObserver, TORQUE_DELAY_S } from "./observers";
import { Shaper } from "./shaper";

export const NOTCHES = 5;
export const DAMPERS = 2;
export const COGGING_HARMONICS = 2;

/** A feature that is one number. */
export class Setting extends Feature {
  value: f32 = 0;

  /** 0 is off. */
  set(value: f32): void {
    this.value = value;
    this.turn(value != 0);
  }

  switchOff(): void {
    this.set(0);
  }
}

/** The cascade again, with all that can be added to it. The fast step comes here only while a feature is on. */
export class Refinements {
  readonly shaper: Shaper;
  /** The share of the model's speed and torque that is fed forward. */
  modelFeedforward: f32 = 1;
  /** One over the position loop's integral time. */
  readonly positionIntegral_per_s: Setting;
  /** PDFF: the share of the speed demand that is kept from the proportional term. */
  readonly withheldDemand: Setting;
  readonly integralLimit_Nm: Setting;
  readonly demandFilter: Smoother;
  readonly speedMean: ShortMean;
  readonly speedFilter: Smoother;
  readonly speedObserver: SpeedObserver;
  /** Whether that observer takes the speed from before the two filters. */
  observesRawSpeed: bool = false;
  readonly disturbanceObserver: DisturbanceObserver;
  readonly load: LoadCompensation;
  readonly notches: StaticArray<Notch> = new StaticArray<Notch>(NOTCHES);
  readonly torqueBiquad: Smoother;
  readonly secondTorqueFilter: Smoother;
  readonly dampers: StaticArray<Damper> = new StaticArray<Damper>(DAMPERS);
  readonly cogging: StaticArray<Cogging> = new StaticArray<Cogging>(COGGING_HARMONICS);
  private positionIntegral_rad_s: f32 = 0;
  private slowDemand_rad_s: f32 = NaN;
  /** What the position loop leaves for the speed loop in this step. */
  private modelTorque_Nm: f32 = 0;
  private frictionSpeed_rad_s: f32 = 0;

  constructor(
    features: Features,
    protected cascade: Cascade,
  ) {
    this.shaper = new Shaper(features);
    this.positionIntegral_per_s = new Setting(features);
    this.withheldDemand = new Setting(features);
    this.integralLimit_Nm = new Setting(features);
    this.demandFilter = new Smoother(features);
    this.speedMean = new ShortMean(features);
    this.speedFilter = new Smoother(features);
    this.speedObserver = new SpeedObserver(features);
    this.disturbanceObserver = new DisturbanceObserver(features, cascade.speedLoop);
    this.load = new LoadCompensation(features, cascade.speedLoop);
    this.torqueBiquad = new Smoother(features);
    this.secondTorqueFilter = new Smoother(features);
    for (let n = 0; n < NOTCHES; n++) this.notches[n] = new Notch(features);
    for (let n = 0; n < DAMPERS; n++) this.dampers[n] = new Damper(features);
    for (let n = 0; n < COGGING_HARMONICS; n++) this.cogging[n] = new Cogging(features);
  }

  /** How late a slow torque demand takes effect. */
  get torqueDelay_s(): f32 {
    let delay_s = TORQUE_DELAY_S + this.cascade.speedLoop.filter.timeConstant_s;
    for (let n = 0; n < NOTCHES; n++) delay_s += this.notches[n].delay_s;
    return delay_s + this.torqueBiquad.delay_s + this.secondTorqueFilter.delay_s;
  }

  /** Call it as the speed loop closes: what belongs to it has stood still meanwhile. */
  resetSpeedLoop(): void {
    this.positionIntegral_rad_s = 0;
    this.slowDemand_rad_s = NaN;
    this.demandFilter.reset();
    this.speedObserver.reset();
    this.disturbanceObserver.reset();
    this.load.reset();
    for (let n = 0; n < DAMPERS; n++) this.dampers[n].reset();
  }

  reset(): void {
    this.resetSpeedLoop();
    this.speedMean.reset();
    this.speedFilter.reset();
    this.torqueBiquad.reset();
    this.secondTorqueFilter.reset();
    for (let n = 0; n < NOTCHES; n++) this.notches[n].reset();
  }

  /** Returns the speed demand. The error and the profile's speed are those before shaping. */
  stepPosition(error_rad: f32, profile_rad_s: f32, speed_rad_s: f32, rad_per_count: f32): f32 {
    const cascade = this.cascade;
    const shaper = this.shaper;
    const rad_s_per_count = rad_per_count * STEP_RATE_HZ;
    if (shaper.isShaping) {
      error_rad -= shaper.lag * rad_per_count;
      profile_rad_s = shaper.earlyTravel * rad_s_per_count;
    }
    let demand_rad_s: f32;
    if (shaper.followsModel) {
      const share_rad_s = this.modelFeedforward * rad_s_per_count;
      demand_rad_s = cascade.positionGain_per_s * error_rad + share_rad_s * shaper.travel;
      this.modelTorque_Nm = cascade.speedLoop.inertia_kgm2 * share_rad_s * shaper.travelChange * STEP_RATE_HZ;
    } else {
      demand_rad_s = cascade.stepPosition(error_rad, profile_rad_s);
    }
    if (!this.positionIntegral_per_s.isOn) {
      this.positionIntegral_rad_s = 0;
    } else if (!cascade.speedLoop.saturated && abs(cascade.speedDemand_rad_s) < cascade.speedLimit_rad_s) {
      const rate = this.positionIntegral_per_s.value * PERIOD_S;
      this.positionIntegral_rad_s += rate * cascade.positionGain_per_s * error_rad;
    }
    const limit_rad_s = cascade.speedLimit_rad_s;
    demand_rad_s = clamp(demand_rad_s + this.positionIntegral_rad_s, -limit_rad_s, limit_rad_s);
    const source = this.load.source;
    const commanded_rad_s = source == FrictionSource.Model ? profile_rad_s : demand_rad_s;
    this.frictionSpeed_rad_s = source == FrictionSource.Feedback ? speed_rad_s : commanded_rad_s;
    return demand_rad_s;
  }

  filterSpeed(speed_rad_s: f32): f32 {
    if (this.speedMean.isOn) speed_rad_s = this.speedMean.step(speed_rad_s);
    return this.speedFilter.isOn ? this.speedFilter.step(speed_rad_s) : speed_rad_s;
  }

  /** Returns the filtered torque demand. */
  stepSpeed(demand_rad_s: f32, measured_rad_s: f32, holdsPosition: bool): f32 {
    const loop = this.cascade.speedLoop;
    let speed_rad_s = this.filterSpeed(measured_rad_s);
    let added_Nm = this.cascade.stepFeedforward(demand_rad_s);
    if (holdsPosition && this.shaper.followsModel) added_Nm = this.modelTorque_Nm;
    const known_Nm = this.load.isOn ? this.load.step(holdsPosition ? this.frictionSpeed_rad_s : 0) : <f32>0;
    if (this.disturbanceObserver.isOn) added_Nm += this.disturbanceObserver.step(speed_rad_s, known_Nm);
    if (this.speedObserver.isOn)
      speed_rad_s = this.speedObserver.step(this.observesRawSpeed ? measured_rad_s : speed_rad_s, loop);
    if (this.demandFilter.isOn) demand_rad_s = this.demandFilter.step(demand_rad_s);

    const error_rad_s = this.withhold(demand_rad_s) - speed_rad_s;
    let torque_Nm = this.filterTorque(loop.step(error_rad_s, added_Nm + known_Nm));
    const most_Nm = this.integralLimit_Nm.value;
    if (most_Nm != 0) loop.integral_Nm = clamp(loop.integral_Nm, -most_Nm, most_Nm);
    for (let n = 0; n < DAMPERS; n++) {
      const damper = this.dampers[n];
      if (damper.isOn) torque_Nm += loop.gain_Nms * damper.step(demand_rad_s - measured_rad_s);
    }
    return torque_Nm;
  }

  filterTorque(torque_Nm: f32): f32 {
    for (let n = 0; n < NOTCHES; n++) {
      const notch = this.notches[n];
      if (notch.isOn) torque_Nm = notch.step(torque_Nm);
    }
    if (this.torqueBiquad.isOn) torque_Nm = this.torqueBiquad.step(torque_Nm);
    if (this.secondTorqueFilter.isOn) torque_Nm = this.secondTorqueFilter.step(torque_Nm);
    const loop = this.cascade.speedLoop;
    return loop.filter.step(loop.limit(torque_Nm));
  }

  /** PDFF as the equivalent filter of the demand, which leaves the integral holding the load alone. */
  private withhold(demand_rad_s: f32): f32 {
    const rate = lesser(this.cascade.speedLoop.integralRate, 1);
    if (!this.withheldDemand.isOn || rate == 0 || isNaN(this.slowDemand_rad_s))
      this.slowDemand_rad_s = demand_rad_s;
    const fresh_rad_s = demand_rad_s - this.slowDemand_rad_s;
    this.slowDemand_rad_s += rate * fresh_rad_s + 1e-20;
    return demand_rad_s - this.withheldDemand.value * fresh_rad_s;
  }
}
