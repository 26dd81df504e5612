import { mkdir, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import type { Command } from "commander";
import { DEVICE_NAMES, DEVICES, type DeviceName } from "../catalogue/devices.ts";
import { suggestion } from "../explain/words.ts";
import { exportEds } from "../export/eds-of-device.ts";
import { exportEsi } from "../export/esi.ts";
import { loadTable } from "../tables/load.ts";

interface Format {
  what: string;
  write(device: DeviceName, out: string | undefined): Promise<void>;
}

/** A format that is one text, for a file or standard output. */
function textFormat(what: string, make: (device: DeviceName) => Promise<string>): Format {
  return {
    what,
    async write(device, out) {
      const text = await make(device);
      if (out === undefined) return void process.stdout.write(text);
      try {
        await mkdir(dirname(out), { recursive: true });
        await writeFile(out, text);
      } catch (cause) {
        throw new Error(`Cannot write the file ${out}: ${(cause as Error).message}`, { cause });
      }
    },
  };
}

const FORMATS: Record<string, Format> = {
  esi: textFormat("the EtherCAT description", async (device) =>
    exportEsi(await loadTable(DEVICES[device].image)),
  ),
  eds: textFormat("the CANopen description", exportEds),
};

function choose<T extends string>(kind: string, name: string, choices: readonly T[]): T {
  const chosen = choices.find((choice) => choice === name.toLowerCase());
  if (chosen) return chosen;
  throw new Error(`There is no ${kind} called ${JSON.stringify(name)}. ${suggestion(name, choices)}`);
}

export function registerExport(program: Command): void {
  const formats = Object.entries(FORMATS).map(([name, { what }]) => `${name} (${what})`);
  program
    .command("export")
    .description("write a device's files for other tools")
    .argument("<format>", formats.join(", "))
    .requiredOption("--device <name>", DEVICE_NAMES.join(", "))
    .option("--out <path>", "where to write, if not to standard output")
    .action(async (format: string, { device, out }: { device: string; out?: string }) => {
      const chosen = FORMATS[choose("format", format, Object.keys(FORMATS))]!;
      await chosen.write(choose("device", device, DEVICE_NAMES), out);
    });
}
