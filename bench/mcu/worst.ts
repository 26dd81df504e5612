import { meanOf, replayOnQemu } from "./qemu.ts";
import type { TitledRun } from "./runs.ts";

/** The largest of each over several runs. The first three are instructions. */
export interface Worst {
  step: number;
  mean: number;
  lock: number;
  controlStack_bytes: number;
  backgroundStack_bytes: number;
}

const most = (values: number[]): number => values.reduce((found, value) => Math.max(found, value), 0);

/** `stackElf` is built with MEASURE_STACK. */
export async function worstOf(runs: AsyncIterable<TitledRun>, elf: string, stackElf: string): Promise<Worst> {
  const worst: Worst = { step: 0, mean: 0, lock: 0, controlStack_bytes: 0, backgroundStack_bytes: 0 };
  for await (const { calls, steps } of runs) {
    const [costs, { stack_bytes }] = await Promise.all([
      replayOnQemu(elf, calls),
      replayOnQemu(stackElf, calls),
    ]);
    worst.step = Math.max(worst.step, most(costs.control));
    worst.mean = Math.max(worst.mean, meanOf(costs, [0, steps]));
    worst.lock = Math.max(worst.lock, most(costs.locked));
    worst.controlStack_bytes = Math.max(worst.controlStack_bytes, stack_bytes.control);
    worst.backgroundStack_bytes = Math.max(worst.backgroundStack_bytes, stack_bytes.background);
  }
  return worst;
}
