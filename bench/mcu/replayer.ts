// A board in WebAssembly that plays recorded calls to an image, for an engine that has no JavaScript beside it.
// Its text is made from the same table of calls as the recorder's.
import { CAN_FRAME_BYTES, EXPORTS, IMPORTS, POWER_ON, RETURN, type Call } from "../../host/record/calls.ts";

const typeOf = (type: Call["parameters"][number]): string =>
  type === "sends" || type === "receives" ? "i32" : type;

function signature({ parameters, result }: Call): string {
  return `(param ${parameters.map(typeOf).join(" ")}) ${result ? `(result ${result})` : ""}`;
}

const expectTag = (tag: number): string => `(call $expect_i32 (i32.const ${tag}) (call $tag))`;

function exportCase({ tag, name, parameters, result }: Call): string {
  const call = `(call $${name} ${parameters.map((type) => `(call $${type})`).join(" ")})`;
  const check = result ? `(call $expect_${result} (call $${result}))` : "";
  const count = name === "fastStep" ? "(global.set $steps (i32.add (global.get $steps) (i32.const 1)))" : "";
  return `(if (i32.eq (local.get $tag) (i32.const ${tag})) (then ${call} ${expectTag(RETURN)} ${check} ${count} (br $next)))`;
}

function boardFunction(call: Call): string {
  const { tag, name, parameters, result } = call;
  const buffer = (direction: "sends" | "receives"): string => {
    const at = parameters.indexOf(direction);
    const length = at + 1 < parameters.length ? `(local.get ${at + 1})` : `(i32.const ${CAN_FRAME_BYTES})`;
    return at < 0 ? "" : `(call $${direction} (local.get ${at}) ${length})`;
  };
  const checks = parameters.map((type, n) =>
    type === typeOf(type) ? `(call $expect_${type} (local.get ${n}) (call $${type}))` : "",
  );
  const receive = buffer("receives");
  const answer = !result
    ? receive
    : receive
      ? `(if (result i32) (call $i32) (then ${receive} (i32.const 1)) (else (i32.const 0)))`
      : `(call $${result})`;
  return `(func (export "${name}") ${signature(call)} ${expectTag(tag)} ${checks.join(" ")} ${buffer("sends")} ${answer})`;
}

function reader(name: string, load: string, bytes: number): string {
  return `(func $${name} (result ${load.slice(0, 3)}) (${load} $calls (global.get $at))
    (global.set $at (i32.add (global.get $at) (i32.const ${bytes}))))`;
}

/**
 * Its export `replay` traps at the first difference, and at a second power-on. Otherwise it leaves the
 * number of steps and the time that they took in the globals `steps` and `time_ns`.
 */
export function replayerText(imageExports: string[], calls: Uint8Array): string {
  const pages = Math.ceil(calls.length / 65536) + 1;
  const present = EXPORTS.filter(({ name }) => imageExports.includes(name));
  const commonestFirst = present.toSorted(
    (a, b) => Number(b.name === "fastStep") - Number(a.name === "fastStep"),
  );
  return `(module
  (import "wasi_snapshot_preview1" "clock_time_get" (func $clock (param i32 i64 i32) (result i32)))
  ${present.map((call) => `(import "image" "${call.name}" (func $${call.name} ${signature(call)}))`).join("\n")}
  (import "image" "memory" (memory $image 1))
  (memory $calls ${pages} ${pages})
  (data (memory $calls) (i32.const 0) "${Buffer.from(calls).toString("hex").replace(/../g, "\\$&")}")
  (global $at (mut i32) (i32.const 0))
  (global $steps (export "steps") (mut i32) (i32.const 0))
  (global $time_ns (export "time_ns") (mut i64) (i64.const 0))

  ${reader("tag", "i32.load8_u", 1)} ${reader("i32", "i32.load", 4)}
  ${reader("f32", "f32.load", 4)} ${reader("i64", "i64.load", 8)}
  (func $expect_i32 (param i32 i32) (if (i32.ne (local.get 0) (local.get 1)) (then unreachable)))
  (func $expect_i64 (param i64 i64) (if (i64.ne (local.get 0) (local.get 1)) (then unreachable)))
  (func $expect_f32 (param f32 f32) ;; Engines differ in the bits of a NaN.
    (if (i32.or (f32.eq (local.get 0) (local.get 0)) (f32.eq (local.get 1) (local.get 1)))
      (then (call $expect_i32 (i32.reinterpret_f32 (local.get 0)) (i32.reinterpret_f32 (local.get 1))))))
  (func $receives (param $into i32) (param $length i32)
    (memory.copy $image $calls (local.get $into) (global.get $at) (local.get $length))
    (global.set $at (i32.add (global.get $at) (local.get $length))))
  (func $sends (param $from i32) (param $length i32)
    (loop $next (if (local.get $length) (then
      (call $expect_i32 (i32.load8_u $image (local.get $from)) (call $tag))
      (local.set $from (i32.add (local.get $from) (i32.const 1)))
      (local.set $length (i32.sub (local.get $length) (i32.const 1)))
      (br $next)))))
  (func $now_ns (result i64) ;; No image uses its first 1024 bytes.
    (call $expect_i32 (call $clock (i32.const 1) (i64.const 1) (i32.const 16)) (i32.const 0))
    (i64.load $image (i32.const 16)))

  (func (export "lock")) (func (export "unlock"))
  ${IMPORTS.map(boardFunction).join("\n")}

  (func (export "replay") (local $tag i32)
    (global.set $time_ns (call $now_ns))
    ${expectTag(POWER_ON)}
    (loop $next (if (i32.lt_u (global.get $at) (i32.const ${calls.length})) (then
      (local.set $tag (call $tag))
      ${commonestFirst.map(exportCase).join("\n")}
      unreachable)))
    (global.set $time_ns (i64.sub (call $now_ns) (global.get $time_ns)))))`;
}
