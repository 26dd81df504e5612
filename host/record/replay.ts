import { DEVICES } from "../catalogue/devices.ts";
import { Report, STEPS_PER_SECOND } from "../generated/codes.ts";
import type { Firmware } from "../sim/image.ts";
import { loadTable } from "../tables/load.ts";
import type { Value } from "./calls.ts";
import { CutShortError, readRecording, RecordingError, type ReadBytes, type RecordedAxis } from "./file.ts";
import { Difference, Player } from "./player.ts";
import { hashOf, imageOf } from "./record.ts";

/** Times count from the first power-on, so they include the drive's start-up. */
export interface AxisReplay {
  name: string;
  device: RecordedAxis["device"];
  /** Whether the image that played is the one that was recorded. */
  isSameImage: boolean;
  /** Those that were as recorded. */
  steps: number;
  powerOns: number;
  /** The first hundred. */
  faults: { time_s: number; code: string; name: string }[];
  /** The first thing that was not as recorded. The axis plays no further. */
  difference?: string;
}

export interface Replay {
  axes: AxisReplay[];
  /** Set if the file has no end, as when its writer was killed. Its whole blocks have been played. */
  cutShort?: string;
}

export const FIRST_AXIS = Symbol("the first axis");

export interface ReplayOptions {
  /** Plays only the axis of this name. */
  axis?: string | typeof FIRST_AXIS;
  /** Instead of this package's image of each device. */
  image?: Uint8Array<ArrayBuffer>;
  /** Hears each block of calls before it is played, even past a difference. */
  onCalls?(bytes: Uint8Array): void;
  onStep?(steps: number, firmware: Firmware, samples: Value[], result: bigint): void;
}

const MOST_FAULTS = 100;

async function prepare(axis: RecordedAxis, options: ReplayOptions): Promise<[Player, AxisReplay]> {
  const { name, device, sha256 } = axis;
  const image = options.image ?? (await imageOf(device));
  const table = await loadTable(DEVICES[device].image);
  const isSameImage = hashOf(image) === sha256;
  const outcome: AxisReplay = { name, device, isSameImage, steps: 0, powerOns: 0, faults: [] };
  const player: Player = new Player(await WebAssembly.compile(image), (call, args, result) => {
    if (call.name === "fastStep") options.onStep?.(player.steps, player.firmware!, args, result as bigint);
    if (call.name !== "report" || args[0] !== Report.FaultRaised) return;
    const fault = table.faults.find(({ number }) => number === Number(args[1]) >>> 0);
    if (fault && outcome.faults.length < MOST_FAULTS)
      outcome.faults.push({ time_s: player.steps / STEPS_PER_SECOND, code: fault.code, name: fault.name });
  });
  return [player, outcome];
}

/** Plays a recording to fresh images. Throws a `RecordingError` for a file that is none, or is damaged. */
export async function replayRecording(
  read: ReadBytes,
  file: string,
  options: ReplayOptions = {},
): Promise<Replay> {
  const axes = new Map<RecordedAxis, [Player, AxisReplay]>();
  const names = new Set<string>();
  let cutShort: string | undefined;
  try {
    for (const { axis, number, bytes } of readRecording(read, file)) {
      names.add(JSON.stringify(axis.name));
      if (options.axis === FIRST_AXIS ? number > 0 : axis.name !== (options.axis ?? axis.name)) continue;
      if (!axes.has(axis)) axes.set(axis, await prepare(axis, options));
      options.onCalls?.(bytes);
      playBlock(...axes.get(axis)!, bytes, file);
    }
  } catch (error) {
    if (!(error instanceof CutShortError) || names.size === 0) throw error;
    cutShort = error.message;
  }
  if (names.size === 0) throw new RecordingError(`${file} holds no calls.`);
  if (axes.size === 0)
    throw new RecordingError(`${file} has no calls of that axis, only of ${[...names].join(", ")}.`);
  return { axes: [...axes.values()].map(([, outcome]) => outcome), cutShort };
}

function playBlock(player: Player, outcome: AxisReplay, bytes: Uint8Array, file: string): void {
  if (outcome.difference !== undefined) return;
  try {
    player.play(bytes);
  } catch (cause) {
    if (cause instanceof RecordingError)
      throw new RecordingError(`${file} is damaged: ${cause.message}.`, { cause });
    if (!(cause instanceof Difference)) throw cause;
    outcome.difference = cause.message;
  }
  outcome.steps = player.steps;
  outcome.powerOns = player.powerOns;
}
