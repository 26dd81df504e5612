// What the simulated board tells the firmware of itself: its constants and its slow sensors.
import { ENCODER_KINDS, type Hardware } from "../catalogue/types.ts";
import { suggestion } from "../explain/words.ts";
import type { Constant } from "../generated/codes.ts";
import type { DeviceTable } from "../tables/types.ts";
import { refuseKey, type WholeMachine } from "./machine-keys.ts";
import { currentRange_A, rotorInertia_kgm2 } from "./plant-settings.ts";

export type Nameplate = Partial<Record<keyof typeof Constant, number>>;

export function nameplate({ device, motor, stage }: Hardware, machine: WholeMachine): Nameplate {
  return {
    MotorPhases: motor.phases,
    PolePairs: motor.polePairs,
    Resistance_ohm: motor.resistance_ohm,
    InductanceD_H: motor.inductance_H,
    InductanceQ_H: motor.inductance_H,
    TorqueConstant_Nm_A: motor.torqueConstant_Nm_A,
    RotorInertia_kgm2: rotorInertia_kgm2(motor, machine),
    RatedTorque_Nm: motor.ratedTorque_Nm,
    PeakTorque_Nm: motor.peakTorque_Nm,
    RatedCurrent_A: motor.ratedCurrent_A,
    PeakCurrent_A: motor.peakCurrent_A,
    RatedSpeed_rpm: motor.ratedSpeed_rpm,
    MaxSpeed_rpm: motor.maxSpeed_rpm,
    HasBrake: Number(machine.brake),
    MotorCode: motor.code,
    EncoderKind: machine.foreignEncoder ? ENCODER_KINDS.length : ENCODER_KINDS.indexOf(motor.encoder),
    EncoderCounts: motor.encoderCounts,
    StageCode: stage.code,
    StageRatedCurrent_A: stage.ratedCurrent_A,
    StagePeakCurrent_A: stage.peakCurrent_A,
    StageRatedPower_W: stage.ratedPower_W,
    NominalBus_V: stage.bus_V,
    MainsPhases: stage.mainsPhases,
    DeadTime_s: stage.deadTime_s,
    CurrentRange_A: currentRange_A(stage),
    BrakingResistor_ohm: stage.resistor_ohm,
    BrakingResistor_W: stage.resistor_W,
    MinBrakingResistor_ohm: stage.leastResistor_ohm,
    Variant: device.variant,
  };
}

/** The value of `Sensor.SelfTest` for the machine's `selfTestFault`. */
export function selfTestNumber(table: DeviceTable, code: string | null): number {
  if (code === null) return 0;
  const fault = table.faults.find((fault) => fault.code.toUpperCase() === code.toUpperCase());
  if (fault?.selfTest) return fault.number;
  if (fault)
    refuseKey("selfTestFault", `${fault.code} comes from its cause, not from the self-test. ${fault.cause}`);
  const codes = table.faults.filter((fault) => fault.selfTest).map((fault) => fault.code);
  return refuseKey(
    "selfTestFault",
    `the self-test has no fault "${code}". ${codes.length > 0 ? suggestion(code, codes) : "This device has none."}`,
  );
}
