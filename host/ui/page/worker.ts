// The drives of a page that stands alone. They have a thread of their own, so drawing never stalls them.
import "./no-eval.ts";
import { STEPS_PER_SECOND } from "../../generated/codes.ts";
import { Timeline } from "../../serve/timeline.ts";
import { bootRig } from "../../sim/rig/boot.ts";
import { RigError } from "../../sim/rig/file/error.ts";
import { readRig, type Opener } from "../../sim/rig/read.ts";
import { Bench } from "../bench/bench.ts";
import { failureOf, type ToBench } from "../protocol.ts";
import { STORE, storeCommands } from "./parameters/store.ts";

/** The worker's first message. Files that the rig names are fetched from `base`, if there is one. */
export interface RigSource {
  file: string;
  bytes: Uint8Array;
  base?: string;
}

const TICK_ms = 10;
/** More than this is not made up for after a hold-up. */
const MOST_LAG_ms = 250;
/** While a tuner works, the drives run as fast as they can for this long between messages. */
const SPRINT_ms = 25;
const STEPS_PER_ms = STEPS_PER_SECOND / 1000;

function opener(base: string): Opener {
  return async (file) => {
    const response = await fetch(new URL(file, base));
    if (!response.ok) throw new RigError({ file }, "the site has no such file.");
    return { file, bytes: new Uint8Array(await response.arrayBuffer()) };
  };
}

function keepTime(timeline: Timeline, bench: Bench): void {
  let reached_ms = performance.now();
  setInterval(() => {
    const now_ms = performance.now();
    const due_ms = Math.floor(now_ms - reached_ms);
    reached_ms += due_ms;
    timeline.advance(Math.min(due_ms, MOST_LAG_ms) * STEPS_PER_ms);
    while (bench.isTuning && performance.now() < now_ms + SPRINT_ms) timeline.advance(TICK_ms * STEPS_PER_ms);
  }, TICK_ms);
}

async function start({ file, bytes, base }: RigSource): Promise<Bench> {
  const rig = await readRig(bytes, file, base === undefined ? undefined : opener(base));
  const drives = await bootRig(rig);
  // The rig describes a drive that has been set up, so its parameters outlast a power cycle.
  for (const drive of drives) for (const object of storeCommands(drive.table)) drive.write(object, STORE);
  const timeline = new Timeline((steps) => drives.forEach(({ board }) => board.runSteps(steps)));
  const setups = rig.axes.map((axis, n) => ({ axis, drive: drives[n]!, buses: () => [] }));
  const bench = await Bench.create(setups, rig.title, timeline, (answer) => postMessage(answer));
  for (const { axis, drive } of setups)
    drive.onLog((line) => bench.log(`${drive.time_s.toFixed(3).padStart(8)} s  axis ${axis.name}: ${line}`));
  keepTime(timeline, bench);
  return bench;
}

let started: Promise<Bench> | undefined;

onmessage = ({ data }: MessageEvent<RigSource | ToBench>): void => {
  if ("bytes" in data) started = start(data);
  else
    started!.then(
      (bench) => bench.receive(data),
      (error) => postMessage({ id: data.id, error: failureOf(error) }),
    );
};
