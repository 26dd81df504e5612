import { mkdir, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { Option, type Command } from "commander";
import { DEVICE_NAMES, type DeviceName } from "../catalogue/devices.ts";
import { bootRig } from "../sim/rig/boot.ts";
import { readRig } from "../sim/rig/read.ts";
import type { Rig } from "../sim/rig/rig.ts";
import { demoRig } from "../ui/demo-rig.ts";
import { standaloneSite, type Site } from "../ui/server/site.ts";
import { loadRig } from "../ports/files.ts";

const USUAL_PORT = "8402";

interface Flags {
  port?: string;
  device?: DeviceName;
  out?: string;
}

function chooseRig(path: string | undefined, device: DeviceName | undefined): Promise<Rig> {
  if (path === undefined) return readRig(demoRig(device ?? "sv660n"), "demo");
  if (device) throw new Error("Give either a rig file or --device.");
  return loadRig(path);
}

async function writeSite(site: Site, folder: string): Promise<void> {
  for (const [path, content] of site) {
    const file = join(folder, path);
    try {
      await mkdir(dirname(file), { recursive: true });
      await writeFile(file, content);
    } catch (cause) {
      throw new Error(`Cannot write "${file}" (${(cause as NodeJS.ErrnoException).code}).`, { cause });
    }
  }
  console.log(`The site is in ${folder}. Any web server can serve it.`);
}

async function ui(path: string | undefined, { port = USUAL_PORT, device, out }: Flags): Promise<void> {
  const rig = await chooseRig(path, device);
  // A parameter that the drive refuses is reported here, with its line.
  await bootRig(rig);
  const site = standaloneSite(rig);
  if (out !== undefined) return writeSite(site, out);
  const { listen } = await import("../ui/server/listen.ts");
  const { readAddress } = await import("../ui/server/open.ts");
  const { url, close } = await listen(readAddress(port), site);
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, close);
  console.log(`ready: open ${url} in a browser. Ctrl-C ends this.`);
}

export function registerUi(program: Command): void {
  program
    .command("ui")
    .description("commission an axis in the browser: scope, parameters, jog and tuning")
    .argument("[rig]", "the axes (default: a carriage on a ball screw)")
    .addOption(new Option("--device <name>", "the drive of that carriage").choices(DEVICE_NAMES))
    .option("--port <[host:]port>", `where to listen (default: ${USUAL_PORT})`)
    .addOption(new Option("--out <folder>", "write the page as a static site, and end").conflicts("port"))
    .action(ui);
}
