import { RigError } from "../../host/sim/rig/file/error.ts";
import { readRig } from "../../host/sim/rig/read.ts";
import { runRig } from "../../host/sim/rig/run.ts";

export const utf8 = (text) => new TextEncoder().encode(text);

/** `files` are the other files that the rig may name. */
export function rigOf(text, files = {}) {
  return readRig(typeof text === "string" ? utf8(text) : text, "rig.yaml", async (file) => {
    if (!(file in files)) throw new RigError({ file }, "there is no such file.");
    return { file, bytes: typeof files[file] === "string" ? utf8(files[file]) : files[file] };
  });
}

export async function play(head, ...steps) {
  return runRig(await rigOf(`${head}\nsteps:\n${steps.map((step) => `  - ${step}\n`).join("")}`));
}

export function failures({ result }) {
  const unexpected = result.faults.filter(({ warning, expected }) => !warning && !expected);
  return [
    ...result.steps.filter(({ outcome }) => outcome === "failed").map(({ reason }) => reason),
    ...unexpected.map(({ code }) => code),
  ];
}

export function column({ trace }, name, axis = 0) {
  return trace.columns[axis].find((each) => each.name === name).values;
}
