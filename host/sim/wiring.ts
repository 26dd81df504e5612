// Connects the machine's sensors to whichever inputs have their functions, and its pulses to the counter.
import { InputFunction, Wiring } from "../generated/codes.ts";
import { PULSE_FORMATS, type Machine, type WholeMachine } from "./machine-keys.ts";

type Window = readonly [from_rev: number, to_rev: number];

const NEVER: Window = [Infinity, Infinity];
const ALWAYS: Window = [-Infinity, Infinity];
const FUNCTION_BITS = 0xff;

/** The plant's windows leave out their end, and a sensor is on at both of its own. */
function including(from_rev: number, to_rev: number): Window {
  if (!Number.isFinite(to_rev)) return [from_rev, to_rev];
  return [from_rev, to_rev + Number.EPSILON * Math.max(1, Math.abs(to_rev))];
}

/** Where an input's sensor is actuated, if the machine has one for its function. */
function sensorFor(wiring: number, machine: WholeMachine): Window | undefined {
  const role = wiring & FUNCTION_BITS;
  const { limitSwitches_rev: limits, homeSwitch_rev: home, probe_rev: probe } = machine;
  switch (role) {
    case InputFunction.PositiveLimit:
    case InputFunction.NegativeLimit: {
      if (!limits) return NEVER;
      const isHighEnd = (role === InputFunction.PositiveLimit) === !(wiring & Wiring.Reversed);
      return isHighEnd ? [limits[1], Infinity] : including(-Infinity, limits[0]);
    }
    case InputFunction.HomeSwitch:
      return home ? including(...home) : NEVER;
    case InputFunction.Probe1:
    case InputFunction.Probe2:
      return probe ? including(...probe) : NEVER;
    case InputFunction.EmergencyStop:
      return machine.emergencyStop ? ALWAYS : NEVER;
    default:
      return undefined;
  }
}

/** Where current flows in an input (from 0), given the firmware's `inputWiring` of it. */
export function connect(
  input: number,
  wiring: number,
  machine: WholeMachine,
): [...Window, isInverted: boolean] {
  const level = machine.inputs[input + 1] ?? undefined;
  const sensor = level === undefined && wiring >= 0 ? sensorFor(wiring, machine) : undefined;
  if (sensor) return [...sensor, (wiring & Wiring.NormallyClosed) !== 0];
  return [...(level ? ALWAYS : NEVER), false];
}

const SENSORS = [
  ["limitSwitches_rev", InputFunction.NegativeLimit, "the negative limit"],
  ["limitSwitches_rev", InputFunction.PositiveLimit, "the positive limit"],
  ["homeSwitch_rev", InputFunction.HomeSwitch, "the home switch"],
  ["probe_rev", InputFunction.Probe1, "a probe"],
  ["emergencyStop", InputFunction.EmergencyStop, "the emergency stop"],
] as const;

/** A sentence for each sensor among `keys` that is wired to nothing, given each input's `inputWiring`. */
export function idleSensors(keys: Machine, wirings: number[]): string[] {
  const roles = wirings
    .filter((wiring) => wiring >= 0)
    .map((wiring) => wiring & FUNCTION_BITS)
    .map((role) => (role === InputFunction.Probe2 ? InputFunction.Probe1 : role));
  return SENSORS.filter(([key, role]) => keys[key] && !roles.includes(role)).map(
    ([key, , title]) =>
      `The drive cannot see ${title} (${key}), as no input has that function. Give it to an input.`,
  );
}

/** What a pulse forward and one backward add to the counter: by the format sent, then the one expected. */
// prettier-ignore
const COUNTS = [
  [[1, -1], [1, 1], [0, 0]],
  [[-1, 0], [1, -1], [0, 0]],
  [[-1, 1], [0, 0], [4, -4]],
] as const;

/** `expected` is the format that the firmware has set the counter to. */
export function countsPerPulse({ pulses }: WholeMachine, expected: number | undefined): number {
  if (!pulses || expected === undefined) return 0;
  return (
    COUNTS[PULSE_FORMATS.indexOf(pulses.format ?? "pulse-direction")]![expected]?.[
      pulses.count < 0 ? 1 : 0
    ] ?? 0
  );
}
