// The five inputs and three outputs: their functions, forcing, and what the inputs command.
import { InputFunction } from "../../codes";
import { STEP_RATE_HZ, rounded } from "../../control/numbers";
import { OutputFunction } from "../../drive/outputs";
import { Task } from "../../drive/task";
import { axis, faults, machine, motion, sequencer } from "../common/core";
import { applyCompareEnable } from "./compare";
import { Alarm } from "./generated/faults";
import { od } from "./generated/objects";
import { isLocal } from "./modes";

export const INPUTS = 5;
export const OUTPUTS = 3;
export const INPUT_BITS: u32 = (1 << INPUTS) - 1;
export const OUTPUT_BITS: u32 = (1 << OUTPUTS) - 1;
const FIRST_BUS_OUTPUT_BIT = 16;

/** H0D-17. The first two are bits. */
enum Forcing {
  Inputs = 1,
  Outputs = 2,
  Bus = 4,
}

/** The vendor's number of each `InputFunction` and `OutputFunction`, in their order. */
const INPUT_NUMBERS: StaticArray<u8> = [0, 1, 2, 14, 15, 31, 34, 38, 39];
const OUTPUT_NUMBERS: StaticArray<u8> = [0, 1, 2, 9, 10, 11, 25, 32];

export function applyInputs(): void {
  let used: u32 = 0;
  let isRepeated = false;
  let isUnknown = false;
  for (let n = 0; n < INPUTS; n++) {
    const found = INPUT_NUMBERS.indexOf(<u8>od.inputFunction(n));
    const role = max(found, InputFunction.None);
    const isProbe = role == InputFunction.Probe1 || role == InputFunction.Probe2;
    if (found < 0) isUnknown = true;
    if (role != InputFunction.None && used & (1 << role)) isRepeated = true;
    used |= 1 << role;
    motion.inputs.assign(n, role, od.inputLogic(n) != 0 && !isProbe);
    motion.inputs.at(n).filterSteps = rounded(<f32>od.inputFilter(n) * 1e-5 * STEP_RATE_HZ);
  }
  faults.watchRow(Alarm.inputUsedTwice, isRepeated);
  faults.watchRow(Alarm.unknownInputFunction, isUnknown);
}

export function applyOutputs(): void {
  let isUnknown = false;
  for (let n = 0; n < OUTPUTS; n++) {
    const found = OUTPUT_NUMBERS.indexOf(<u8>od.outputFunction(n));
    if (found < 0) isUnknown = true;
    axis.outputs.assign(n, max(found, OutputFunction.None), od.outputLogic(n) != 0);
  }
  faults.watchRow(Alarm.unknownOutputFunction, isUnknown);
}

export function applyForcing(): void {
  motion.inputs.forcedMask = od.forcing & Forcing.Inputs ? INPUT_BITS : 0;
  motion.inputs.forcedLevels = ~od.forcedInputs;
  if (od.forcing == Forcing.Bus) {
    axis.outputs.force(
      (od.busOutputMask >> FIRST_BUS_OUTPUT_BIT) & OUTPUT_BITS,
      od.busOutputs >> FIRST_BUS_OUTPUT_BIT,
    );
  } else {
    axis.outputs.force(od.forcing & Forcing.Outputs ? OUTPUT_BITS : 0, od.forcedOutputs);
  }
}

export function applyProbes(): void {
  axis.probes.first.filter_ns = od.probeFilter(0) * 10;
  axis.probes.second.filter_ns = od.probeFilter(1) * 10;
  axis.probes.configure(od.probeFunction);
}

/** 60FDh */
export function digitalInputs(): u32 {
  const inputs = motion.inputs;
  return (
    (<u32>inputs.isActive(InputFunction.NegativeLimit)) |
    ((<u32>inputs.isActive(InputFunction.PositiveLimit)) << 1) |
    ((<u32>inputs.isActive(InputFunction.HomeSwitch)) << 2)
  );
}

/** Follows position compare, and acts on the emergency stop and in a local mode on the enable and reset inputs. */
export class Terminals extends Task {
  private wasResetting: bool = false;

  tick(): void {
    const inputs = motion.inputs;
    const rules = sequencer.rules;
    const isPressed = inputs.isActive(InputFunction.EmergencyStop);
    machine.emergencyStop(
      isPressed || od.emergencyStop != 0,
      isPressed ? rules.quickStop : rules.disableOperation,
    );
    if (od.compareEnable) applyCompareEnable();
    if (!isLocal()) return;

    const isResetting = inputs.isActive(InputFunction.FaultReset);
    if (isResetting && !this.wasResetting) machine.resetFaults();
    this.wasResetting = isResetting;
    machine.commandLocally(inputs.isActive(InputFunction.Enable));
  }
}
