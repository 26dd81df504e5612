import { make, type Build } from "./build.ts";
import { originsOf, type Origin } from "./origins.ts";
import { traceReplay, type Window } from "./trace.ts";

export interface Share {
  origin: Origin | undefined;
  /** The mean for a step of the window. */
  instructions: number;
}

export const UNPLACED = "(shared helpers and the C runtime)";

export async function profile(build: Build, calls: Uint8Array, window: Window): Promise<Share[]> {
  const elf = await make("replay.elf", build, "-DCARRY_STATE");
  const counts = await traceReplay(elf, calls, window);
  const origins = await originsOf("sv660n", elf, [...counts.keys()]);
  const steps = window[1] - window[0];
  return [...counts].map(([address, runs]) => ({ origin: origins.get(address), instructions: runs / steps }));
}

/** Instructions by the name that `nameOf` gives their origin, most first. */
export function sumBy(shares: Share[], nameOf: (origin: Origin) => string): [string, number][] {
  const sums = new Map<string, number>();
  for (const { origin, instructions } of shares) {
    const name = origin ? nameOf(origin) : UNPLACED;
    sums.set(name, (sums.get(name) ?? 0) + instructions);
  }
  return [...sums].sort((a, b) => b[1] - a[1]);
}

export const layerOf = ({ file }: Origin): string => file.split("/")[0]!;
