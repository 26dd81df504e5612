// The SV660N's image as C on QEMU's Cortex-M4F. docs/benchmarks.md has the method.
import type { Figure } from "./figure.ts";
import { make, run } from "./mcu/build.ts";
import { compareWithBaseline } from "./mcu/comparison.ts";
import { layerOf, profile, sumBy } from "./mcu/profile.ts";
import { meanOf, replayOnQemu } from "./mcu/qemu.ts";
import { runs } from "./mcu/runs.ts";
import { worstOf, type Worst } from "./mcu/worst.ts";

/** From the encoder word and the current samples to the duties. */
const CURRENT_LOOP =
  /^control\/(current-loop|current-reach|rotation|modulator)\.ts|^drive\/(motor|feedback)\.ts/;
/** What the processor stacks as the control interrupt enters, with the FPU's registers. */
const EXCEPTION_FRAME_BYTES = 108;

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

function instructions(name: string, value: number, more: Partial<Figure> = {}): Figure {
  return { name, value, unit: "instructions", ...more };
}

/** The bytes of the firmware, its runtime and the library routines that it needs, without a board. */
async function sizeOf(elf: string): Promise<{ flash: number; ram: number }> {
  const [text, data, bss] = (await run("arm-none-eabi-size", [elf])).match(/\d+/g)!.map(Number);
  const stack = /^\.stack +(\d+)/m.exec(await run("arm-none-eabi-size", ["-A", elf]))![1];
  return { flash: text! + data!, ram: data! + bss! - Number(stack) };
}

export async function* measure(): AsyncIterable<Figure> {
  const [plain, checked] = [false, true].map((boundsChecks) => ({ device: "sv660n" as const, boundsChecks }));
  const [plainElf, checkedElf] = await Promise.all([
    make("replay.elf", plain!),
    make("replay.elf", checked!),
  ]);

  const csp = await runs.cyclicPosition();
  const mean = meanOf(await replayOnQemu(plainElf, csp.calls), csp.window);
  yield instructions("mean step in CSP at 1 ms", mean, { key: "meanInstructions", atMost: 850 });
  const meanChecked = meanOf(await replayOnQemu(checkedElf, csp.calls), csp.window);
  yield instructions("the same with bounds checks", meanChecked, { key: "meanCheckedInstructions" });

  const shares = await profile(plain!, csp.calls, csp.window);
  const inLoop = shares.filter(({ origin }) => origin && CURRENT_LOOP.test(origin.file));
  const loop = sum(inLoop.map((share) => share.instructions));
  yield instructions("the current loop alone", loop, { key: "currentLoopInstructions", atMost: 350 });
  const layers = sumBy(shares, layerOf);
  for (const [layer, value] of layers) yield instructions(`layer: ${layer}`, value);
  yield instructions(
    "layer: (entering calls and reading the timer)",
    mean - sum(layers.map(([, value]) => value)),
  );

  const stackElf = await make("replay.elf", checked!, "-DMEASURE_STACK");
  const cyclic = await worstOf(runs.cyclicRuns(), checkedElf, stackElf);
  yield instructions("worst step in CSP at 1 ms, every feature and bounds checks on", cyclic.step, {
    key: "worstInstructions",
    atMost: 4000,
  });
  yield instructions("mean step of that", cyclic.mean);
  const harsher = await worstOf(runs.harsherRuns(), checkedElf, stackElf);
  yield instructions("worst step in any mode, at 125 us or under the tuner", harsher.step, {
    key: "worstAnyModeInstructions",
  });
  const ofAll = (key: keyof Worst): number => Math.max(cyclic[key], harsher[key]);
  yield instructions("longest lock of the background in those runs", ofAll("lock"), {
    key: "lockInstructions",
  });

  const stack = ofAll("controlStack_bytes") + ofAll("backgroundStack_bytes") + EXCEPTION_FRAME_BYTES;
  const [size, checkedSize] = await Promise.all([sizeOf(plainElf), sizeOf(checkedElf)]);
  yield { name: "flash", key: "flash_KiB", value: size.flash / 1024, unit: "KiB", atMost: 192 };
  yield { name: "flash with bounds checks", value: checkedSize.flash / 1024, unit: "KiB" };
  yield {
    name: "RAM with stack",
    key: "ram_KiB",
    value: (checkedSize.ram + stack) / 1024,
    unit: "KiB",
    atMost: 72,
  };
  yield { name: "of which stack", value: stack / 1024, unit: "KiB" };
  yield* compareWithBaseline();
}
