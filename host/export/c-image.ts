// Translates an image with wabt's wasm2c, and fits the result to host/mcu/core/runtime.h: one static
// instance, so no pointer is passed around, and a memory whose address and size are constants.
import { execFile } from "node:child_process";
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";

async function runWasm2c(image: Uint8Array): Promise<{ source: string; header: string }> {
  const folder = await mkdtemp(join(tmpdir(), "servocore-"));
  try {
    await writeFile(join(folder, "image.wasm"), image);
    const tool = createRequire(import.meta.url).resolve("wabt/bin/wasm2c");
    const args = [tool, "image.wasm", "--module-name=image", "--no-debug-names", "-o", "image.c"];
    await promisify(execFile)(process.execPath, args, { cwd: folder });
    const read = (name: string): Promise<string> => readFile(join(folder, name), "utf8");
    return { source: await read("image.c"), header: await read("image.h") };
  } finally {
    await rm(folder, { recursive: true });
  }
}

/** The C type in memory of an access such as i64.load16_s or f32.store. */
function storedType(value: string, bits: string | undefined, sign: string | undefined): string {
  return bits ? `${sign ?? "u"}${bits}` : value.replace("i", "u");
}

const ACCESS =
  /([if]\d\d)_(load|store)(\d+)?(?:_([su]))?_default32\(&instance->w2c_memory, \(u64\)\((\w+)\)(?: \+ (\d+)u?)?(?:, (\w+))?\)/g;

function access(...[, value, verb, bits, sign, address, offset, stored]: (string | undefined)[]): string {
  const place = `AT(${storedType(value!, bits, sign)}, ${address}, ${offset ?? 0})`;
  return verb === "load" ? place : `${place} = ${stored}`;
}

const INDIRECT_CALL =
  /CALL_INDIRECT\(instance->w2c_T0, (\w+) \(\*\)\(void\*(?:, )?(.*?)\), w2c_image_t(\d+), (\w+), \S+module_instance(?:, )?/g;

function indirectCall(...[, result, parameters, type, index]: string[]): string {
  return `((${result} (*)(${parameters || "void"}))CALLEE(${index}, ${type}))(`;
}

/** The function table, which an image never changes, as a constant. Its first place is empty. */
function tableOf(source: string): string {
  const rows = [...source.matchAll(/^ {2}\{RefFunc, w2c_image_t(\d+), \S+?wrap_(\w+),/gm)];
  const entries = rows.map(([, type, name]) => `  {${type}, (void (*)(void))${name}},\n`);
  return rows.length ? `static const struct callee table[] = {\n  {-1, 0},\n${entries.join("")}};` : "";
}

/** What memory holds at start-up, for servocore_init: the bytes of all segments, and where each one goes. */
function dataOf(source: string): string {
  const arrays = source.matchAll(/^static const u8 (data_segment\w+)\[\] = \{([^}]*)\}/gm);
  const bytesByName = new Map([...arrays].map(([, name, bytes]) => [name, bytes!.match(/0x\w+/g) ?? []]));
  const segments = [...source.matchAll(/^ {2}LOAD_DATA\(.*?, (\d+)u, (\w+), (\d+)\);$/gm)];
  const list = (items: string[], perLine: number): string =>
    items.map((item, n) => `${n % perLine ? " " : "\n  "}${item},`).join("");
  const bytes = segments.flatMap(([, , name]) => bytesByName.get(name)!);
  const places = segments.map(([, address, , length]) => `{${address}, ${length}}`);
  return `static const u8 data[] = {${list(bytes, 16)}\n};\n\nstatic const struct segment segments[] = {${list(places, 8)}\n};`;
}

const REWRITES: [RegExp, string][] = [
  [/^#if WASM_RT_USE_SEGUE.*\n(?:#if.*\n.*\n#endif\n)?.*\n#endif\n/gm, ""],
  [/^ *(FUNC_PROLOGUE|FUNC_EPILOGUE|assert\(|init_(?!globals)\w+\().*\n/gm, ""],
  [/wasm_rt_grow_memory\(&instance->w2c_memory, (\w+)\)/g, "$1 ? UINT32_MAX : 1"],
  [/instance->w2c_memory\.pages/g, "1"],
  [/&?instance->w2c_memory, /g, ""],
  [/w2c_board_(\w+)\(instance->w2c_board_instance(?:, )?/g, "import_$1("],
  [/\(w2c_image\* instance(?:, struct w2c_board\* \w+)?\)/g, "(void)"],
  [/\((?:w2c_image\* )?instance(?:, |(?=\)))/g, "("],
  [/instance->w2c_g/g, "global"],
  [/w(?:asm)?2c_image_/g, "image_"],
  [/\(f32\)\(s64\)\((\w+)\)/g, "f32_convert_i64_s($1)"],
  [/^(?:static )?(?=\w+ \w+\()/gm, "static "],
];

const UNWANTED =
  /^\S+ (?:\w+ )?(?:w2c_image_memory|init_(?!globals)\w+|wrap_\w+|wasm2c_image_(?:free|get_func_type))\(/;

export async function translateImage(image: Uint8Array): Promise<string> {
  const { source, header } = await runWasm2c(image);
  const own = source.slice(source.search(/^static \w+ w2c_image_\w+\(w2c_image\*/m));
  const globals = [...header.matchAll(/^ {2}(\w+) w2c_g(\d+);$/gm)].map(
    ([, type, n]) => `static ${type} global${n};`,
  );
  const functions = (own.match(/^\w.*\) \{\n[^]*?^\}/gm) ?? []).filter((text) => !UNWANTED.test(text));
  const prototypes = functions.map((text) => `${text.slice(0, text.indexOf(" {"))};`);

  let code = [globals.join("\n"), prototypes.join("\n"), tableOf(own), dataOf(own), ...functions].join(
    "\n\n",
  );
  code = code.replace(ACCESS, access).replace(INDIRECT_CALL, indirectCall);
  for (const [pattern, replacement] of REWRITES) code = code.replace(pattern, replacement);
  const left = /.*(?:\binstance\b|wasm_rt_|\bf64\b).*/.exec(code);
  if (left) throw new Error(`The image needs more than the static runtime has: ${left[0].trim()}`);
  return `/* The firmware image, translated by wasm2c. servocore.c includes it. Do not edit. */\n${code}\n`;
}
