// Counts how often each instruction runs, from QEMU's own log of the blocks that it executes.
import { createReadStream } from "node:fs";
import { join } from "node:path";
import { run } from "./build.ts";
import { MACHINE, QEMU, withCalls } from "./qemu.ts";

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
  steps = 0;
  private readonly blocks = new Map<number, Block>();
  private readonly inLibrary = new Map<number, number>();
  private listed: Block | undefined;
  private caller: number | undefined;
  private hasStepBegun = false;

  /** `entries` are the addresses of the calls that may open a step, the fast step's first. */
  constructor(
    private readonly entries: number[],
    private readonly from: number,
  ) {}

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
    if (this.entries.includes(address)) {
      if (!this.hasStepBegun) this.steps++;
      this.hasStepBegun = address !== this.entries[0];
    }
    if (this.steps <= this.from) return;
    const block = this.blocks.get(address)!;
    if (isFirmware(block.symbol)) {
      block.runs++;
      this.caller = block.addresses.at(-1);
    } else if (!isLibrary(block.symbol)) this.caller = undefined;
    else if (this.caller !== undefined)
      this.inLibrary.set(this.caller, (this.inLibrary.get(this.caller) ?? 0) + block.addresses.length);
  }
}

/** Runs of each address. A routine of the compiler's library counts toward the instruction that called it. */
export async function traceReplay(
  elf: string,
  calls: Uint8Array,
  [from, to]: Window,
): Promise<Map<number, number>> {
  const symbols = await run("arm-none-eabi-nm", [elf]);
  const entries = ["fast_step", "sync_step", "input_edge", "index_edge"].map((name) =>
    parseInt(new RegExp(`^(\\w+) T servocore_${name}$`, "m").exec(symbols)![1]!, 16),
  );
  const tally = new Tally(entries, from);
  await withCalls(calls, async (folder) => {
    await run(QEMU, [...MACHINE, "-kernel", elf, "-d", "in_asm,exec,nochain", "-D", "trace.log"], folder);
    let rest = "";
    for await (const chunk of createReadStream(join(folder, "trace.log"), "latin1")) {
      const lines = (rest + (chunk as string)).split("\n");
      rest = lines.pop()!;
      for (const line of lines) if (tally.steps <= to) tally.read(line);
    }
  });
  return tally.counts;
}
