import { Signal } from "../codes";
import { TICK_S, RAD_S_PER_RPM, clamp, rounded } from "../control/numbers";
import { Signals } from "./signals";
import { Task } from "./task";

const RECORDED: StaticArray<u8> = [
  <u8>Signal.SpeedDemand_rpm,
  <u8>Signal.Speed_rpm,
  <u8>Signal.TorqueDemand_Nm,
  <u8>Signal.FollowingError_rev,
  <u8>Signal.CurrentQ_A,
  <u8>Signal.Bus_V,
];
const CHANNELS = 6;
const SAMPLES = 256;
const SAMPLES_AFTER = 32;
const FULL_SCALE: f32 = 32767;
const LARGEST_ERROR_REV: f32 = 8;

class Recording {
  readonly samples: StaticArray<i16> = new StaticArray<i16>(SAMPLES * CHANNELS);
  /** Where the next sample goes, and how many there are. */
  next: i32 = 0;
  length: i32 = 0;
}

/** Records the loops each millisecond, and keeps the quarter of a second around the last fault. */
export class BlackBox extends Task {
  private live: Recording = new Recording();
  private kept: Recording = new Recording();
  private scales: StaticArray<f32> = new StaticArray<f32>(CHANNELS);
  private samplesLeft: i32 = 0;

  constructor(private signals: Signals) {
    super();
  }

  /** Samples are 16 bits, scaled to what this axis can reach. */
  configure(): void {
    const plate = this.signals.motion.plate;
    this.scales[0] = this.scales[1] = (FULL_SCALE * RAD_S_PER_RPM) / (2 * plate.maxSpeed_rad_s);
    this.scales[2] = FULL_SCALE / plate.peakTorque_Nm;
    this.scales[3] = FULL_SCALE / LARGEST_ERROR_REV;
    this.scales[4] = FULL_SCALE / (2 * plate.currentRange_A);
    this.scales[5] = FULL_SCALE / (2 * plate.nominalBus_V);
  }

  trigger(): void {
    if (this.samplesLeft == 0) this.samplesLeft = SAMPLES_AFTER;
  }

  tick(): void {
    const live = this.live;
    for (let channel = 0; channel < CHANNELS; channel++) {
      const value = this.signals.read(RECORDED[channel]) * this.scales[channel];
      live.samples[live.next * CHANNELS + channel] = <i16>rounded(clamp(value, -FULL_SCALE, FULL_SCALE));
    }
    live.next = (live.next + 1) % SAMPLES;
    if (live.length < SAMPLES) live.length++;
    if (this.samplesLeft == 0 || --this.samplesLeft > 0) return;
    this.live = this.kept;
    this.kept = live;
    this.live.length = 0;
  }

  /** Oldest sample first. Signal -1 is the time from the fault. NaN where there is nothing. */
  read(signal: i32, sample: i32): f32 {
    const kept = this.kept;
    if (<u32>sample >= <u32>kept.length) return NaN;
    if (signal == -1) return <f32>(sample - kept.length + SAMPLES_AFTER) * TICK_S;
    const row = (kept.next - kept.length + sample + SAMPLES) % SAMPLES;
    for (let channel = 0; channel < CHANNELS; channel++) {
      if (<i32>RECORDED[channel] == signal)
        return <f32>kept.samples[row * CHANNELS + channel] / this.scales[channel];
    }
    return NaN;
  }
}
