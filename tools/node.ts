import { execFile } from "node:child_process";
import { promisify } from "node:util";

export async function runNode(script: string, args: string[]): Promise<void> {
  try {
    await promisify(execFile)(process.execPath, [script, ...args]);
  } catch (error) {
    const { stdout, stderr } = error as { stdout: string; stderr: string };
    throw new Error(stdout + stderr, { cause: error });
  }
}
