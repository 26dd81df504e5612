import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { expect, onTestFinished } from "vitest";
import { soemProgram } from "../../peers/install.ts";
import { Child } from "./child.ts";
import { needTools } from "./tools.ts";

export const SERVOCORE = [process.execPath, resolve("dist/cli/main.js")];

/** A folder that goes when the test ends. Returns the path of a name in it, and writes any content there. */
export function scratch(): (name: string, content?: object | string) => string {
  const folder = mkdtempSync(join(tmpdir(), "servocore-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return (name, content) => {
    const path = join(folder, name);
    if (content !== undefined)
      writeFileSync(path, typeof content === "string" ? content : JSON.stringify(content));
    return path;
  };
}

/** Starts `servocore serve`, after `prefix` if there is one, and waits until it is ready. */
export async function serve(options: string[], prefix: string[] = []) {
  const summary = scratch()("summary.json");
  const child = new Child([...prefix, ...SERVOCORE, "serve", ...options, "--summary", summary]);
  const [ready] = await child.sees(/^ready.*\n/m);
  return Object.assign(child, {
    ready,
    /** The number that the system gave to a port such as "slcan:0". */
    port: (scheme: string) => Number(ready.match(new RegExp(`\\b${scheme}:127\\.0\\.0\\.1:(\\d+)`))[1]),
    /** Stops it as Ctrl-C would, and returns its summary. */
    async finish(status = 0) {
      expect(await child.stop(), child.output).toBe(status);
      return JSON.parse(readFileSync(summary, "utf8"));
    },
  });
}

/** A network namespace of this test's own, made by `servocore cable`. */
export async function cable() {
  needTools("ip", "unshare", "nsenter");
  // The namespace lasts until the holder's input closes.
  const holder = new Child([...SERVOCORE, "cable", "--", "sh", "-c", "echo holder $$; exec cat"]);
  const [, pid] = await holder.sees(/holder (\d+)\n/);
  const asUser = process.getuid() === 0 ? [] : ["--user", "--preserve-credentials"];
  const inside = ["nsenter", "--target", pid, "--net", ...asUser];
  return {
    run: (...command: string[]) => new Child([...inside, ...command]),
    serve: (...options: string[]) => serve([...options, "--ethercat", "ec-drive"], inside),
    /** Runs a SOEM program on the master's end. Its output is not held back, so that a test can follow it. */
    soem: (program, ...options: string[]) =>
      new Child([...inside, "stdbuf", "-o0", soemProgram(program), "ec-master", ...options]),
  };
}

/** Reads a capture with tshark, which must find nothing malformed. Returns a count of the packets that match. */
export async function decode(path: string, ...options: string[]) {
  needTools("tshark");
  const matching = async (filter: string) => {
    const output = await new Child(["tshark", "-n", "-r", path, ...options, "-Y", filter]).succeeds();
    return output.split("\n").filter((line) => /^\s*\d+\s+\d+\.\d+/.test(line));
  };
  // SOEM sends from a group address, of which tshark warns.
  const suspect = "_ws.malformed || (_ws.expert.severity >= warning && !eth.src_not_group)";
  expect((await matching(suspect)).slice(0, 10)).toEqual([]);
  return async (filter: string) => (await matching(filter)).length;
}
