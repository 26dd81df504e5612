// Tuning while the master runs the axis. Background only.
import { lock, unlock } from "../../board";
import { RAD_S_PER_RPM, greater } from "../../control/numbers";
import { Probe, Spectrum } from "../../control/spectrum";
import { LoadWatch } from "./load-watch";

/** Slower or gentler motion than this shows too little of the inertia. */
const FAST_RAD_S: f32 = 150 * RAD_S_PER_RPM;
const BRISK_RAD_S2: f32 = 1500 * RAD_S_PER_RPM;
const SAMPLES_PER_ESTIMATE = 100;

/** Follows the inertia from the master's own moves. */
export class OnlineInertia {
  /** How much accelerating it remembers. 0 is off. */
  private memory_s: f32 = 0;

  constructor(readonly watch: LoadWatch) {}

  /** Returns a new estimate, or 0. */
  serve(memory_s: f32): f32 {
    const watch = this.watch;
    const estimator = watch.estimator;
    if (memory_s == 0 && this.memory_s == 0) return 0;
    lock();
    if (memory_s == 0) watch.isOn = false;
    else if (memory_s != this.memory_s || !watch.isOn) watch.begin(BRISK_RAD_S2, memory_s);
    this.memory_s = memory_s;
    const isDue = watch.isOn && estimator.news >= SAMPLES_PER_ESTIMATE && watch.fastest_rad_s > FAST_RAD_S;
    if (isDue) estimator.freeze();
    unlock();
    return isDue && estimator.solve() ? greater(estimator.inertia_kgm2, 0) : 0;
  }
}

const LOWEST_HZ: f32 = 100;
const HIGHEST_HZ: f32 = 4000;
/** A vibration stands this far above the rest of the spectrum, twice in a row and within this share of its frequency. */
const PROMINENCE: f32 = 8;
const AGREEMENT: f32 = 0.1;

/** Listens for a steady vibration in the torque demand. */
export class VibrationWatch {
  isComputing: bool = false;
  private isListening: bool = false;
  private suspect_Hz: f32 = 0;

  constructor(private spectrum: Spectrum) {}

  /** Returns the frequency of a vibration larger than the threshold, or 0. */
  serve(isWanted: bool, threshold_Nm: f32): f32 {
    const spectrum = this.spectrum;
    if (!isWanted && !this.isListening) return 0;
    this.isComputing = false;
    if (!isWanted || !this.isListening) {
      this.listen(isWanted);
      this.suspect_Hz = 0;
    }
    if (!isWanted || spectrum.isOn) return 0;
    const isLoud = spectrum.isLouderThan(threshold_Nm);
    this.isComputing = isLoud && !spectrum.transform();
    if (this.isComputing) return 0;

    const hasPeak =
      isLoud && spectrum.findPeak(LOWEST_HZ, HIGHEST_HZ, PROMINENCE) && spectrum.peakAmplitude > threshold_Nm;
    const peak_Hz = hasPeak ? spectrum.peak_Hz : <f32>0;
    const isSteady = abs(peak_Hz - this.suspect_Hz) < AGREEMENT * peak_Hz;
    this.suspect_Hz = isSteady ? 0 : peak_Hz;
    this.listen(true);
    return isSteady ? peak_Hz : 0;
  }

  private listen(isWanted: bool): void {
    this.isListening = isWanted;
    this.spectrum.records = 0;
    lock();
    if (isWanted) this.spectrum.begin(Probe.TorqueDemand, 0);
    else this.spectrum.switchOff();
    unlock();
  }
}
