// The `machine` keys: all that surrounds the firmware, and every way to break it. See docs/machine.md.
import { z } from "zod";
import type { Hardware } from "../catalogue/types.ts";
import { between, SetupError, validate } from "./validate.ts";

/** In the order of `PulseFormat`. */
export const PULSE_FORMATS = ["pulse-direction", "cw-ccw", "quadrature"] as const;

const position = between(-1e7, 1e7);
const torque = between(0, 1e5);
const temperature = between(-60, 400);
const frequency = between(0.1, 8000);
const damping = between(0, 1);
const volts = between(0, 2000);
const flag = z.boolean();

function span(ends: string): z.ZodType<readonly [number, number], readonly [number, number]> {
  return z
    .tuple([position, position], { error: `expected two positions, [${ends}].` })
    .refine(([low, high]) => low < high, `the first of [${ends}] must be below the second.`);
}

export const machineSchema = z
  .strictObject({
    start_rev: position,
    inertiaRatio: between(0, 1e5),
    friction_Nm: torque,
    breakaway_Nm: torque.nullable(),
    viscous_Nms: between(0, 1e3),
    externalTorque_Nm: between(-1e5, 1e5),
    resonance_Hz: frequency.nullable(),
    resonanceDamping: damping.nullable(),
    backlash_rev: between(0, 10),
    armResonance_Hz: frequency.nullable(),
    armInertiaRatio: between(1e-3, 1e5),
    armDamping: damping,
    hardStops_rev: span("negative, positive").nullable(),
    heldSpeed_rpm: between(-3e4, 3e4).nullable(),
    brake: flag,

    homeSwitch_rev: span("from, to").nullable(),
    probe_rev: span("from, to").nullable(),
    limitSwitches_rev: span("negative, positive").nullable(),
    emergencyStop: flag,
    safeTorqueOff: z.union([flag, z.tuple([flag, flag]).readonly()], {
      error: "expected true, false, or one of them for each of the two channels.",
    }),
    inputs: z.partialRecord(z.string().regex(/^[1-8]$/), flag.nullable(), {
      error: "expected input numbers from 1 to 8, each with true, false or null.",
    }),
    switches: z.int().min(0).max(0xffffff),
    pulses: z
      .strictObject({ count: z.int(), rate_Hz: between(1e-3, 1e7), format: z.enum(PULSE_FORMATS).optional() })
      .nullable(),

    supply_V: volts,
    supplySinks: flag,
    mainsPhases: z.int().min(0).max(3),
    controlSupply_V: volts,
    gateSupply_V: volts,
    brakingResistor_ohm: between(1, 1e6).nullable(),
    ambient_C: temperature,
    winding_C: temperature.nullable(),
    heatsink_C: temperature.nullable(),

    phaseOrder: z.enum(["UVW", "VWU", "WUV", "UWV", "WVU", "VUW"]),
    reversedWinding: flag,
    openPhase: z.enum(["U", "V", "W", "all"]).nullable(),
    phaseShort: flag,
    earthShort: flag,
    currentSensorFails: flag,
    currentNoise_A: between(0, 1e3).nullable(),

    encoderUnplugged: flag,
    encoderErrorRate: between(0, 1),
    encoderBattery_V: between(0, 5),
    encoderAlarms: z
      .array(z.enum(["turnCount", "singleTurn", "memory"]), { error: "expected a list of alarms." })
      .readonly(),
    encoderSlip_rev: position,
    angleError_deg: between(-360, 360),

    selfTestFault: z.string().nullable(),
    storageFails: flag,
    powerCutAfter_bytes: z.int().min(0).nullable(),

    seed: z.int().min(0).max(0xffffffff),
    substeps: z.int().min(1).max(64),
  })
  .partial();

/** Keys to give a machine, or to change in one. */
export type Machine = z.input<typeof machineSchema>;
/** A machine with every key. */
export type WholeMachine = Required<z.output<typeof machineSchema>>;

