// The bus under SOEM, over a veth pair. The server has one core, and the master another.
import { spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { availableParallelism } from "node:os";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { DRIVE_END, MASTER_END } from "../host/ports/cable.ts";
import { installPeers, soemProgram } from "../tests/peers/install.ts";
import { needTools } from "../tests/system/support/tools.ts";
import type { Figure } from "./figure.ts";

const SERVOCORE = [process.execPath, fileURLToPath(new URL("../dist/cli/main.js", import.meta.url))];
const CYCLES = 5000;
/** A line that keeps real time is done long before. */
const LONGEST_RUN_ms = 40_000;
/** SOEM addresses no more. */
const MOST_AXES = 199;
const AXES_RESOLUTION = 4;
const GOAL_AXES = 64;
/** In real time, the drives' clock keeps this share of the wall clock's rate, and the master of its cycles. */
const LEAST_CLOCK_RATE = 0.999;
const LEAST_CYCLE_RATE = 0.99;
/** A virtual machine wakes a process late often enough to fail a run of one axis, so the best of some runs counts. */
const MOST_TRIES = 8;
const HOPELESS_CYCLE_RATE = 0.8;

interface Run {
  median_us: number;
  p99_us: number;
  clockRate: number;
  cycleRate: number;
}

function start(command: string[], timeout_ms?: number): ChildProcess {
  return spawn(command[0]!, command.slice(1), { stdio: ["pipe", "pipe", "inherit"], timeout: timeout_ms });
}

/** The first line that starts so, or undefined if the process ends without one. */
function lineOf(child: ChildProcess, beginning: string): Promise<string | undefined> {
  return new Promise((resolve) => {
    createInterface(child.stdout!)
      .on("line", (line) => line.startsWith(beginning) && resolve(line))
      .on("close", () => resolve(undefined));
  });
}

/** Undefined if the master gave up. */
async function run(inside: string[], axes: number): Promise<Run | undefined> {
  const onCore = (core: number): string[] => [...inside, "taskset", "--cpu-list", `${core}`];
  const options = ["--device", "sv660n", "--axes", `${axes}`, "--ethercat", DRIVE_END];
  const server = start([...onCore(0), ...SERVOCORE, "serve", ...options]);
  const stopped = once(server, "close");
  try {
    if (!(await lineOf(server, "ready"))) throw new Error("The server did not start.");
    const master = start([...onCore(1), soemProgram("cycle"), MASTER_END, `${CYCLES}`], LONGEST_RUN_ms);
    // The master must be off the cable before the next one starts.
    const [result] = await Promise.all([lineOf(master, "{"), once(master, "close")]);
    return result ? (JSON.parse(result) as Run) : undefined;
  } finally {
    server.kill("SIGINT");
    await stopped;
  }
}

async function keepsRealTime(inside: string[], axes: number): Promise<boolean> {
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const result = await run(inside, axes);
    if (!result || result.cycleRate < HOPELESS_CYCLE_RATE) return false;
    if (result.clockRate >= LEAST_CLOCK_RATE && result.cycleRate >= LEAST_CYCLE_RATE) return true;
  }
  return false;
}

export async function* measure(): AsyncIterable<Figure> {
  if (availableParallelism() < 2) throw new Error("It needs two cores.");
  needTools("ip", "unshare", "nsenter", "taskset");
  installPeers();
  const holder = start([...SERVOCORE, "cable", "--", "sh", "-c", "echo $$; exec cat"]);
  try {
    const pid = await lineOf(holder, "");
    if (!pid) throw new Error("No cable could be made.");
    const asUser = process.getuid?.() === 0 ? [] : ["--user", "--preserve-credentials"];
    const inside = ["nsenter", "--target", pid, "--net", ...asUser];

    for (const axes of [1, 32]) {
      const result = await run(inside, axes);
      if (!result) throw new Error(`SOEM could not run ${axes} axes in time. Is the machine busy?`);
      const line = `${axes} ${axes === 1 ? "axis" : "axes"} in CSP at 1 ms`;
      yield { name: `round trip, median: ${line}`, value: result.median_us, unit: "us" };
      yield { name: `round trip, 99th percentile: ${line}`, value: result.p99_us, unit: "us" };
    }
    let [kept, lost] = [0, MOST_AXES + 1];
    while (lost - kept > AXES_RESOLUTION) {
      const axes = kept < GOAL_AXES && lost > GOAL_AXES ? GOAL_AXES : Math.floor((kept + lost) / 2);
      if (await keepsRealTime(inside, axes)) kept = axes;
      else lost = axes;
    }
    if (kept === 0)
      throw new Error("Not even a few axes keep real time, so the machine is too busy to tell.");
    const name = "most axes in real time under SOEM at 1 ms, on one core";
    yield { name, value: kept, unit: "axes", atLeast: GOAL_AXES };
  } finally {
    holder.stdin!.end();
  }
}
