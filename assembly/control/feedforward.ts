import { LowPass } from "./low-pass";

export enum FeedforwardSource {
  None,
  /** Derived from the demand. */
  Internal,
  /** Sent by the master. */
  External,
}

/** One feedforward path: a choice of source, a gain and a filter. */
export class Feedforward {
  isOn: bool = false;
  external: f32 = 0;
  private isExternal: bool = false;
  private gain: f32 = 0;
  private filter: LowPass = new LowPass();

  configure(source: FeedforwardSource, gain: f32, timeConstant_s: f32): void {
    this.isOn = source != FeedforwardSource.None && gain != 0;
    this.isExternal = source == FeedforwardSource.External;
    this.gain = gain;
    this.filter.configure(timeConstant_s);
    if (!this.isOn) this.filter.output = 0;
  }

  /** Jumps to the steady state for an input, and returns the output. */
  settle(internal: f32): f32 {
    this.filter.output = this.isOn ? this.input(internal) : 0;
    return this.filter.output;
  }

  step(internal: f32): f32 {
    return this.filter.step(this.input(internal));
  }

  @inline
  private input(internal: f32): f32 {
    return this.gain * (this.isExternal ? this.external : internal);
  }
}
