// A run in which every function of the board interface is called. fixtures/version-1.rec is its recording.
import { EXPORTS, IMPORTS } from "../../../host/record/calls.ts";
import { recordImage, standIn } from "./stand-in.ts";

const BUFFER = 2048;
const isBuffer = (type) => type === "sends" || type === "receives";

const declarations = IMPORTS.map(({ name, parameters, result }) => {
  const types = parameters.map((type) => (isBuffer(type) ? "i32" : type)).join(" ");
  return `(import "board" "${name}" (func $${name} (param ${types}) ${result ? `(result ${result})` : ""}))`;
});

/** Each sends what the one before has received. */
const calls = IMPORTS.map(({ name, parameters, result }) => {
  const call = `(call $${name} ${parameters.map((type, n) => `(i32.const ${isBuffer(type) ? BUFFER : n + 3})`).join(" ")})`;
  return result ? `(drop ${call})` : call;
});

export const EVERY_CALL = standIn(
  {
    background: `${calls.join(" ")} (i32.load (i32.const ${BUFFER}))`,
    fastStep:
      "(i64.extend_i32_u (i32.add (local.get 3) (i32.reinterpret_f32 (f32.mul (local.get 0) (local.get 1)))))",
    readBlackBox: "(f32.const nan)",
  },
  declarations.join("\n"),
);

export function recordEveryCall() {
  return recordImage(EVERY_CALL, (powerOn) => {
    for (const answer of [1, 0]) {
      const board = IMPORTS.map(({ tag, name, parameters, result }) => [
        name,
        (...args) => {
          const into = args[parameters.indexOf("receives")];
          if (into && (answer || !result)) new Uint8Array(firmware.memory.buffer).fill(tag, into, into + 4);
          return result && (result === "i64" ? -5n : answer);
        },
      ]);
      const firmware = powerOn(Object.fromEntries(board));
      for (const { name, parameters } of EXPORTS)
        firmware[name](...parameters.map((type, n) => ({ i32: n - 1, f32: n + 0.5, i64: 2n ** 40n })[type]));
    }
  });
}