/** A healthy bare motor on its rated supply. */
function bareMotor({ stage }: Hardware): WholeMachine {
  // prettier-ignore
  return {
    start_rev: 0, inertiaRatio: 0, friction_Nm: 0, breakaway_Nm: null, viscous_Nms: 0, externalTorque_Nm: 0,
    resonance_Hz: null, resonanceDamping: null, backlash_rev: 0, armResonance_Hz: null, armInertiaRatio: 1,
    armDamping: 0.01, hardStops_rev: null, heldSpeed_rpm: null, brake: false,
    homeSwitch_rev: null, probe_rev: null, limitSwitches_rev: null, emergencyStop: false, safeTorqueOff: false,
    inputs: {}, switches: 0, pulses: null,
    supply_V: stage.bus_V, supplySinks: stage.mainsPhases === 0, mainsPhases: stage.mainsPhases,
    controlSupply_V: stage.mainsPhases === 0 ? 24 : stage.bus_V, gateSupply_V: 5,
    brakingResistor_ohm: stage.resistor_ohm || null, ambient_C: 25, winding_C: null, heatsink_C: null,
    phaseOrder: "UVW", reversedWinding: false, openPhase: null, phaseShort: false, earthShort: false,
    currentSensorFails: false, currentNoise_A: null,
    encoderUnplugged: false, encoderErrorRate: 0, encoderBattery_V: 3.6, encoderAlarms: [], encoderSlip_rev: 0,
    angleError_deg: 0, selfTestFault: null, storageFails: false, powerCutAfter_bytes: null, seed: 1, substeps: 1,
  };
}

export function refuseKey(key: keyof Machine, reason: string): never {
  throw new SetupError(["machine", key], reason);
}

function checkLoad(machine: WholeMachine, position_rev: number): void {
  const { hardStops_rev: stops, breakaway_Nm, friction_Nm } = machine;
  if (machine.inertiaRatio === 0 && (machine.resonance_Hz !== null || machine.backlash_rev > 0)) {
    refuseKey(
      machine.resonance_Hz === null ? "backlash_rev" : "resonance_Hz",
      "this needs a load. Give an inertiaRatio above 0.",
    );
  }
  if (breakaway_Nm !== null && breakaway_Nm < friction_Nm)
    refuseKey("breakaway_Nm", `${breakaway_Nm} is below friction_Nm, which is ${friction_Nm}.`);
  if (stops && (position_rev < stops[0] || position_rev > stops[1]))
    refuseKey("hardStops_rev", `the load is at ${position_rev} rev, outside the stops.`);
  if (stops && machine.heldSpeed_rpm)
    refuseKey(
      "heldSpeed_rpm",
      "a dynamometer cannot turn a load through its hard stops. Remove hardStops_rev.",
    );
}

function checkWiring(machine: WholeMachine, { motor, stage }: Hardware): void {
  if (machine.mainsPhases > stage.mainsPhases) {
    refuseKey(
      "mainsPhases",
      stage.mainsPhases === 0
        ? `the ${stage.name} has a DC supply. Change supply_V.`
        : `the ${stage.name} has one mains phase.`,
    );
  }
  if (machine.brakingResistor_ohm !== null && stage.leastResistor_ohm === 0)
    refuseKey("brakingResistor_ohm", `the ${stage.name} has no braking chopper.`);
  if (motor.phases === 3 && machine.reversedWinding)
    refuseKey("reversedWinding", 'this is for steppers. Swap two phases with phaseOrder: "UWV".');
  if (motor.phases === 2 && machine.phaseOrder !== "UVW")
    refuseKey("phaseOrder", "a stepper has two windings. Use reversedWinding.");
  if (motor.phases === 2 && machine.openPhase === "W")
    refuseKey("openPhase", "a stepper's windings are U and V.");
}

function merge(machine: WholeMachine, change: Machine): WholeMachine {
  const given = Object.entries(change).filter(([, value]) => value !== undefined);
  return { ...machine, ...Object.fromEntries(given), inputs: { ...machine.inputs, ...change.inputs } };
}

export function newMachine(hardware: Hardware, keys: unknown = {}): WholeMachine {
  const machine = merge(bareMotor(hardware), validate(machineSchema, keys, ["machine"]));
  checkLoad(machine, machine.start_rev);
  checkWiring(machine, hardware);
  return machine;
}

/** The machine after a change made while its load is at `position_rev`. */
export function changedMachine(
  hardware: Hardware,
  before: WholeMachine,
  keys: unknown,
  position_rev: number,
): WholeMachine {
  const machine = merge(before, validate(machineSchema, keys, ["machine"]));
  for (const key of ["start_rev", "brake", "seed"] as const) {
    if (machine[key] !== before[key])
      refuseKey(key, "this cannot change once the drive exists. Give it to createDrive.");
  }
  checkLoad(machine, position_rev);
  checkWiring(machine, hardware);
  return machine;
}
