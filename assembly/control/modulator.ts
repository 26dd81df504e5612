import { CurrentLoop } from "./current-loop";
import { PERIOD_S, SQRT3, clamp, greater, lesser } from "./numbers";

const FULL_SCALE: f32 = 65535;
const MIDDLE: f32 = 32768;
export const IDLE_DUTIES: u64 = 0x800080008000;

/**
 * Turns the current loop's voltage into three 16-bit duties, with dead-time compensation. Three phases
 * get space-vector modulation, as min-max injection. Two phases each have a full bridge.
 */
export class Modulator {
  /** The largest voltage amplitude for each volt of the bus, which leaves room for the compensation. */
  reach: f32 = 0;
  private twoPhase: bool = false;
  private deadDuty: f32 = 0;
  private deadDuty_per_A: f32 = 0;

  /** Below `softCurrent_A` the ripple takes the current through zero, and dead time loses its grip. */
  configure(phases: i32, deadTime_s: f32, softCurrent_A: f32): void {
    const lost = deadTime_s / PERIOD_S;
    this.twoPhase = phases == 2;
    this.reach = (0.9995 - 2 * lost) * (this.twoPhase ? 1 : 1 / SQRT3);
    this.deadDuty = lost * FULL_SCALE;
    this.deadDuty_per_A = this.deadDuty / softCurrent_A;
  }

  @inline
  step(loop: CurrentLoop, bus_V: f32): u64 {
    const sin = loop.ahead.sin;
    const cos = loop.ahead.cos;
    const duty_per_V = FULL_SCALE / bus_V;
    const alpha = (loop.voltageD_V * cos - loop.voltageQ_V * sin) * duty_per_V;
    const beta = (loop.voltageD_V * sin + loop.voltageQ_V * cos) * duty_per_V;
    // The demanded current stands in for the real one: it has no noise, so this cannot chatter.
    const lossAlpha = (loop.demandD_A * cos - loop.demandQ_A * sin) * this.deadDuty_per_A;
    const lossBeta = (loop.demandD_A * sin + loop.demandQ_A * cos) * this.deadDuty_per_A;
    const dead = this.deadDuty;

    if (this.twoPhase) {
      const a = MIDDLE + 0.5 * alpha + clamp(lossAlpha, -dead, dead);
      const b = MIDDLE + 0.5 * beta + clamp(lossBeta, -dead, dead);
      return this.pack(a, b, MIDDLE);
    }
    const across = beta * (SQRT3 / 2);
    const lossAcross = lossBeta * (SQRT3 / 2);
    const u = alpha + clamp(lossAlpha, -dead, dead);
    const v = across - 0.5 * alpha + clamp(lossAcross - 0.5 * lossAlpha, -dead, dead);
    const w = -across - 0.5 * alpha + clamp(-lossAcross - 0.5 * lossAlpha, -dead, dead);
    const centre = MIDDLE - 0.5 * (greater(u, greater(v, w)) + lesser(u, lesser(v, w)));
    return this.pack(u + centre, v + centre, w + centre);
  }

  /** `reach` keeps each duty inside 16 bits. */
  @inline
  private pack(u: f32, v: f32, w: f32): u64 {
    return (<u64>(<u32>((<i32>u) | ((<i32>v) << 16)))) | ((<u64>((<i32>w) & 0xffff)) << 32);
  }
}
