// From group H0A and the braking resistor's objects to the core's watchers.
import { TICK_S, greater, lesser } from "../../control/numbers";
import { faults, plate, protection } from "../common/core";
import { torqueOfPermille } from "../common/monitors";
import { AbsoluteMode, absoluteMode } from "./absolute";
import { Alarm } from "./generated/faults";
import { od } from "./generated/objects";
import { fromRpm } from "./units";

/** H02-25 */
enum Resistor {
  BuiltIn,
  External,
  ExternalWithFan,
  None,
}

const OVERSPEED_FACTOR: f32 = 1.2;
const PHASE_LOSS_UNIT_MS = 55;
/** Estimates: the manual gives neither. */
const HOTTEST_HEATSINK_C: f32 = 95;
const HOTTEST_WINDING_C: f32 = 155;
/** The manual sizes a resistor to shed 30 % of its rating in still air, and 50 % with a fan. */
const FAN_GAIN: f32 = 5.0 / 3;

/** Shares of rated torque, and the seconds that each may last. */
// prettier-ignore
const OVERLOAD_CURVE: StaticArray<f32> = [
  1.15, 0, 1.2, 230, 1.3, 80, 1.4, 40, 1.5, 30, 1.6, 20, 1.7, 17, 1.8, 15,
  1.9, 12, 2.0, 10, 2.1, 8.5, 2.2, 7, 2.3, 6, 2.4, 5.5, 2.5, 5, 3.0, 3,
];

function limitedBy(limit_rad_s: f32, setting_rpm: i32): f32 {
  return setting_rpm == 0 ? limit_rad_s : lesser(limit_rad_s, fromRpm(setting_rpm));
}

export function applyProtection(): void {
  const guard = protection.guard;
  guard.overspeed_rad_s = limitedBy(
    limitedBy(OVERSPEED_FACTOR * plate.maxSpeed_rad_s, od.overspeed),
    od.secondOverspeed,
  );
  guard.watchesStall = od.watchesStall != 0;
  guard.stall.time_ms = od.stallTime;
  guard.harmlessStall_Nm = plate.ratedTorque_Nm;

  const overload = protection.overload;
  overload.curve = OVERLOAD_CURVE;
  overload.timeScale = <f32>od.overloadGain * 0.01;
  overload.isEnabled = od.ignoresOverload == 0;

  const runaway = protection.runaway;
  runaway.isEnabled = od.watchesRunaway != 0;
  runaway.torque_Nm = torqueOfPermille(od.runawayTorque);
  runaway.speed_rad_s = fromRpm(od.runawaySpeed);
  runaway.time_ms = od.runawayTime;

  const temperatures = protection.temperatures;
  temperatures.hottestJunction_C = <f32>od.hottestJunction;
  temperatures.hottestHeatsink_C = HOTTEST_HEATSINK_C;
  temperatures.hottestWinding_C = HOTTEST_WINDING_C;
  temperatures.hottestEncoder_C = <f32>od.hottestEncoder;

  const supply = protection.supply;
  supply.watchesPhases = od.ignoresPhaseLoss == 0;
  supply.phaseLoss.time_ms = od.phaseLossTime * PHASE_LOSS_UNIT_MS;
  supply.hottestChopper_C = od.hottestChopper == 0 ? f32.MAX_VALUE : <f32>od.hottestChopper;

  const hardware = protection.hardware;
  hardware.toleratedMisses = od.toleratedEncoderMisses;
  hardware.safeTorqueOff.time_ms = od.stoTime;
  hardware.channelMismatch.time_ms = od.stoMismatchTime;
  protection.encoder.watchesOverflow = absoluteMode == AbsoluteMode.Linear && od.ignoresTurnOverflow == 0;
}

/** After a fault of heat, the parts get some time to cool. */
export function applyResetDelay(): void {
  faults.resetDelay_ms = od.resetDelay;
  faults.delayReset(Alarm.overload);
  faults.delayReset(Alarm.stall);
  faults.delayReset(Alarm.junctionHot);
  faults.delayReset(Alarm.heatsinkHot);
}

export function applyRunawayFilter(): void {
  protection.runaway.speedFilter.configure(<f32>od.runawayFilter * 1e-4, TICK_S);
}

export function applyResistor(): void {
  const supply = protection.supply;
  const choice = od.resistorChoice;
  const isExternal = choice == Resistor.External || choice == Resistor.ExternalWithFan;
  const share = lesser(
    <f32>od.resistorCooling * 0.01 * (choice == Resistor.ExternalWithFan ? FAN_GAIN : 1),
    1,
  );
  const resistance_ohm = isExternal ? od.externalResistance : od.builtInResistance;
  supply.resistor_ohm = choice == Resistor.None ? 0 : <f32>resistance_ohm;
  supply.resistor_W =
    share * greater(<f32>(isExternal ? od.externalResistorPower : od.builtInResistorPower), 1);
  faults.watchRow(Alarm.resistorTooSmall, isExternal && od.externalResistance < od.smallestResistor);
}
