// Turns a motor, a stage and a machine into the plant's physical constants.
import { dynamicBrake_ohm, ratedPower_W, saturation_per_A } from "../catalogue/estimate.ts";
import { ENCODER_KINDS, type Hardware, type Motor, type Stage } from "../catalogue/types.ts";
import { Pin, STEPS_PER_SECOND } from "../generated/codes.ts";
import { OpenPhase, Setting } from "../generated/plant-codes.ts";
import { refuseKey, type WholeMachine } from "./machine-keys.ts";
import { SetupError } from "./validate.ts";

export type Settings = Record<Exclude<keyof typeof Setting, "Count">, number | boolean>;

/** The rotor's electrical angle at a serial encoder's zero, which the factory measures and stores in it. */
export const FACTORY_ANGLE_CYCLES = 3 / 16;

/** The coupling of a load that has play but no stated resonance, and the damping of one that has. */
const GEAR_TEETH = { resonance_Hz: 700, damping: 0.2 };
const SPRING_DAMPING = 0.02;
/** How far the fastest oscillation may turn in one step of the integration. */
const MOST_RAD_PER_SUBSTEP = 0.3;
const MOST_SUBSTEPS = 64;

/** Estimates: rises at the rated current, and time constants. The winding's is that of a 400 W motor. */
const WINDING = { rise_K: 60, time_s: 420 };
const HEATSINK = { rise_K: 30, time_s: 180 };
const BLEEDER_TIME_S = 20;
/** The share of its voltage that the supply loses at the stage's peak current. */
const SUPPLY_DROOP = 0.015;

export function currentRange_A(stage: Stage): number {
  return 1.5 * Math.SQRT2 * stage.peakCurrent_A;
}

export function rotorInertia_kgm2(motor: Motor, machine: WholeMachine): number {
  return motor.rotorInertia_kgm2 + (machine.brake ? motor.brakeInertia_kgm2 : 0);
}

function spring(
  inertia_kgm2: number,
  frequency_Hz: number,
  damping: number,
): [stiffness: number, damping: number] {
  const rate_rad_s = 2 * Math.PI * frequency_Hz;
  return [inertia_kgm2 * rate_rad_s ** 2, 2 * damping * inertia_kgm2 * rate_rad_s];
}

/** Enough substeps for the quickest of the machine's own motions. */
function substeps({ motor }: Hardware, machine: WholeMachine, resonance_Hz: number): number {
  const rotor_kgm2 = motor.rotorInertia_kgm2;
  const carrier = resonance_Hz > 0 ? machine.inertiaRatio : 1 + machine.inertiaRatio;
  const needed = (rate_per_s: number): number =>
    Math.ceil(rate_per_s / STEPS_PER_SECOND / MOST_RAD_PER_SUBSTEP);
  const forMotor = needed(
    Math.max(
      motor.resistance_ohm / motor.inductance_H,
      motor.torqueConstant_Nm_A / Math.sqrt(motor.phases * motor.inductance_H * rotor_kgm2),
      Math.sqrt((motor.polePairs * (motor.peakTorque_Nm + 12 * motor.cogging_Nm)) / rotor_kgm2),
      motor.viscous_Nms / rotor_kgm2,
      (motor.polePairs * motor.ratedSpeed_rpm * Math.PI) / 15,
    ),
  );
  if (forMotor > MOST_SUBSTEPS)
    throw new SetupError(
      ["motor"],
      "no real motor is this quick. Check the units of inductance_H and rotorInertia_kgm2.",
    );
  const forViscous = needed(machine.viscous_Nms / (carrier * rotor_kgm2));
  if (forViscous > MOST_SUBSTEPS)
    refuseKey(
      "viscous_Nms",
      "this would stop the load within microseconds. Check its unit, or jam the shaft with heldSpeed_rpm: 0.",
    );
  const recoil = 1 + machine.armInertiaRatio / carrier;
  const arm_Hz = (machine.armResonance_Hz ?? 0) * (Math.sqrt(recoil) + 2 * machine.armDamping * recoil);
  const forSprings = needed(2 * Math.PI * (resonance_Hz + arm_Hz));
  if (forSprings > MOST_SUBSTEPS)
    refuseKey(
      "armInertiaRatio",
      "the arm is too heavy and stiff for the load that carries it. Move some of it into inertiaRatio.",
    );
  return machine.substeps * Math.max(1, forMotor, forViscous, forSprings);
}

