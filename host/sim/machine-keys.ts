// The `machine` keys: all that surrounds the firmware, and every way to break it. See docs/machine.md.
import { z } from "zod";
import { between, SetupError } from "./validate.ts";

/** In the order of `PulseFormat`. */
export const PULSE_FORMATS = ["pulse-direction", "cw-ccw", "quadrature"] as const;

const position = between(-1e7, 1e7);
const torque = between(0, 1e5);
const temperature = between(-60, 400);
const frequency = between(0.1, 8000);
const damping = between(0, 1);
const volts = between(0, 2000);
const flag = z.boolean();

/** Infinity leaves a span open at that end. */
const end = z.custom<number>(
  (value) => typeof value === "number" && !Number.isNaN(value),
  "expected a position.",
);

function span(ends: string): z.ZodType<readonly [number, number], readonly [number, number]> {
  return z
    .tuple([end, end], { error: `expected two positions, [${ends}].` })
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

    foreignEncoder: flag,
    encoderUnplugged: flag,
    encoderErrorRate: between(0, 1),
    encoderBattery_V: between(0, 5),
    encoderAlarms: z
      .array(z.enum(["turnCount", "singleTurn", "memory"]), { error: "expected a list of alarms." })
      .readonly(),
    encoderSlip_rev: position,
    angleError_deg: between(-360, 360),

    selfTestFault: z.string().nullable(),
    storageFails: z.literal([false, true, "worn", "erratic"], {
      error: 'expected true, false, "worn" or "erratic".',
    }),
    siiFails: z.literal([false, true, "worn"], { error: 'expected true, false or "worn".' }),
    powerCutAfter_bytes: z.int().min(0).nullable(),

    seed: z.int().min(0).max(0xffffffff),
    substeps: z.int().min(1).max(64),
  })
  .partial();

/** Keys to give a machine, or to change in one. */
export type Machine = z.input<typeof machineSchema>;
/** A machine with every key. */
export type WholeMachine = Required<z.output<typeof machineSchema>>;

export function refuseKey(key: keyof Machine, reason: string): never {
  throw new SetupError(["machine", key], reason);
}
