import { InvalidArgumentError, type Command } from "commander";
import { DEVICE_NAMES, DEVICES, type DeviceName } from "../catalogue/devices.ts";
import { listed, suggestion } from "../explain/words.ts";
import { exportC, type COptions, type Files } from "../export/c.ts";
import { exportWit } from "../export/component.ts";
import { exportEds } from "../export/eds-of-device.ts";
import { exportEsi } from "../export/esi.ts";
import { IDENTITY_NUMBERS, withIdentity } from "../export/identity.ts";
import { loadTable } from "../tables/load.ts";
import { writeFolder } from "./export-folder.ts";
import { writeOutput } from "../ports/files.ts";

interface Flags extends COptions {
  device: string;
  out?: string;
  force?: boolean;
}

interface Format {
  what: string;
  /** Beside the device and the path. */
  takes: (keyof Flags)[];
  /** One text, or a folder. */
  make(device: DeviceName, flags: Flags): Promise<string | Files>;
  /** The page that tells what to do with the folder. */
  guide?: string;
}

const IDENTITY_FLAGS = [...IDENTITY_NUMBERS, "vendorName", "productName"] as const;

const FORMATS: Record<string, Format> = {
  esi: {
    what: "the EtherCAT description",
    takes: [...IDENTITY_FLAGS],
    make: async (device, flags) => exportEsi(withIdentity(await loadTable(DEVICES[device].image), flags)),
  },
  eds: { what: "the CANopen description", takes: [...IDENTITY_FLAGS], make: exportEds },
  c: {
    what: "the firmware as a C project",
    takes: [...IDENTITY_FLAGS, "motor", "boundsChecks", "force"],
    make: exportC,
    guide: "porting.md",
  },
  wit: {
    what: "the parts of a WebAssembly component",
    takes: ["force"],
    make: exportWit,
    guide: "component.md",
  },
};

function choose<T extends string>(kind: string, name: string, choices: readonly T[]): T {
  const chosen = choices.find((choice) => choice === name.toLowerCase());
  if (chosen) return chosen;
  throw new Error(`There is no ${kind} called ${JSON.stringify(name)}. ${suggestion(name, choices)}`);
}

/** Digits after a leading zero are refused: identities are often printed in hexadecimal with no mark. */
function word(text: string): number {
  const digits = /^(?:0x|#x)([\da-f]+)$|^([\da-f]+)h$/i.exec(text);
  const value = digits
    ? parseInt(digits[1] ?? digits[2]!, 16)
    : /^(0|[1-9]\d*)$/.test(text)
      ? Number(text)
      : NaN;
  if (value < 2 ** 32) return value;
  throw new InvalidArgumentError("Give a number of 32 bits, such as 1234 or 0x000004D2.");
}

function name(text: string): string {
  if (/^[ -:<-~]{1,64}$/.test(text) && text.trim()) return text;
  throw new InvalidArgumentError(
    "Give 1 to 64 characters of ASCII, with no semicolon: a bus master reads no others.",
  );
}

function refuseStrayFlags(command: Command, format: string): void {
  for (const option of command.options) {
    const key = option.attributeName() as keyof Flags;
    const takers = Object.keys(FORMATS).filter((each) => FORMATS[each]!.takes.includes(key));
    if (takers.length > 0 && !takers.includes(format) && command.getOptionValueSource(key) === "cli")
      throw new Error(`${option.long} is for export ${listed(takers, "or")}. Leave it out.`);
  }
}

async function write(typed: string, flags: Flags, command: Command): Promise<void> {
  const format = choose("format", typed, Object.keys(FORMATS));
  const device = choose("device", flags.device, DEVICE_NAMES);
  refuseStrayFlags(command, format);
  const made = await FORMATS[format]!.make(device, flags);
  if (typeof made === "string")
    return flags.out === undefined ? void process.stdout.write(made) : writeOutput(flags.out, made);
  const folder = flags.out ?? `out/${device}-${format}`;
  await writeFolder(folder, made, flags.force === true);
  console.log(
    `Wrote ${made.size} files to ${folder}. See docs/${FORMATS[format]!.guide} in the servocore package.`,
  );
}

export function registerExport(program: Command): void {
  const formats = Object.entries(FORMATS).map(([format, { what }]) => `${format} (${what})`);
  program
    .command("export")
    .description("write a device's files for other tools")
    .argument("<format>", formats.join(", "))
    .requiredOption("--device <name>", DEVICE_NAMES.join(", "))
    .option("--out <path>", "a file instead of standard output, or a folder instead of out/DEVICE-FORMAT")
    .option("--vendor-id <number>", "your own, for 1018h:01", word)
    .option("--product-code <number>", "for 1018h:02", word)
    .option("--revision <number>", "for 1018h:03", word)
    .option("--vendor-name <text>", "for the description files", name)
    .option("--product-name <text>", "for the description files", name)
    .option("--motor <name>", "c: the catalogue's motor whose constants go into nameplate.h")
    .option("--no-bounds-checks", "c: leave out the checks of memory accesses")
    .option("--force", "replace files in the folder that differ")
    .action(write);
}
