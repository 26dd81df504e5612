import { Sensor } from "../codes";
import { Setting } from "./codes";
import { setSensor } from "./firmware";
import { setting } from "./settings";
import { Windings } from "./windings";

/** The share of the winding's rise that reaches the encoder: an estimate. */
const ENCODER_SHARE: f64 = 0.4;
/** Where the model stops, for by then the insulation has burnt. */
const MOST_RISE_K: f64 = 500;

/** A temperature sensor that reads to a tenth of a degree, and tells the firmware of each change. */
class Thermometer {
  shown_C: f32 = NaN;

  constructor(private sensor: Sensor) {}

  show(temperature_C: f64): void {
    const rounded_C = <f32>(nearest(temperature_C * 10) / 10);
    if (rounded_C != this.shown_C) setSensor(this.sensor, rounded_C);
    this.shown_C = rounded_C;
  }
}

/** The winding and the heatsink, each a first-order rise above the ambient temperature. */
export class Heat {
  private copperSoFar_J: f64 = 0;
  private windingRise_K: f64 = 0;
  private heatsinkRise_K: f64 = 0;
  private winding: Thermometer = new Thermometer(Sensor.WindingTemperature_C);
  private heatsink: Thermometer = new Thermometer(Sensor.HeatsinkTemperature_C);
  private encoder: Thermometer = new Thermometer(Sensor.EncoderTemperature_C);

  constructor(private windings: Windings) {}

  get winding_C(): f64 {
    return setting(Setting.Ambient_C) + this.windingRise_K;
  }

  get heatsink_C(): f64 {
    return setting(Setting.Ambient_C) + this.heatsinkRise_K;
  }

  get copper_J(): f64 {
    const windings = this.windings;
    return this.copperSoFar_J + windings.heating_A2s * windings.halfPhases * windings.resistance_ohm;
  }

  powerOn(): void {
    this.winding.shown_C = this.heatsink.shown_C = this.encoder.shown_C = NaN;
    this.advance(0);
  }

  advance(elapsed_s: f64): void {
    const copper_J = this.copper_J;
    const windingGain_Ks = (copper_J - this.copperSoFar_J) * setting(Setting.WindingRise_K_W);
    const heatsinkGain_Ks = this.windings.heating_A2s * setting(Setting.HeatsinkRise_K_A2);
    this.copperSoFar_J = copper_J;
    this.windings.heating_A2s = 0;
    this.windingRise_K += (windingGain_Ks - this.windingRise_K * elapsed_s) / setting(Setting.WindingTime_s);
    this.heatsinkRise_K +=
      (heatsinkGain_Ks - this.heatsinkRise_K * elapsed_s) / setting(Setting.HeatsinkTime_s);
    this.windingRise_K = this.held(this.windingRise_K, Setting.HeldWinding_C);
    this.heatsinkRise_K = this.held(this.heatsinkRise_K, Setting.HeldHeatsink_C);

    this.windings.warmTo(this.winding_C);
    this.winding.show(this.winding_C);
    this.heatsink.show(this.heatsink_C);
    this.encoder.show(setting(Setting.Ambient_C) + ENCODER_SHARE * this.windingRise_K);
  }

  private held(rise_K: f64, held: Setting): f64 {
    return isNaN(setting(held)) ? min(rise_K, MOST_RISE_K) : setting(held) - setting(Setting.Ambient_C);
  }
}
