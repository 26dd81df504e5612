import { Feature } from "./feature";
import { AverageStage, LagStage, ModelStage, Stage, SwingStage } from "./shaping-stages";

/** With less than this many counts to go, a filter's endless tail is cut off. */
const NEGLIGIBLE: f32 = 0.02;
const SWINGS = 3;

/**
 * Smooths the position command. Set the stages, then call `prepare` and `update`. A filter cannot change under a moving
 * command without a jump in position or speed, so new settings wait until the command is at rest.
 */
export class Shaper extends Feature {
  /** Limits a profile's jerk. It alone also acts under speed control. */
  readonly jerk: AverageStage = new AverageStage();
  readonly lowPass: LagStage = new LagStage();
  readonly average: AverageStage = new AverageStage();
  readonly secondAverage: AverageStage = new AverageStage();
  readonly swings: StaticArray<SwingStage> = [new SwingStage(), new SwingStage(), new SwingStage()];
  readonly model: ModelStage = new ModelStage();
  /** Holds the position back while its feedforward goes ahead. */
  readonly delay: LagStage = new LagStage();
  /** Counts by which the shaped position is behind the command. */
  lag: f32 = 0;
  /** The shaped travel of the last step in counts: before `delay`, after it, and its change before it. */
  earlyTravel: f32 = 0;
  travel: f32 = 0;
  travelChange: f32 = 0;
  followsModel: bool = false;
  /** False while it is suspended, or waits for its first rest. */
  isShaping: bool = false;
  private limitsJerk: bool = false;
  /** Whether the stages are empty, and hold the latest settings. */
  private isReady: bool = false;
  /** The same, but it outlasts `suspend`. */
  private isUntouched: bool = false;
  private hasStages: bool = false;
  private isBusy: bool = false;

  /** Takes note of new settings. */
  prepare(): void {
    for (let n = 0; n < SWINGS; n++) this.swings[n].prepare();
    this.isUntouched = false;
  }

  update(isCommandAtRest: bool): void {
    const isEmpty = this.isReady || !this.isShaping;
    this.isReady = false;
    this.turn(true);
    if (isEmpty && isCommandAtRest) this.restart();
  }

  /** Forgets the lag, and lets the command pass until it is next at rest. */
  suspend(): void {
    this.isShaping = this.isReady = this.followsModel = this.limitsJerk = false;
    this.lag = this.delay.lag = this.earlyTravel = this.travel = this.travelChange = 0;
  }

  /** Clears every setting. Use it at rest. */
  switchOff(): void {
    this.jerk.time_s = this.average.time_s = this.secondAverage.time_s = 0;
    this.lowPass.timeConstant_s = this.delay.timeConstant_s = this.model.gain_per_s = 0;
    for (let n = 0; n < SWINGS; n++) this.swings[n].frequency_Hz = 0;
    this.isUntouched = false;
    this.suspend();
    this.turn(false);
  }

  /** Takes the command's travel in this step. */
  step(travel: f32): void {
    if (travel == 0 && this.isReady) return;
    this.isReady = this.isUntouched = false;
    this.isBusy = travel != 0;
    if (this.isShaping) {
      this.lag = 0;
      travel = this.pass(this.jerk, travel);
      for (let n = SWINGS - 1; n >= 0; n--) travel = this.pass(this.swings[n], travel);
      travel = this.pass(this.lowPass, travel);
      travel = this.pass(this.average, travel);
      travel = this.pass(this.secondAverage, travel);
      travel = this.pass(this.model, travel);
      this.travelChange = travel - this.earlyTravel;
      this.earlyTravel = travel;
      this.travel = this.delay.step(travel);
      this.lag += this.delay.lag;
    }
    if (this.isBusy || abs(this.delay.lag) > NEGLIGIBLE) return;
    if (!this.isShaping || !(this.jerk.isBusy || this.average.isBusy || this.secondAverage.isBusy))
      this.restart();
  }

  /** Under speed control: returns the speed to ask for. */
  stepSpeed(speed: f32): f32 {
    if (speed == 0 && this.isReady) return 0;
    this.isReady = this.isUntouched = false;
    const shaped = this.limitsJerk ? this.jerk.step(speed) : speed;
    if (speed == 0 && !(this.limitsJerk && this.jerk.isBusy)) this.restart();
    return shaped;
  }

  /** By the stage's own type, so that each call is compiled for one object at a known address. */
  @inline
  private pass<T extends Stage>(stage: T, travel: f32): f32 {
    if (!stage.isOn) return travel;
    travel = stage.step(travel);
    this.lag += stage.lag;
    if (!this.isBusy && abs(stage.lag) + abs(travel) > NEGLIGIBLE) this.isBusy = true;
    return travel;
  }

  private restart(): void {
    this.suspend();
    if (!this.isUntouched) this.restartStages();
    this.followsModel = this.model.isOn;
    this.limitsJerk = this.jerk.isOn;
    this.isShaping = this.hasStages;
    this.isReady = this.isUntouched = true;
    this.turn(this.isShaping);
  }

  private restartStages(): void {
    this.jerk.restart();
    this.lowPass.restart();
    this.average.restart();
    this.secondAverage.restart();
    this.model.restart();
    this.delay.restart();
    let hasStages: bool = this.jerk.isOn || this.average.isOn || this.secondAverage.isOn;
    hasStages = hasStages || this.lowPass.isOn || this.model.isOn || this.delay.isOn;
    for (let n = 0; n < SWINGS; n++) {
      const swing = this.swings[n];
      swing.restart();
      hasStages = hasStages || swing.isOn;
    }
    this.hasStages = hasStages;
  }
}
