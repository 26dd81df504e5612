// Small images of our own, with the whole board interface. They stay the same while the firmware changes.
import loadWabt from "wabt";
import { EXPORTS } from "../../../host/record/calls.ts";
import { BoardRecorder, hashOf } from "../../../host/record/record.ts";

const wabt = await loadWabt();

const assemble = (text) => new Uint8Array(wabt.parseWat("stand-in", text).toBinary({}).buffer);

/** `bodies` are by export. The others do nothing and give 0. */
export function standIn(bodies, declarations = "") {
  const functions = EXPORTS.map(({ name, parameters, result }) => {
    const body = bodies[name] ?? (result ? `(${result}.const 0)` : "");
    return `(func (export "${name}") (param ${parameters.join(" ")}) ${result ? `(result ${result})` : ""} ${body})`;
  });
  return assemble(`(module ${declarations} (memory (export "memory") 1 1) ${functions.join("\n")})`);
}

/** `play` gets a function that powers the image on, on a board. Gives the recording, even after a trap. */
export function recordImage(image, play) {
  const parts = [];
  const recorder = new BoardRecorder((bytes) => parts.push(bytes));
  const start = recorder.addAxis({ name: "stand-in", device: "ismk", sha256: hashOf(image) });
  try {
    play((board = {}) => start(new WebAssembly.Module(image), board));
  } catch (error) {
    if (!(error instanceof WebAssembly.RuntimeError)) throw error;
  }
  recorder.end();
  return Buffer.concat(parts);
}
