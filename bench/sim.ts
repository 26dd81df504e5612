// The simulator's speed and memory, through the public library, with default parameters.
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { Control, MODES, stateOf } from "../host/explain/cia402.ts";
import { createDrive, type Drive } from "../host/index.ts";
import type { Figure } from "./figure.ts";

const CYCLE_S = 0.001;
const REPEATS = 9;
/** Of each repeat, shared among the axes. */
const AXIS_SECONDS = 100;
/** A swing of 2 turns each way, once a second: 754 rpm at its fastest. */
const SWING_COUNTS = 2 * 2 ** 23;
const CYCLES_PER_SWING = 1000;

const TARGETS = Array.from({ length: CYCLES_PER_SWING }, (_, n) =>
  Math.round(SWING_COUNTS * (1 - Math.cos((2 * Math.PI * n) / CYCLES_PER_SWING))),
);

async function enabledAxes(count: number): Promise<Drive[]> {
  const drives: Drive[] = [];
  while (drives.length < count) {
    const drive = await createDrive({ device: "sv660n", machine: { inertiaRatio: 1 } });
    drive.write(0x6060, 0, MODES.csp);
    drive.write(0x607a, 0, drive.read(0x6064, 0));
    for (const controlword of [Control.Shutdown, Control.SwitchOn, Control.EnableOperation]) {
      drive.write(0x6040, 0, controlword);
      drive.run(CYCLE_S);
    }
    drives.push(drive);
  }
  return drives;
}

/** Each cycle writes a target and reads the position, as a master does. Returns the wall-clock seconds. */
function swing(drives: Drive[], seconds: number): number {
  let farthest = 0;
  const start_ms = performance.now();
  for (let cycle = 0; cycle < seconds / CYCLE_S; cycle++) {
    for (const drive of drives) {
      drive.write(0x607a, 0, TARGETS[cycle % CYCLES_PER_SWING]!);
      drive.run(CYCLE_S);
      farthest = Math.max(farthest, drive.read(0x6064, 0));
    }
  }
  const elapsed_s = (performance.now() - start_ms) / 1000;
  const isRunning = drives.every((drive) => stateOf(drive.read(0x6041, 0)) === "operation enabled");
  if (!isRunning || farthest < 1.9 * SWING_COUNTS) throw new Error("An axis did not follow its targets.");
  return elapsed_s;
}

/**
 * For each number of axes, the wall-clock seconds for one simulated second of one axis: the median of the repeats,
 * after a warm-up. The groups take turns, so that a machine whose speed drifts treats them alike.
 */
async function costsOf(counts: number[]): Promise<number[]> {
  const groups: { drives: Drive[]; times: number[] }[] = [];
  for (const count of counts) groups.push({ drives: await enabledAxes(count), times: [] });
  for (let repeat = 0; repeat <= REPEATS; repeat++) {
    for (const { drives, times } of groups)
      times.push(swing(drives, AXIS_SECONDS / drives.length) / AXIS_SECONDS);
  }
  return groups.map(({ times }) => times.slice(1).sort((a, b) => a - b)[REPEATS >> 1]!);
}

/** The JavaScript heap and the WebAssembly memories, once garbage is collected. */
function liveBytes(): number {
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc") as () => void;
  collect();
  collect();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

async function bytesPerAxis(axes: number): Promise<number> {
  const empty = liveBytes();
  const drives = await enabledAxes(axes);
  return (liveBytes() - empty) / drives.length;
}

export async function* measure(): AsyncIterable<Figure> {
  const [alone] = await costsOf([1]);
  yield { name: "one SV660N axis in CSP at 1 ms", value: 1 / alone!, unit: "x real time", atLeast: 200 };
  const counts = [10, 100];
  for (const [n, cost] of (await costsOf(counts)).entries())
    yield { name: `cost of an axis, with ${counts[n]} axes`, value: cost * 1000, unit: "us a 1 ms cycle" };

  yield { name: "memory of an axis, with 100 axes", value: (await bytesPerAxis(100)) / 1024, unit: "KiB" };

  const drives = await enabledAxes(1);
  swing(drives, 60);
  const before = liveBytes();
  swing(drives, 3600);
  yield {
    name: "memory gained by one axis over a simulated hour",
    value: (liveBytes() - before) / 1024,
    unit: "KiB",
  };
  // Used once more, so that the drive cannot have been collected before the count.
  swing(drives, 1);
}
