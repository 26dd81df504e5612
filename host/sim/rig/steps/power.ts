// The steps that take a drive through the CiA 402 states.
import { Control, MODES, type State } from "../../../explain/cia402.ts";
import { STEPS_PER_SECOND } from "../../../generated/codes.ts";
import { ANSWER_STEPS, STEPS_PER_MS, type Axis } from "../axis.ts";
import { StepFailure, type Action, type Task } from "../rig.ts";

/** A stop may follow a gentle ramp. */
export const STOP_STEPS = 600 * STEPS_PER_SECOND;

const WAY_UP: [Control, State][] = [
  [Control.Shutdown, "ready to switch on"],
  [Control.SwitchOn, "switched on"],
  [Control.EnableOperation, "operation enabled"],
];

export const enable: Action = {
  text: "Enable",
  steers: true,
  *play(axis: Axis): Task {
    if (axis.state === "operation enabled") return;
    if (axis.state?.startsWith("fault")) throw new StepFailure(`${axis.situation} Put "reset" first.`);
    if (axis.state === "quick stop active") {
      axis.control(Control.DisableVoltage);
      yield* axis.until(() => axis.state === "switch on disabled", "the quick stop to end", STOP_STEPS);
    }
    // What an earlier step left must not start the motor.
    for (const target of axis.ownTargets) axis.write(target, 0, 0);
    for (const [controlword, state] of WAY_UP) {
      if (axis.read(0x6060) === MODES.csp) axis.write(0x607a, 0, axis.read(0x6064));
      axis.control(controlword);
      yield STEPS_PER_MS;
      yield* axis.until(() => axis.state === state, `"${state}"`);
    }
    const release_ms = axis.drive.machine.brake ? axis.dialect.brakeRelease_ms?.(axis.drive) : 0;
    if (release_ms) yield (release_ms + 2) * STEPS_PER_MS;
  },
};

const POWERED: (State | undefined)[] = ["operation enabled", "quick stop active", "fault reaction active"];

export const disable: Action = {
  text: "Disable",
  steers: true,
  *play(axis: Axis): Task {
    if (axis.state === "operation enabled") {
      axis.control(Control.SwitchOn);
      yield* axis.until(() => axis.state !== "operation enabled", "the motor to stop", STOP_STEPS);
    }
    axis.control(Control.DisableVoltage);
    yield STEPS_PER_MS;
    yield* axis.until(() => !POWERED.includes(axis.state), "the power to go off", STOP_STEPS);
  },
};

/** Long enough for a cause that still stands to trip the drive again. */
const RESET_STEPS = 20 * STEPS_PER_MS;

export const reset: Action = {
  text: "Reset the fault",
  clearsFaults: true,
  *play(axis: Axis): Task {
    yield* axis.until(() => axis.state !== "fault reaction active", "the fault reaction to end", STOP_STEPS);
    const idle = axis.state === "fault" ? Control.DisableVoltage : axis.read(0x6040) & ~Control.FaultReset;
    for (const controlword of [idle, idle | Control.FaultReset]) {
      axis.control(controlword);
      yield STEPS_PER_MS;
    }
    axis.control(idle);
    yield RESET_STEPS;
    const fault = axis.drive.faults.find((each) => each.class !== "warning");
    if (!fault) return;
    const why = fault.resettable ? `Its cause still stands: ${fault.cause}` : 'Only "powerCycle" clears it.';
    throw new StepFailure(`${fault.code} (${fault.name}) did not clear. ${why}`);
  },
};

export const powerCycle: Action = {
  text: "Cycle the power",
  steers: true,
  clearsFaults: true,
  *play(axis: Axis): Task {
    // Not `drive.powerCycle`, which would run this drive ahead of the others.
    axis.drive.board.flush();
    axis.drive.board.powerOn();
    yield* axis.until(() => axis.state !== "not ready to switch on", "the drive to start", 2 * ANSWER_STEPS);
    axis.forgetWraps();
  },
};
