// The keys that describe hardware. Their checks are those of `createDrive`, with a line added.
import { chooseHardware, type MotorConstants } from "../../../catalogue/choose.ts";
import { DEVICES, type DeviceName } from "../../../catalogue/devices.ts";
import type { Hardware } from "../../../catalogue/types.ts";
import { changedMachine, machineSchema, newMachine, type Machine, type WholeMachine } from "../../machine.ts";
import { SetupError } from "../../validate.ts";
import { matching, type Field } from "./field.ts";

const MACHINE_KEYS = Object.keys(machineSchema.shape);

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

function readKeys(field: Field | undefined): Machine {
  const entries = Object.entries(field?.keys(MACHINE_KEYS) ?? {});
  return Object.fromEntries(entries.map(([key, value]) => [key, value!.data()]));
}

function readMotor(field: Field | undefined, device: DeviceName): string | MotorConstants | undefined {
  if (!field?.isMapping) return field?.text("a motor's name, or its constants");
  const known = ["like", ...Object.keys(DEVICES[device].motors[0]!)];
  const entries = field.entries().map(([key, value]) => {
    const name = matching(key.text(), known) ?? key.text();
    return [name, name === "name" ? value.text() : value.data()];
  });
  return Object.fromEntries(entries) as MotorConstants;
}

/** An axis's hardware, and its machine as the steps that have been read so far will leave it. */
export class MachinePlan {
  readonly options: { motor?: string | MotorConstants; stage?: string; machine: Machine };
  private readonly hardware: Hardware;
  private machine: WholeMachine;

  constructor(axis: Field, device: DeviceName, keys: { motor?: Field; stage?: Field; machine?: Field }) {
    const [motor, stage, machine] = [
      readMotor(keys.motor, device),
      keys.stage?.text(),
      readKeys(keys.machine),
    ];
    this.options = { motor, stage, machine };
    this.hardware = located(axis, 0, () => chooseHardware(device, motor, stage));
    this.machine = located(axis, 0, () => newMachine(this.hardware, machine));
  }

  readChange(field: Field): Machine {
    const change = readKeys(field);
    // Where the load will be is not known yet, so take it to be within its stops.
    const position_rev = (change.hardStops_rev ?? this.machine.hardStops_rev)?.[0] ?? 0;
    this.machine = located(field, 1, () => changedMachine(this.hardware, this.machine, change, position_rev));
    return change;
  }
}
