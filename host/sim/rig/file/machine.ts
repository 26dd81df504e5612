// The keys that describe hardware. Their checks are those of `createDrive`, with a line added.
import { z } from "zod";
import { chooseHardware, constantsSchema, type MotorConstants } from "../../../catalogue/choose.ts";
import type { DeviceName } from "../../../catalogue/devices.ts";
import type { Hardware } from "../../../catalogue/types.ts";
import { changedMachine, machineSchema, newMachine, type Machine, type WholeMachine } from "../../machine.ts";
import { SetupError } from "../../validate.ts";
import type { Field } from "./field.ts";

/** The keys and the choices within a schema. */
function wordsOf(schema: z.core.$ZodType): string[] {
  if (schema instanceof z.ZodEnum) return schema.options.map(String);
  if (schema instanceof z.ZodObject)
    return Object.entries(schema.shape).flatMap(([key, inner]) => [key, ...wordsOf(inner)]);
  return "unwrap" in schema ? wordsOf((schema as z.ZodOptional).unwrap()) : [];
}

/** The values of a mapping, with their words in the schema's spelling. */
function readData(field: Field | undefined, schema: z.ZodObject): Record<string, unknown> {
  const entries = Object.entries(field?.keys(Object.keys(schema.shape)) ?? {});
  return Object.fromEntries(
    entries.map(([key, value]) => [
      key,
      key === "name" ? value!.text() : value!.data(wordsOf(schema.shape[key])),
    ]),
  );
}

/** A refusal of `createDrive`'s, as it reads after a file and a line. */
export function reasonOf({ path, reason }: SetupError): string {
  const key = path.findLast((part) => typeof part === "string");
  const namesItself = path[0] === "parameters" || path.length < 2 || reason.startsWith("unknown key");
  return namesItself ? reason : `${key}: ${reason}`;
}

/** Runs a check whose paths lead into `field` from their part number `from` on. */
function located<T>(field: Field, from: number, check: () => T): T {
  try {
    return check();
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    return field.at(error.path.slice(from)).fail(reasonOf(error));
  }
}

function readMotor(field: Field | undefined): string | MotorConstants | undefined {
  return field?.isMapping
    ? readData(field, constantsSchema)
    : field?.text("a motor's name, or its constants");
}

/** An axis's hardware, and its machine as the steps that have been read so far will leave it. */
export class MachinePlan {
  readonly options: { motor?: string | MotorConstants; stage?: string; machine: Machine };
  private readonly hardware: Hardware;
  private machine: WholeMachine;

  constructor(axis: Field, device: DeviceName, keys: { motor?: Field; stage?: Field; machine?: Field }) {
    const [motor, stage, machine] = [
      readMotor(keys.motor),
      keys.stage?.text(),
      readData(keys.machine, machineSchema),
    ];
    this.options = { motor, stage, machine };
    this.hardware = located(axis, 0, () => chooseHardware(device, motor, stage));
    this.machine = located(axis, 0, () => newMachine(this.hardware, machine));
  }

  readChange(field: Field): Machine {
    const change: Machine = readData(field, machineSchema);
    // Where the load will be is not known yet, so take it to be within its stops.
    const position_rev = (change.hardStops_rev ?? this.machine.hardStops_rev)?.[0] ?? 0;
    this.machine = located(field, 1, () => changedMachine(this.hardware, this.machine, change, position_rev));
    return change;
  }
}
