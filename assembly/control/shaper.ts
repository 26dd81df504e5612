import { Feature } from "./feature";
import { AverageStage, LagStage, ModelStage, Stage, SwingStage } from "./shaping-stages";

/** With less than this many counts to go, a filter's endless tail is cut off. */
const NEGLIGIBLE: f32 = 0.02;
const SWINGS = 3;

/**
 * Smooths the position command. Set the stages, then call `update`. A filter cannot change under a moving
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
  private first: Stage | null = null;
  private limitsJerk: bool = false;
  /** Whether the stages are empty, and hold the latest settings. */
  private isReady: bool = false;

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
    this.suspend();
    this.turn(false);
  }

  /** Takes the command's travel in this step. */
  step(travel: f32): void {
    if (travel == 0 && this.isReady) return;
    this.isReady = false;
    let isBusy: bool = travel != 0;
    if (this.isShaping) {
      let lag: f32 = 0;
      let stage: Stage | null = this.first;
      while (stage) {
        travel = stage.step(travel);
        lag += stage.lag;
        isBusy = isBusy || abs(stage.lag) + abs(travel) > NEGLIGIBLE || stage.isBusy;
        stage = stage.next;
      }
      this.travelChange = travel - this.earlyTravel;
      this.earlyTravel = travel;
      this.travel = this.delay.step(travel);
      this.lag = lag + this.delay.lag;
    }
    if (!isBusy && abs(this.delay.lag) <= NEGLIGIBLE) this.restart();
  }

  /** Under speed control: returns the speed to ask for. */
  stepSpeed(speed: f32): f32 {
    if (speed == 0 && this.isReady) return 0;
    this.isReady = false;
    const shaped = this.limitsJerk ? this.jerk.step(speed) : speed;
    if (speed == 0 && !(this.limitsJerk && this.jerk.isBusy)) this.restart();
    return shaped;
  }

  private restart(): void {
    this.suspend();
    this.first = null;
    this.followsModel = this.prepend(this.model);
    this.prepend(this.secondAverage);
    this.prepend(this.average);
    this.prepend(this.lowPass);
    for (let n = 0; n < SWINGS; n++) this.prepend(this.swings[n]);
    this.limitsJerk = this.prepend(this.jerk);
    this.isShaping = this.delay.restart() || this.first != null;
    this.isReady = true;
    this.turn(this.isShaping);
  }

  private prepend(stage: Stage): bool {
    if (!stage.restart()) return false;
    stage.next = this.first;
    this.first = stage;
    return true;
  }
}
