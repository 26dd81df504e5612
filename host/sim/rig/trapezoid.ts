/** All are magnitudes above 0, in any one unit of length and in seconds. */
export interface Ramps {
  speed: number;
  acceleration: number;
  deceleration: number;
}

interface Phase {
  duration_s: number;
  acceleration: number;
}

/** The quickest way over a distance to rest, from any speed: what a PLC's move block plans. */
export class Trapezoid {
  readonly duration_s: number;
  /** The speed at which it would cruise, if there were room. */
  readonly peakSpeed: number;
  private readonly phases: Phase[] = [];

  constructor(
    private readonly distance: number,
    private readonly startSpeed: number,
    { speed, acceleration, deceleration }: Ramps,
  ) {
    const stopping = (startSpeed * Math.abs(startSpeed)) / (2 * deceleration);
    const mustStop = startSpeed * (distance - stopping) < 0;
    if (mustStop) this.ramp(startSpeed, 0, deceleration);
    const ahead = mustStop ? distance - stopping : distance;
    const from = mustStop ? 0 : Math.abs(startSpeed);
    const [sign, length] = [Math.sign(ahead), Math.abs(ahead)];

    const reachable = Math.sqrt(
      ((2 * acceleration * length + from ** 2) * deceleration) / (acceleration + deceleration),
    );
    const peak = Math.min(speed, reachable);
    const rate = peak >= from ? acceleration : deceleration;
    const cruise = length - Math.abs(peak ** 2 - from ** 2) / (2 * rate) - peak ** 2 / (2 * deceleration);
    this.ramp(sign * from, sign * peak, rate);
    if (peak > 0 && cruise > 0) this.phases.push({ duration_s: cruise / peak, acceleration: 0 });
    this.ramp(sign * peak, 0, deceleration);
    this.peakSpeed = peak;
    this.duration_s = this.phases.reduce((sum, phase) => sum + phase.duration_s, 0);
  }

  at(time_s: number): { distance: number; speed: number } {
    if (time_s >= this.duration_s) return { distance: this.distance, speed: 0 };
    let [distance, speed, left_s] = [0, this.startSpeed, time_s];
    for (const { duration_s, acceleration } of this.phases) {
      const span_s = Math.min(left_s, duration_s);
      distance += (speed + (acceleration * span_s) / 2) * span_s;
      speed += acceleration * span_s;
      left_s -= span_s;
    }
    return { distance, speed };
  }

  private ramp(from: number, to: number, rate: number): void {
    this.phases.push({ duration_s: Math.abs(to - from) / rate, acceleration: Math.sign(to - from) * rate });
  }
}
