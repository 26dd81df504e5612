import { EncoderAlarm, Sensor } from "../../codes";
import { AbsolutePosition, AbsoluteUse } from "../absolute-position";
import { Cause } from "../cause";
import { Motion } from "../motion";
import { Sensors } from "../sensors";
import { Task } from "../task";

const LOW_BATTERY_V: f32 = 3.0;
const FLAT_BATTERY_V: f32 = 2.8;

/** Watches what a serial encoder says of itself. Its battery and turn count matter only if they are used. */
export class EncoderHealth extends Task {
  watchesOverflow: bool = false;

  constructor(
    private motion: Motion,
    private sensors: Sensors,
    private absolute: AbsolutePosition,
  ) {
    super();
  }

  tick(): void {
    const faults = this.motion.faults;
    const alarms = this.sensors.bits(Sensor.EncoderAlarms);
    faults.watch(Cause.EncoderSingleTurn, (alarms & EncoderAlarm.SingleTurnError) != 0);
    faults.watch(Cause.EncoderMemory, (alarms & EncoderAlarm.MemoryCorrupt) != 0);
    if (this.absolute.use != AbsoluteUse.MultiTurn || !this.absolute.isMultiTurn) return;

    const battery_V = this.sensors.get(Sensor.EncoderBattery_V);
    faults.watch(Cause.BatteryLow, battery_V < LOW_BATTERY_V);
    faults.watch(Cause.BatteryLost, battery_V < FLAT_BATTERY_V || (alarms & EncoderAlarm.BatteryLost) != 0);
    faults.watch(Cause.EncoderTurnCount, (alarms & EncoderAlarm.TurnCountError) != 0);
    const halfSpan = (<i64>this.motion.feedback.countsPerTurn) << 15;
    const reading = this.absolute.unwrappedReading;
    faults.watch(
      Cause.EncoderTurnOverflow,
      this.watchesOverflow && (reading >= halfSpan || reading < -halfSpan),
    );
  }
}
