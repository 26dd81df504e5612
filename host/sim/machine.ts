// What a machine is by default, and which machines cannot exist.
import type { Hardware } from "../catalogue/types.ts";
import { machineSchema, refuseKey, type Machine, type WholeMachine } from "./machine-keys.ts";
import { validate } from "./validate.ts";

export { machineSchema, type Machine, type WholeMachine };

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
    currentSensorFails: false, currentNoise_A: null, foreignEncoder: false,
    encoderUnplugged: false, encoderErrorRate: 0, encoderBattery_V: 3.6, encoderAlarms: [], encoderSlip_rev: 0,
    angleError_deg: 0, selfTestFault: null, storageFails: false, siiFails: false, powerCutAfter_bytes: null,
    seed: 1, substeps: 1,
  };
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

function checkWiring(machine: WholeMachine, { device, motor, stage }: Hardware): void {
  if (machine.pulses && !device.hasPulseInput)
    refuseKey("pulses", `the ${stage.name} has no pulse input. The ismk and the fd1x5 have one.`);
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
  if (machine.foreignEncoder && !motor.encoder.endsWith("-turn"))
    refuseKey("foreignEncoder", "only a serial encoder tells the drive what kind it is.");
  if (motor.phases === 3 && machine.reversedWinding)
    refuseKey("reversedWinding", 'this is for steppers. Swap two phases with phaseOrder: "UWV".');
  if (motor.phases === 2 && machine.phaseOrder !== "UVW")
    refuseKey("phaseOrder", "a stepper has two windings. Use reversedWinding.");
  if (motor.phases === 2 && [machine.safeTorqueOff].flat().includes(true))
    refuseKey(
      "safeTorqueOff",
      `the ${stage.name} has no safe torque off. Use emergencyStop, or supply_V: 0.`,
    );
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
  for (const key of ["start_rev", "brake", "foreignEncoder", "seed"] as const) {
    if (machine[key] !== before[key])
      refuseKey(key, "this cannot change once the drive exists. Give it to createDrive.");
  }
  checkLoad(machine, position_rev);
  checkWiring(machine, hardware);
  return machine;
}
