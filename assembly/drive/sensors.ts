import { SENSOR_COUNT, Sensor } from "../codes";

/** The board's slow measurements. Each is one word, so either context may set it. */
export class Sensors {
  private values: StaticArray<f32> = new StaticArray<f32>(SENSOR_COUNT);

  set(sensor: Sensor, value: f32): void {
    if (<u32>sensor < <u32>SENSOR_COUNT && isFinite(value)) this.values[sensor] = value;
  }

  @inline
  get(sensor: Sensor): f32 {
    return this.values[sensor];
  }

  @inline
  bits(sensor: Sensor): i32 {
    return <i32>this.values[sensor];
  }
}
