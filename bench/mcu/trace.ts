// Counts how often each instruction runs, from QEMU's own log of the blocks that it executes.
import { createReadStream } from "node:fs";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { IMPORTS } from "../../host/record/calls.ts";
import { Player } from "../../host/record/player.ts";
import { loadModule } from "../../host/sim/image.ts";
import { run, withFiles } from "./build.ts";
import { MACHINE, QEMU } from "./qemu.ts";

/** Steps after `from`, up to and including `to`. */
export type Window = readonly [from: number, to: number];

interface Block {
  addresses: number[];
  symbol: string;
  runs: number;
}

const isFirmware = (symbol: string): boolean => /^(image_|servocore_|I64_)/.test(symbol);
const isLibrary = (symbol: string): boolean => /^(__|mem|$)/.test(symbol);

class Tally {
  private readonly blocks = new Map<number, Block>();
  private readonly inLibrary = new Map<number, number>();
  private listed: Block | undefined;
  private caller: number | undefined;

  read(line: string): void {
    if (line.startsWith("Trace")) {
      const at = line.indexOf("/") + 1;
      this.execute(parseInt(line.slice(at, line.indexOf("/", at)), 16));
    } else if (line.startsWith("IN:")) this.listed = { addresses: [], symbol: line.slice(4), runs: 0 };
    else if (line.startsWith("0x") && this.listed) {
      const address = parseInt(line, 16);
      if (this.listed.addresses.push(address) === 1) this.blocks.set(address, this.listed);
    }
  }

  get counts(): Map<number, number> {
    const counts = new Map(this.inLibrary);
    for (const { addresses, runs } of this.blocks.values())
      if (runs > 0) for (const address of addresses) counts.set(address, (counts.get(address) ?? 0) + runs);
    return counts;
  }

  private execute(address: number): void {
    const block = this.blocks.get(address)!;
    if (isFirmware(block.symbol)) {
      block.runs++;
      this.caller = block.addresses.at(-1);
    } else if (!isLibrary(block.symbol)) this.caller = undefined;
    else if (this.caller !== undefined)
      this.inLibrary.set(this.caller, (this.inLibrary.get(this.caller) ?? 0) + block.addresses.length);
  }
}

const OPENS_A_STEP = ["inputEdge", "indexEdge", "countPulses", "syncStep", "fastStep"];

/** Where the calls of each step end, those of the background that follow it included. */
async function endsOfSteps(calls: Uint8Array): Promise<number[]> {
  const ends: number[] = [];
  let end = 0;
  const player: Player = new Player(await loadModule("sv660n"), ({ name, tag }) => {
    if (tag >= IMPORTS[0]!.tag) return;
    if (OPENS_A_STEP.includes(name)) ends[player.steps - Number(name === "fastStep")] ??= end;
    end = player.offset;
  });
  player.play(calls);
  return [...ends, calls.length];
}

/**
 * Runs of each address. A routine of the compiler's library counts toward the instruction that called it.
 * `elf` is built with CARRY_STATE, so that the steps before the window can be played without the log.
 */
export async function traceReplay(
  elf: string,
  calls: Uint8Array,
  window: Window,
): Promise<Map<number, number>> {
  const ends = await endsOfSteps(calls);
  const [from, to] = window.map((step) => ends[step]);
  const tally = new Tally();
  await withFiles({ "calls.bin": calls.subarray(0, from) }, async (folder) => {
    await run(QEMU, [...MACHINE, "-kernel", elf], folder);
    await writeFile(join(folder, "calls.bin"), calls.subarray(from, to));
    await run(QEMU, [...MACHINE, "-kernel", elf, "-d", "in_asm,exec,nochain", "-D", "trace.log"], folder);
    let rest = "";
    for await (const chunk of createReadStream(join(folder, "trace.log"), "latin1")) {
      const lines = (rest + (chunk as string)).split("\n");
      rest = lines.pop()!;
      for (const line of lines) tally.read(line);
    }
  });
  return tally.counts;
}
