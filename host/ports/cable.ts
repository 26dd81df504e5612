import { spawn, spawnSync } from "node:child_process";
import { constants } from "node:os";
import { PortError } from "./port.ts";

export const MASTER_END = "ec-master";
export const DRIVE_END = "ec-drive";

/** Runs inside the new namespace. The user's command comes as arguments, and is never part of the text. */
const SET_UP = `set -e
ip() { PATH="$PATH:/usr/sbin:/sbin" command ip "$@"; }
ip link add ${MASTER_END} type veth peer name ${DRIVE_END}
for name in lo ${MASTER_END} ${DRIVE_END}; do ip link set "$name" up; done
exec "$@"`;

const AS_ROOT = `As root, "ip link add ${MASTER_END} type veth peer name ${DRIVE_END}" and "ip link set NAME up" for both ends make the same cable. --ethercat udp:34980 needs no privilege.`;

function unshareArguments(command: string[]): string[] {
  // Root would lose its access to other users' files in a user namespace.
  const user = process.getuid?.() === 0 ? [] : ["--map-root-user"];
  return [...user, "--net", "sh", "-c", SET_UP, "cable", ...command];
}

/** Throws unless this system lets this user make a cable. */
export function checkCable(): void {
  if (process.platform !== "linux")
    throw new PortError("A virtual cable needs Linux. Use --ethercat udp:34980.");
  const trial = spawnSync("unshare", unshareArguments(["true"]), { encoding: "utf8" });
  if (trial.status === 0) return;
  const cause = trial.error ? "unshare is not installed" : trial.stderr.trim().split("\n")[0];
  throw new PortError(
    `Cannot make a private cable (${cause}). That takes unshare, ip, and a system that allows user namespaces. ${AS_ROOT}`,
  );
}

/** Runs a command in a network namespace of its own that holds a veth pair, and returns its exit status. */
export function runWithCable(command: string[]): Promise<number> {
  const child = spawn("unshare", unshareArguments(command), { stdio: "inherit" });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) process.on(signal, () => child.kill(signal));
  return new Promise((resolve) => {
    child.on("exit", (code, signal) => resolve(code ?? 128 + constants.signals[signal!]));
  });
}
