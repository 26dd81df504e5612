import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { run, withFiles } from "./build.ts";
import type { Window } from "./trace.ts";

export const QEMU = "qemu-system-arm";
export const MACHINE = "-M mps2-an386 -display none -monitor none -semihosting-config enable=on".split(" ");

/** Each instruction takes 2^10 ns of the emulator's time, in which its 25 MHz timer counts 25.6. */
export const COUNTING = ["-icount", "shift=10"];
export const COUNTS_PER_INSTRUCTION = 25.6;

/** Instructions in each step. Step 0 is the time before the first fast step. */
export interface Costs {
  control: number[];
  background: number[];
  /** The longest time for which the background held the control interrupt off. */
  locked: number[];
  /** Of a build with MEASURE_STACK. */
  stack_bytes: { control: number; background: number };
}

/** Throws if any output differs from the recording. */
export function replayOnQemu(elf: string, calls: Uint8Array): Promise<Costs> {
  return withFiles({ "calls.bin": calls }, async (folder) => {
    await run(QEMU, [...MACHINE, ...COUNTING, "-kernel", elf], folder);
    const words = new Uint32Array(new Uint8Array(await readFile(join(folder, "times.bin"))).buffer);
    const column = (n: number): number[] =>
      Array.from({ length: words.length / 3 - 1 }, (_, step) =>
        Math.round(words[3 * step + n]! / COUNTS_PER_INSTRUCTION),
      );
    const stack_bytes = { control: words.at(-3)!, background: words.at(-2)! };
    return { control: column(0), background: column(1), locked: column(2), stack_bytes };
  });
}

/** The instructions of a step of the window, in both contexts. */
export function meanOf({ control, background }: Costs, [from, to]: Window): number {
  const within = [control, background].flatMap((costs) => costs.slice(from + 1, to + 1));
  return within.reduce((sum, cost) => sum + cost, 0) / (to - from);
}
