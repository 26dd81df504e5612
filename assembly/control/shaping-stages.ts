// The filters of the position command. Each takes a step's travel and returns the travel to pass on.
// Its `lag`, what it has taken in and not yet passed on, follows from its state and is no running sum.
// So rounding cannot add up, and at rest the lag is nothing: no count is ever lost.
import { PERIOD_S, STEP_RATE_HZ, clamp, lesser, rounded } from "./numbers";
import { SecondOrder, warped } from "./second-order";

export abstract class Stage {
  lag: f32 = 0;
  /** Whether the settings in force ask for anything. */
  isOn: bool = false;

  /** Empties it and puts its settings into force. */
  abstract restart(): void;

  abstract step(travel: f32): f32;
}

/** A first-order low-pass. */
export class LagStage extends Stage {
  timeConstant_s: f32 = 0;
  private share: f32 = 1;

  restart(): void {
    this.lag = 0;
    this.share = PERIOD_S / (this.timeConstant_s + PERIOD_S);
    this.isOn = this.timeConstant_s > 0;
  }

  @inline
  step(travel: f32): f32 {
    const passed = (this.lag + travel) * this.share;
    this.lag += travel - passed;
    return passed;
  }
}

const MOST_BLOCKS = 64;

/**
 * A moving average. It keeps the travel of up to 64 blocks of steps, and feeds each block in evenly during
 * the next, so any length takes the same memory and time. The length is right to 1.5 %.
 */
export class AverageStage extends Stage {
  time_s: f32 = 0;
  private blocks: StaticArray<f32> = new StaticArray<f32>(MOST_BLOCKS);
  private blockCount: i32 = 1;
  private blockSteps: i32 = 1;
  private perStep: f32 = 1;
  private place: i32 = 0;
  private stepsLeft: i32 = 1;
  /** Blocks that the ring has taken since it was emptied, and since the last that moved. */
  private filled: i32 = 0;
  private stillBlocks: i32 = 0;
  private gathered: f32 = 0;
  /** The travel inside the window, and what each step of this block adds to it. */
  private window: f32 = 0;
  private change: f32 = 0;
  /** The ring's sum and first moment, built afresh on each round to replace the running values. */
  private sum: f32 = 0;
  private moment: f32 = 0;

  restart(): void {
    const steps = max(1, rounded(this.time_s * STEP_RATE_HZ));
    this.stepsLeft = this.blockSteps = (steps + MOST_BLOCKS - 1) / MOST_BLOCKS;
    this.blockCount = (steps + (this.blockSteps >> 1)) / this.blockSteps;
    this.perStep = 1 / <f32>(this.blockCount * this.blockSteps);
    this.place = this.filled = 0;
    this.stillBlocks = MOST_BLOCKS + 1;
    this.lag = this.gathered = this.window = this.change = this.sum = this.moment = 0;
    this.isOn = steps > 1;
  }

  @inline
  step(travel: f32): f32 {
    this.window += this.change;
    const passed = this.window * this.perStep;
    this.lag += travel - passed;
    this.gathered += travel;
    if (--this.stepsLeft == 0) this.closeBlock();
    return passed;
  }

  /** Whether it remembers travel that its lag does not show. */
  get isBusy(): bool {
    return this.gathered != 0 || this.stillBlocks <= this.blockCount;
  }

  private closeBlock(): void {
    const block = this.gathered;
    const steps = <f32>this.blockSteps;
    this.stillBlocks = block == 0 ? min(this.stillBlocks + 1, MOST_BLOCKS + 1) : 0;
    if (this.place == this.blockCount) {
      this.window = this.sum;
      this.lag = block + (this.moment * steps - this.sum * 0.5 * (steps + 1)) * this.perStep;
      this.place = 0;
      this.sum = this.moment = 0;
    }
    if (!this.isBusy) this.lag = this.window = 0;
    const leaving: f32 = this.filled < this.blockCount ? 0 : this.blocks[this.place];
    this.filled += i32(this.filled < this.blockCount);
    this.blocks[this.place++] = block;
    this.sum += block;
    this.moment += block * <f32>this.place;
    this.change = (block - leaving) / steps;
    this.gathered = 0;
    this.stepsLeft = this.blockSteps;
  }
}

/** The damping that a swinging arm is taken to have. */
const ARM_DAMPING: f32 = 0.01;

/** An end-of-arm filter: its zeros cancel a swing of the load, and well-damped poles take its place. */
export class SwingStage extends Stage {
  /** 0 is off. */
  frequency_Hz: f32 = 0;
  /** The poles' frequency over the swing's, and their damping. */
  response: f32 = 1;
  damping: f32 = 1;
  private core: SecondOrder = new SecondOrder();
  private highShare: f32 = 1;
  private bandShare: f32 = 0;
  private lagPerLow: f32 = 0;
  private lagPerBand: f32 = 0;
  private nextRate: f32 = 1;

  /** Does the costly part of `restart` beforehand. */
  prepare(): void {
    this.nextRate = warped(this.frequency_Hz * this.response);
  }

  restart(): void {
    this.lag = 0;
    this.isOn = this.frequency_Hz > 0;
    if (!this.isOn) return;
    const damping = clamp(this.damping, 0.1, 10);
    this.core.tune(this.nextRate, damping);
    this.core.settle(0);
    this.highShare = this.response * this.response;
    this.bandShare = 2 * ARM_DAMPING * this.response;
    this.lagPerLow = (2 * damping - this.bandShare) / (2 * this.core.rate);
    this.lagPerBand = (1 - this.highShare) / (2 * this.core.rate);
  }

  @inline
  step(travel: f32): f32 {
    const core = this.core;
    core.step(travel);
    const passed = core.low + this.bandShare * core.band + this.highShare * core.high;
    this.lag = this.lagPerLow * core.low + this.lagPerBand * core.band + 0.5 * (travel - passed);
    return passed;
  }
}

/** An ideal axis for the real one to follow: a position loop around a speed loop four times as fast. */
export class ModelStage extends Stage {
  /** 0 is off. */
  gain_per_s: f32 = 0;
  private share: f32 = 0;
  private travel: f32 = 0;

  restart(): void {
    this.lag = this.travel = 0;
    this.share = lesser(this.gain_per_s * PERIOD_S, 0.2);
    this.isOn = this.gain_per_s > 0;
  }

  @inline
  step(travel: f32): f32 {
    this.travel += 4 * this.share * (this.share * (this.lag + travel) - this.travel);
    this.lag += travel - this.travel;
    return this.travel;
  }
}
