import { RECORDER_CHANNELS, RECORDER_VALUES, Source } from "./codes";
import { readObject, readPosition, readSignal } from "./firmware";
import { read } from "./parts";

/** Samples channels into rows, each led by its step, until the host takes them. */
export class Recorder {
  readonly values: StaticArray<f64> = new StaticArray<f64>(RECORDER_VALUES);
  filled: i32 = 0;
  /** 0 while nothing is recorded. */
  periodSteps: i32 = 0;
  private stepsLeft: i32 = 0;
  private channels: i32 = 0;
  private sources: StaticArray<Source> = new StaticArray<Source>(RECORDER_CHANNELS);
  private items: StaticArray<i32> = new StaticArray<i32>(RECORDER_CHANNELS);

  restart(periodSteps: i32, firstInSteps: i32): void {
    this.periodSteps = periodSteps;
    this.stepsLeft = firstInSteps;
    this.channels = this.filled = 0;
  }

  add(source: Source, item: i32): void {
    this.sources[this.channels] = source;
    this.items[this.channels++] = item;
  }

  /** Returns false if there is no room for another row. */
  step(step: f64): bool {
    if (this.stepsLeft-- > 0) return true;
    this.stepsLeft = this.periodSteps - 1;
    this.values[this.filled++] = step;
    for (let n = 0; n < this.channels; n++)
      this.values[this.filled++] = this.sample(this.sources[n], this.items[n]);
    return this.filled + this.channels < RECORDER_VALUES;
  }

  private sample(source: Source, item: i32): f64 {
    if (source == Source.Reading) return read(item);
    if (source == Source.Signal) return readSignal(item);
    return <f64>(source == Source.Position ? readPosition(item) : readObject(item >> 8, item & 0xff));
  }
}
