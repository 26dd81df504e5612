import { Feature } from "./feature";
import { STEP_RATE_HZ, greater, lesser } from "./numbers";
import { cosineOf } from "./rotation";

/** What a spectrum is taken of. */
export enum Probe {
  TorqueDemand,
  Torque,
  Speed,
}

const SAMPLES = 256;
const STEPS_PER_SAMPLE = 2;
const BINS = SAMPLES / 2;
const BIN_HZ: f32 = STEP_RATE_HZ / <f32>(STEPS_PER_SAMPLE * SAMPLES);
const BINS_PER_SLICE = 4;
/** Below this bin, slow motion leaks in. */
const FIRST_BIN = 3;

/** How far a peak's flanks are from it. */
function reachOf(bin: i32): i32 {
  return 2 + (bin >> 2);
}

/** The fast step records 32 ms of a signal, and the background takes its Fourier transform up to 4 kHz. */
export class Spectrum extends Feature {
  probe: Probe = Probe.TorqueDemand;
  /** What `findPeak` found. */
  peak_Hz: f32 = 0;
  peakAmplitude: f32 = 0;
  /** How many records the powers hold. */
  records: i32 = 0;
  private samples: StaticArray<f32> = new StaticArray<f32>(SAMPLES);
  private powers: StaticArray<f32> = new StaticArray<f32>(BINS);
  private steps: i32 = 0;
  private bin: i32 = BINS;
  private noise_Nm: f32 = 0;
  private random: u32 = 1;

  /** Starts a record, with a white torque of this size if the machine is to be excited. */
  begin(probe: Probe, noise_Nm: f32): void {
    this.probe = probe;
    this.noise_Nm = noise_Nm;
    this.steps = this.bin = 0;
    this.turn(true);
  }

  /** Takes this step's value, and returns the torque to add. */
  step(value: f32): f32 {
    const sample = this.steps / STEPS_PER_SAMPLE;
    const isFirst = this.steps % STEPS_PER_SAMPLE == 0;
    this.samples[sample] = isFirst ? value : this.samples[sample] + value;
    if (isFirst) this.random = this.random * 1664525 + 1013904223;
    if (++this.steps == SAMPLES * STEPS_PER_SAMPLE) this.turn(false);
    return <i32>this.random < 0 ? -this.noise_Nm : this.noise_Nm;
  }

  /** Whether the record could hold a sine of this amplitude. If not, it is not worth transforming. */
  isLouderThan(amplitude: f32): bool {
    if (this.bin > 0) return true;
    let lowest = this.samples[0];
    let highest = lowest;
    for (let n = 1; n < SAMPLES; n++) {
      lowest = lesser(lowest, this.samples[n]);
      highest = greater(highest, this.samples[n]);
    }
    return highest - lowest > 2 * amplitude * <f32>STEPS_PER_SAMPLE;
  }

  /** One slice of the work, once the record is over. Returns true when its powers have been added. */
  transform(): bool {
    if (this.bin == 0) this.prepare();
    for (let n = 0; n < BINS_PER_SLICE && this.bin < BINS; n++) {
      const power = this.powerOf(this.bin);
      this.powers[this.bin] = this.records == 0 ? power : this.powers[this.bin] + power;
      if (++this.bin == BINS) this.records++;
    }
    return this.bin == BINS;
  }

  /** Takes the highest peak in a band out of the spectrum. Returns false if none is `prominence` times its flanks. */
  findPeak(lowest_Hz: f32, highest_Hz: f32, prominence: f32): bool {
    const powers = this.powers;
    const first = max(FIRST_BIN, <i32>(lowest_Hz / BIN_HZ));
    const last = min(BINS - 2, <i32>(highest_Hz / BIN_HZ) + 1);
    let top = 0;
    for (let bin = first; bin <= last; bin++) {
      const flank = greater(powers[max(bin - reachOf(bin), 0)], powers[min(bin + reachOf(bin), BINS - 1)]);
      const isSummit = powers[bin] > powers[bin - 1] && powers[bin] >= powers[bin + 1];
      const standsOut =
        isSummit && powers[bin - 1] * powers[bin + 1] > 0 && powers[bin] > prominence * prominence * flank;
      if (standsOut && (top == 0 || powers[bin] > powers[top])) top = bin;
    }
    if (top == 0) return false;
    // Under a Hann window, three bins place a sine exactly (Grandke).
    const below = sqrt(powers[top - 1]);
    const middle = sqrt(powers[top]);
    const above = sqrt(powers[top + 1]);
    this.peak_Hz = (<f32>top + (2 * (above - below)) / (below + 2 * middle + above)) * BIN_HZ;
    const sum = sqrt<f32>(
      (powers[top - 1] + powers[top] + powers[top + 1]) / (1.5 * greater(<f32>this.records, 1)),
    );
    this.peakAmplitude = (sum * 4) / <f32>(SAMPLES * STEPS_PER_SAMPLE);
    for (let bin = max(0, top - reachOf(top)); bin <= min(BINS - 1, top + reachOf(top)); bin++)
      powers[bin] = 0;
    return true;
  }

  /** Takes out the mean, and applies a Hann window. A speed becomes its change, which is flat for a rigid load. */
  private prepare(): void {
    const samples = this.samples;
    if (this.probe == Probe.Speed) {
      for (let n = SAMPLES - 1; n > 0; n--) samples[n] -= samples[n - 1];
      samples[0] = 0;
    }
    let mean: f32 = 0;
    for (let n = 0; n < SAMPLES; n++) mean += samples[n] / <f32>SAMPLES;
    for (let n = 0; n < SAMPLES; n++)
      samples[n] = (samples[n] - mean) * (0.5 - 0.5 * cosineOf(<f32>n / <f32>SAMPLES));
  }

  /** Goertzel's recurrence: one bin of the transform, with no second buffer. */
  private powerOf(bin: i32): f32 {
    const twiceCosine: f32 = 2 * cosineOf(<f32>bin / <f32>SAMPLES);
    let last: f32 = 0;
    let before: f32 = 0;
    for (let n = 0; n < SAMPLES; n++) {
      const next = this.samples[n] + twiceCosine * last - before;
      before = last;
      last = next;
    }
    return greater(last * last + before * before - twiceCosine * last * before, 1e-18);
  }
}
