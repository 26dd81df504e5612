// From the `device`, `motor` and `stage` options to the hardware that they mean.
import { z } from "zod";
import { listed, suggestion } from "../explain/words.ts";
import { between, SetupError, validate } from "../sim/validate.ts";
import { DEVICE_NAMES, DEVICES, type DeviceName } from "./devices.ts";
import { fitTorqueConstant_Nm_A, RAD_S_PER_RPM, usualParts } from "./estimate.ts";
import { ENCODER_KINDS, type CatalogueMotor, type Hardware, type Motor, type Stage } from "./types.ts";

const NEEDED = {
  polePairs: z.int().min(1).max(200),
  resistance_ohm: between(1e-3, 1e3),
  inductance_H: between(1e-6, 1),
  rotorInertia_kgm2: between(1e-8, 10),
  ratedTorque_Nm: between(1e-3, 1e4),
  peakTorque_Nm: between(1e-3, 1e4),
  ratedCurrent_A: between(0.01, 1e3),
  peakCurrent_A: between(0.01, 1e3),
  ratedSpeed_rpm: between(1, 3e4),
  maxSpeed_rpm: between(1, 3e4),
};

export const constantsSchema = z
  .strictObject({
    like: z.string(),
    name: z.string(),
    ...NEEDED,
    torqueConstant_Nm_A: between(1e-4, 1e3),
    encoder: z.enum(ENCODER_KINDS),
    encoderCounts: z
      .int()
      .min(16)
      .max(2 ** 24),
    cogging_Nm: between(0, 1e3),
    friction_Nm: between(0, 1e3),
    viscous_Nms: between(0, 10),
    brakeTorque_Nm: between(1e-3, 1e5),
    brakeInertia_kgm2: between(0, 10),
    brakeEngage_s: between(0, 10),
    brakeRelease_s: between(0, 10),
  })
  .partial();

/** A motor's own constants. With `like`, only those that differ from that catalogue motor. */
export type MotorConstants = z.input<typeof constantsSchema>;

function findMotor(device: DeviceName, name: string, path: string[]): CatalogueMotor {
  // An order code goes on after the model: MS1H1-40B30CB-A331Z.
  const matches = (motor: Motor): boolean =>
    `${name}-`.toUpperCase().startsWith(`${motor.name}-`.toUpperCase());
  const { motors } = DEVICES[device];
  const found = motors.find(matches);
  if (found) return found;
  const owners = DEVICE_NAMES.filter((other) => DEVICES[other].motors.some(matches));
  if (owners.length > 0)
    throw new SetupError(
      path,
      `the ${device} cannot drive a ${name}. Use the device ${listed(owners, "or")}.`,
    );
  throw new SetupError(
    path,
    `no motor is called "${name}". ${suggestion(
      name,
      motors.map((motor) => motor.name),
    )}`,
  );
}

function ownMotor(device: DeviceName, { like, ...given }: MotorConstants): Motor {
  const constants = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
  if (like !== undefined) {
    const base = findMotor(device, like, ["motor", "like"]);
    const isRerated = ["ratedTorque_Nm", "peakTorque_Nm", "ratedCurrent_A", "peakCurrent_A"].some(
      (key) => key in constants,
    );
    const motor = { ...base, ...constants, estimated: base.estimated.filter((key) => !(key in constants)) };
    return isRerated
      ? { ...motor, torqueConstant_Nm_A: given.torqueConstant_Nm_A ?? fitTorqueConstant_Nm_A(motor) }
      : motor;
  }
  const missing = Object.keys(NEEDED).filter((key) => !(key in constants));
  if (missing.length > 0)
    throw new SetupError(
      ["motor"],
      `give ${listed(missing, "and")}, or name a catalogue motor under "like".`,
    );
  const own = constants as Pick<Motor, keyof typeof NEEDED>;
  const { code, phases, encoder, encoderCounts } = DEVICES[device].motors[0]!;
  return {
    name: "custom",
    code,
    phases,
    encoder,
    encoderCounts,
    torqueConstant_Nm_A: fitTorqueConstant_Nm_A(own),
    ...usualParts(own.ratedTorque_Nm),
    estimated: [],
    ...own,
  };
}

function checkMotor(motor: Motor): void {
  for (const [low, high] of [
    ["ratedTorque_Nm", "peakTorque_Nm"],
    ["ratedCurrent_A", "peakCurrent_A"],
    ["ratedSpeed_rpm", "maxSpeed_rpm"],
  ] as const) {
    if (motor[high] < motor[low])
      throw new SetupError(["motor", high], `${motor[high]} is below ${low}, which is ${motor[low]}.`);
  }
  const unsaturated_Nm = motor.torqueConstant_Nm_A * motor.peakCurrent_A;
  if (!(unsaturated_Nm >= 0.999 * motor.peakTorque_Nm && unsaturated_Nm <= 2 * motor.peakTorque_Nm)) {
    const cause = `a torque constant of ${motor.torqueConstant_Nm_A.toPrecision(3)} N m/A and a peak current of ${motor.peakCurrent_A} A do not give ${motor.peakTorque_Nm} N m`;
    throw new SetupError(
      ["motor", "peakTorque_Nm"],
      `${cause}: saturation can take up to half of the torque, and add none. Currents are RMS.`,
    );
  }
}

/** The smallest stage that carries the rated current and whose voltage reaches the rated speed. */
function fittingStage(stages: readonly Stage[], motor: Motor): Stage {
  const emf_V = Math.sqrt(2 / 3) * motor.torqueConstant_Nm_A * motor.ratedSpeed_rpm * RAD_S_PER_RPM;
  const highest_V = stages.at(-1)!.bus_V;
  const fast = stages.filter((stage) => 0.9 * stage.bus_V >= emf_V || stage.bus_V === highest_V);
  return fast.find((stage) => stage.ratedCurrent_A >= motor.ratedCurrent_A) ?? fast.at(-1)!;
}

export function chooseHardware(
  name: DeviceName,
  wanted?: string | MotorConstants,
  stageName?: string,
): Hardware {
  const device = DEVICES[name];
  wanted ??= device.defaultMotor;
  const motor: Motor & { stage?: string } =
    typeof wanted === "string"
      ? findMotor(name, wanted, ["motor"])
      : ownMotor(name, validate(constantsSchema, wanted, ["motor"]));
  checkMotor(motor);
  const stage = device.stages.find(
    (stage) => stage.name.toUpperCase() === (stageName ?? motor.stage)?.toUpperCase(),
  );
  if (stageName !== undefined && !stage) {
    throw new SetupError(
      ["stage"],
      `the ${name} has no size "${stageName}". ${suggestion(
        stageName,
        device.stages.map((stage) => stage.name),
      )}`,
    );
  }
  return { device, motor, stage: stage ?? fittingStage(device.stages, motor) };
}
