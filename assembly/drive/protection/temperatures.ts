import { Sensor } from "../../codes";
import { LowPass, lowPass } from "../../control/low-pass";
import { TICK_S } from "../../control/numbers";
import { Cause } from "../cause";
import { Motion } from "../motion";
import { Sensors } from "../sensors";
import { Task } from "../task";

/** How far above the heatsink the switches get at the stage's peak current, and how fast: estimates. */
const JUNCTION_RISE_K: f32 = 70;
const JUNCTION_TIME_S: f32 = 0.3;

/** Watches the measured temperatures, and the switches' estimated one. A limit of 0 is no limit. */
export class Temperatures extends Task {
  hottestJunction_C: f32 = 0;
  hottestHeatsink_C: f32 = 0;
  hottestWinding_C: f32 = 0;
  hottestEncoder_C: f32 = 0;
  private junctionRise: LowPass = lowPass(JUNCTION_TIME_S, TICK_S);

  constructor(
    private motion: Motion,
    private sensors: Sensors,
  ) {
    super();
  }

  get junction_C(): f32 {
    return this.sensors.get(Sensor.HeatsinkTemperature_C) + this.junctionRise.output;
  }

  tick(): void {
    const peak_A = this.motion.plate.stagePeakCurrent_A;
    this.junctionRise.step((JUNCTION_RISE_K * this.motion.motor.currentSquared_A2) / (peak_A * peak_A));
    this.watch(Cause.JunctionHot, this.junction_C, this.hottestJunction_C);
    this.watch(Cause.HeatsinkHot, this.sensors.get(Sensor.HeatsinkTemperature_C), this.hottestHeatsink_C);
    this.watch(Cause.WindingHot, this.sensors.get(Sensor.WindingTemperature_C), this.hottestWinding_C);
    this.watch(Cause.EncoderHot, this.sensors.get(Sensor.EncoderTemperature_C), this.hottestEncoder_C);
  }

  @inline
  private watch(cause: Cause, temperature_C: f32, limit_C: f32): void {
    this.motion.faults.watch(cause, temperature_C > limit_C && limit_C > 0);
  }
}
