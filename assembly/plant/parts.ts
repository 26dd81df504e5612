// Every part of the plant. All that changes lives in these objects and none of it in a global, so the host
// can carry the plant over to a freshly started image by copying its memory.
import { Brake } from "./brake";
import { Reading } from "./codes";
import { CurrentSensor } from "./current-sensor";
import { DcBus } from "./dc-bus";
import { Encoder } from "./encoder";
import { Heat } from "./heat";
import { Inputs } from "./inputs";
import { Inverter } from "./inverter";
import { Mechanics } from "./mechanics";
import { Outputs } from "./outputs";
import { Pulses } from "./pulses";
import { Random } from "./random";
import { Windings } from "./windings";

/** What the loop carries from one period to the next. */
class Loop {
  /** Since the first power-on. The host reads it in place, so it comes first. */
  steps: f64 = 0;
  /** The fast step's last result, which acts in the coming period. */
  result: u64 = 0;
  timedEdge: u32 = 0;
  /** The `Actuator` bits of the last period. */
  actuators: u32 = 0;
  phase: u32 = 0;
  substeps: i32 = 1;
  standingPins: u32 = 0;
  hasBackgroundWork: bool = false;
  mustStop: bool = false;
}

export const loop = new Loop();
export const random = new Random();
export const windings = new Windings();
export const inverter = new Inverter(windings);
export const bus = new DcBus();
export const mechanics = new Mechanics();
export const rotor = mechanics.rotor;
export const brake = new Brake(rotor);
export const heat = new Heat(windings);
export const sensorU = new CurrentSensor();
export const sensorV = new CurrentSensor();
export const encoder = new Encoder(random);
export const inputs = new Inputs();
export const outputs = new Outputs();
export const pulses = new Pulses();

// prettier-ignore
export function read(reading: Reading): f64 {
  switch (reading) {
    case Reading.Position_rev: return rotor.position_rev;
    case Reading.Speed_rpm: return rotor.speed_rps * 60;
    case Reading.Torque_Nm: return windings.torque_Nm;
    case Reading.LoadPosition_rev: return mechanics.load.position_rev;
    case Reading.LoadSpeed_rpm: return mechanics.load.speed_rps * 60;
    case Reading.ArmPosition_rev: return mechanics.arm.position_rev;
    case Reading.CurrentU_A: return windings.alpha_A;
    case Reading.CurrentV_A: return windings.currentV_A;
    case Reading.Bus_V: return bus.voltage_V;
    case Reading.Winding_C: return heat.winding_C;
    case Reading.Heatsink_C: return heat.heatsink_C;
    case Reading.BrakeHolds: return rotor.brake_Nm > 0 ? 1 : 0;
    case Reading.Inputs: return <f64>inputs.levels;
    case Reading.Outputs: return <f64>outputs.levels;
    case Reading.Actuators: return <f64>loop.actuators;
    case Reading.PulsesLeft: return pulses.left;
    case Reading.Supplied_J: return bus.supplied_J;
    case Reading.ExternalWork_J: return mechanics.externalWork_J;
    case Reading.Copper_J: return heat.copper_J;
    case Reading.Friction_J: return mechanics.friction_J;
    case Reading.Resistors_J: return bus.resistors_J + inverter.dynamicBrake_J;
    case Reading.Kinetic_J: return mechanics.kinetic_J;
    case Reading.Magnetic_J: return windings.magnetic_J;
    case Reading.Capacitor_J: return bus.capacitor_J;
    case Reading.Elastic_J: return mechanics.elastic_J;
    default: return NaN;
  }
}
