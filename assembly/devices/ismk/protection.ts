// The supply's levels, I2t, the temperatures, and the other faults that the core does not watch for.
import { Sensor } from "../../codes";
import { TICK_S, rounded } from "../../control/numbers";
import { Dwell } from "../../drive/dwell";
import { ThermalImage } from "../../drive/protection/thermal-image";
import { State } from "../../drive/state-machine";
import { Task } from "../../drive/task";
import { Command } from "../../drive/words";
import { axis, faults, machine, motion, plate, protection, sequencer } from "../common/core";
import { setControlword, wantsOperation } from "./control";
import { watchEncoder } from "./encoder";
import { Alarm } from "./generated/faults";
import { od } from "./generated/objects";
import { Din, isActive } from "./inputs";
import { isFd1x5 } from "./motor";
import { watchPulses } from "./pulses";
import { asI16 } from "./units";

const NO_SENSOR_C = -40;
const LOWEST_LOGIC_SUPPLY_V: f32 = 17;
/** Of 60F7h:03. */
const RESISTOR_TIME_UNIT_S: f32 = 0.256;
/** Estimates: the manual gives none of these. */
const HOTTEST_HEATSINK_C: f32 = 90;
const DRIVE_THERMAL_TIME_S: f32 = 30;
const CHOPPER_HYSTERESIS_V: f32 = 1;
const OPEN_PHASE_TIME_MS = 100;
/** A phase is open if, at rest, under this share of a demand of over this share of the rated current flows. */
const OPEN_PHASE_SHARE: f32 = 0.25;

const motorHeat = new ThermalImage();
const driveHeat = new ThermalImage();

export function applyProtection(): void {
  const supply = protection.supply;
  supply.overvoltage_V = <f32>od.overvoltage;
  supply.undervoltage_V = supply.ready_V = <f32>od.undervoltage;
  supply.controlReady_V = LOWEST_LOGIC_SUPPLY_V;
  supply.chopperOn_V = <f32>od.chopperVoltage;
  supply.chopperOff_V = supply.chopperOn_V - CHOPPER_HYSTERESIS_V;
  supply.attention_V = 0;
  supply.resistor_ohm = isFd1x5 ? <f32>max(od.resistance, 1) : 0;
  supply.resistor_W =
    od.resistance != 0 && od.resistorPower != 0 ? <f32>od.resistorPower : f32.MAX_SAFE_INTEGER;
  supply.resistorLoad.configure(<f32>od.resistorTime * RESISTOR_TIME_UNIT_S, TICK_S);
  protection.temperatures.hottestHeatsink_C = HOTTEST_HEATSINK_C;
  motorHeat.configure(<f32>od.continuousCurrent * 0.1, <f32>od.thermalTime);
  driveHeat.configure(plate.stageRatedCurrent_A, DRIVE_THERMAL_TIME_S);
}

export function motorLoad(): i32 {
  return min(rounded(motorHeat.load * 100), 255);
}

export function driveLoad(): i32 {
  return min(rounded(driveHeat.load * 100), 255);
}

export function motorTemperature(): i32 {
  return isFd1x5 ? NO_SENSOR_C : asI16(axis.sensors.get(Sensor.WindingTemperature_C));
}

function isStarved(): bool {
  const loop = motion.motor.loop;
  const demand_A = abs(loop.demandQ_A);
  const isDemanding = sequencer.isPowered && demand_A > OPEN_PHASE_SHARE * plate.ratedCurrent_A;
  return isDemanding && motion.isAtRest && abs(loop.currentQ_A) < OPEN_PHASE_SHARE * demand_A;
}

export class Watchers extends Task {
  private openPhase: Dwell = new Dwell(OPEN_PHASE_TIME_MS);

  tick(): void {
    const square_A2 = motion.motor.currentSquared_A2;
    const isMotorOverloaded = motorHeat.update(square_A2);
    faults.watchRow(Alarm.Overload, driveHeat.update(square_A2) || isMotorOverloaded);
    faults.watchRow(Alarm.MotorHot, motorTemperature() > od.hottestMotor || isActive(Din.MotorFault));
    if (this.openPhase.update(isStarved() && protection.hardware.allowsTorque))
      faults.raiseRow(Alarm.OpenPhase);
    if (wantsOperation() && machine.state != State.NotReady && !protection.supply.hasMainPower)
      faults.raiseRow(Alarm.Undervoltage);
    // The hardware has opened the bridge. Left enabled, the axis would leap when it closes again.
    if (wantsOperation() && !protection.hardware.allowsTorque) setControlword(Command.Shutdown);
    watchEncoder();
    watchPulses();
  }
}
