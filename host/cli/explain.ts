import { Option, type Command } from "commander";
import { DEVICE_NAMES, DEVICES, type DeviceName } from "../catalogue/devices.ts";
import { KINDS, explain, type Kind, type Meaning } from "../explain/explain.ts";
import { addressText, closest, listed } from "../explain/words.ts";
import { quoted } from "../sim/rig/file/error.ts";
import { loadTable } from "../tables/load.ts";
import type { DeviceTable } from "../tables/types.ts";

function unknownCode(code: string, tables: DeviceTable[], kind: Kind | undefined): Error {
  const known = tables.flatMap(({ faults, objects }) => [
    ...faults.map((fault) => fault.code),
    ...objects.flatMap(({ label, index, sub, name }) => [label ?? addressText(index, sub), name]),
  ]);
  const near = !kind && closest(code, known);
  const advice = near
    ? `Did you mean "${near}"?`
    : "Give a fault (E620.0), a parameter (H08-15, 6040h), an abort code (0x06090031), an AL status (0x001D) or a statusword (0x1637).";
  const which = tables.length === 1 ? `The ${tables[0]!.title} has no` : "No device has the";
  return new Error(`${which} ${kind ?? "code"} ${quoted(code)}. ${advice}`);
}

function textOf({ title, devices, lines }: Meaning): string {
  return [devices ? `${title} (${listed(devices, "and")})` : title, ...lines.map((line) => `  ${line}`)].join(
    "\n",
  );
}

async function run(
  words: string[],
  options: { device?: DeviceName; as?: Kind; json?: boolean },
): Promise<void> {
  const images = new Set(
    (options.device ? [options.device] : DEVICE_NAMES).map((name) => DEVICES[name].image),
  );
  const tables = await Promise.all([...images].map(loadTable));
  const code = words.join(" ").trim();
  const meanings = explain(code, tables, options.as);
  if (meanings.length === 0) throw unknownCode(code, tables, options.as);
  console.log(options.json ? JSON.stringify(meanings, null, 2) : meanings.map(textOf).join("\n\n"));
}

export function registerExplain(program: Command): void {
  program
    .command("explain")
    .description("a fault, parameter, abort code, AL status, statusword or controlword in plain words")
    .argument("<code...>", "such as E620.0, H08-15, 6040h, 0x06090031, 0x001D or 0x1637")
    .addOption(new Option("--device <device>", "look at this device only").choices(DEVICE_NAMES))
    .addOption(new Option("--as <kind>", "read the code as this kind only").choices(KINDS))
    .option("--json", "print the meanings as JSON")
    .action(run);
}