export function plantSettings(hardware: Hardware, machine: WholeMachine): Settings {
  const { motor, stage } = hardware;
  const rotor_kgm2 = rotorInertia_kgm2(motor, machine);
  const load_kgm2 = machine.inertiaRatio * rotor_kgm2;
  const arm_kgm2 = machine.armResonance_Hz === null ? 0 : machine.armInertiaRatio * rotor_kgm2;
  const resonance_Hz = machine.resonance_Hz ?? (machine.backlash_rev > 0 ? GEAR_TEETH.resonance_Hz : 0);
  const damping =
    machine.resonanceDamping ?? (machine.resonance_Hz === null ? GEAR_TEETH.damping : SPRING_DAMPING);
  const coupling = spring((rotor_kgm2 * load_kgm2) / (rotor_kgm2 + load_kgm2), resonance_Hz, damping);
  const link = spring(arm_kgm2, machine.armResonance_Hz ?? 0, machine.armDamping);
  const { safeTorqueOff: off, phaseOrder } = machine;
  const [channel1, channel2] = typeof off === "boolean" ? [off, off] : off;
  const liveShare = stage.mainsPhases === 0 ? 1 : machine.mainsPhases / stage.mainsPhases;
  const factoryAngle = motor.encoder.endsWith("-turn") ? FACTORY_ANGLE_CYCLES : 0;
  const range_A = currentRange_A(stage);
  return {
    Substeps: substeps(hardware, machine, resonance_Hz),

    Phases: motor.phases,
    PolePairs: motor.polePairs,
    Resistance_ohm: motor.resistance_ohm,
    Inductance_H: motor.inductance_H,
    Flux_Wb: (Math.SQRT2 * motor.torqueConstant_Nm_A) / (motor.phases * motor.polePairs),
    Saturation_per_A: saturation_per_A(motor) / Math.SQRT2,
    Angle_cycles: factoryAngle + machine.angleError_deg / 360 - "UVW".indexOf(phaseOrder[0]!) / 3,
    FieldSense: "UVWUV".includes(phaseOrder) && !machine.reversedWinding ? 1 : -1,
    Cogging_Nm: motor.cogging_Nm,
    CoggingCycles_per_rev: motor.polePairs * (motor.phases === 2 ? 4 : 12),
    OpenPhase: machine.openPhase === "all" ? OpenPhase.All : OpenPhase[machine.openPhase ?? "None"],

    DeadTime_s: stage.deadTime_s,
    SoftCurrent_A: 0.03 * stage.ratedCurrent_A,
    TripCurrent_A: 1.2 * range_A,
    DynamicBrake_ohm: dynamicBrake_ohm(motor, stage),
    PhaseShort: machine.phaseShort,
    EarthShort: machine.earthShort,

    Supply_V: machine.supply_V,
    SupplyConductance_S: (liveShare * stage.peakCurrent_A) / (SUPPLY_DROOP * stage.bus_V),
    SupplySinks: machine.supplySinks,
    Capacitance_F: stage.capacitance_F,
    BleederConductance_S: stage.capacitance_F / BLEEDER_TIME_S,
    ResistorConductance_S: 1 / (machine.brakingResistor_ohm ?? Infinity),

    RotorInertia_kgm2: rotor_kgm2,
    RotorFriction_Nm: motor.friction_Nm,
    RotorViscous_Nms: motor.viscous_Nms,
    LoadInertia_kgm2: load_kgm2,
    Friction_Nm: machine.friction_Nm,
    Breakaway_Nm: machine.breakaway_Nm ?? machine.friction_Nm,
    Viscous_Nms: machine.viscous_Nms,
    ExternalTorque_Nm: machine.externalTorque_Nm,
    CouplingStiffness_Nm_rad: coupling[0],
    CouplingDamping_Nms: coupling[1],
    Backlash_rev: machine.backlash_rev,
    ArmInertia_kgm2: arm_kgm2,
    ArmStiffness_Nm_rad: link[0],
    ArmDamping_Nms: link[1],
    NegativeStop_rev: machine.hardStops_rev?.[0] ?? -Infinity,
    PositiveStop_rev: machine.hardStops_rev?.[1] ?? Infinity,
    IsHeld: machine.heldSpeed_rpm !== null,
    HeldSpeed_rpm: machine.heldSpeed_rpm ?? 0,
    BrakeTorque_Nm: machine.brake ? motor.brakeTorque_Nm : 0,
    BrakeEngage_s: motor.brakeEngage_s,
    BrakeRelease_s: motor.brakeRelease_s,

    Ambient_C: machine.ambient_C,
    WindingRise_K_W: WINDING.rise_K / (motor.phases * motor.resistance_ohm * motor.ratedCurrent_A ** 2),
    WindingTime_s: WINDING.time_s * Math.max(1, ratedPower_W(motor) / 400) ** 0.4,
    HeatsinkRise_K_A2: HEATSINK.rise_K / (2 * stage.ratedCurrent_A ** 2),
    HeatsinkTime_s: HEATSINK.time_s,
    HeldWinding_C: machine.winding_C ?? NaN,
    HeldHeatsink_C: machine.heatsink_C ?? NaN,

    CurrentRange_A: range_A,
    CurrentNoise_A: machine.currentNoise_A ?? 2e-4 * range_A,
    EncoderKind: ENCODER_KINDS.indexOf(motor.encoder),
    EncoderCounts: motor.encoderCounts,
    EncoderSlip_rev: machine.encoderSlip_rev,
    EncoderUnplugged: machine.encoderUnplugged,
    EncoderErrorRate: machine.encoderErrorRate,
    StandingPins:
      (channel1 ? Pin.SafeTorqueOff1 : 0) |
      (channel2 ? Pin.SafeTorqueOff2 : 0) |
      (machine.currentSensorFails ? Pin.CurrentInvalid : 0),
  };
}
