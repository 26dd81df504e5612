import { listed, suggestion } from "../../../explain/words.ts";
import { STEPS_PER_SECOND } from "../../../generated/codes.ts";
import { quoted } from "../file/error.ts";
import { Field, keyHint, matching } from "../file/field.ts";
import { LIMITS } from "../limits.ts";
import type { Action, RigAxis, Step } from "../rig.ts";
import { readExpectRefusal, readPress, readSet, readWrite } from "./change.ts";
import { readHome } from "./home.ts";
import { readMove } from "./move.ts";
import { readExpect, readWait } from "./observe.ts";
import { disable, enable, powerCycle, reset } from "./power.ts";
import { quickStop, readRun, readStop, readTorque } from "./run.ts";

type Reader = (field: Field, axis: RigAxis) => Action;

function plain(action: Action): Reader {
  return (field) =>
    field.isEmpty || field.data() === true
      ? action
      : field.fail(`${quoted(field.name)} takes no value. Write it alone.`);
}

const READERS: Record<string, Reader> = {
  enable: plain(enable),
  disable: plain(disable),
  reset: plain(reset),
  home: readHome,
  move: readMove,
  run: readRun,
  torque: readTorque,
  stop: readStop,
  quickStop: plain(quickStop),
  write: readWrite,
  set: readSet,
  press: readPress,
  powerCycle: plain(powerCycle),
  wait: readWait,
  expect: readExpect,
  expectRefusal: readExpectRefusal,
};

const KINDS = Object.keys(READERS);

/** A step that is one word, as the mapping that it is short for. */
function spelledOut(step: Field): Field {
  if (step.isMapping) return step;
  const word = step.text('a step, such as "enable"');
  const nothing = new Field(step.place, { value: null, typed: "" }, word);
  if (!matching(word, KINDS))
    step.fail(`unknown step ${quoted(word)}. ${keyHint(word, nothing) ?? suggestion(word, KINDS)}`);
  return new Field(step.place, { entries: [[step, nothing]] });
}

function chosenAxes(field: Field | undefined, axes: RigAxis[]): number[] {
  if (!field) return [...axes.keys()];
  const names = axes.map(({ name }) => name);
  const chosen = field.oneOrMore().map((item) => names.indexOf(item.choice("axis", names)));
  return chosen.length ? chosen : field.expected("the name of an axis");
}

function readStep(step: Field, axes: RigAxis[]): Step {
  const { axis, label, background, ...actions } = spelledOut(step).keys([
    ...KINDS,
    "axis",
    "label",
    "background",
  ]);
  const [kind, second] = Object.keys(actions);
  if (!kind) return step.fail(`this step does nothing. Choose from ${listed(KINDS, "and")}.`);
  if (second)
    actions[second]!.fail(
      `a step does one thing, and this has "${kind}" and "${second}". Start another with "- ", or indent what belongs to the first.`,
    );
  return {
    place: step.place,
    kind,
    label: label?.text(),
    background: background?.boolean() ?? false,
    actions: new Map(chosenAxes(axis, axes).map((n) => [n, READERS[kind]!(actions[kind]!, axes[n]!)])),
  };
}

export function readSteps(field: Field | undefined, axes: RigAxis[]): Step[] {
  let [count, fastSteps] = [0, 0];
  return (field?.items() ?? []).map((item) => {
    const step = readStep(item, axes);
    count += step.actions.size;
    if (count > LIMITS.steps)
      item.fail(`the rig has more than ${LIMITS.steps} steps, counted for each axis. Split it up.`);
    if (!step.background) fastSteps += [...step.actions.values()][0]!.lasts ?? 0;
    if (fastSteps > LIMITS.simulated_s * STEPS_PER_SECOND)
      item.fail(
        `the steps up to here take more than ${LIMITS.simulated_s} s. Shorten them, or split the rig up.`,
      );
    return step;
  });
}
