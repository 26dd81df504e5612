// Automatic tuning, between two looks at how the axis behaves.
import { addressText, findEntry } from "../../../explain/words.ts";
import { resolveName } from "../../../sim/names.ts";
import type { ObjectEntry } from "../../../tables/types.ts";
import type { FrequencyResponse } from "../../../tuning/response.ts";
import type { TuneResult } from "../../../tuning/tune.ts";
import type { Failure, Results } from "../../protocol.ts";
import type { Session } from "../session.ts";

export interface TuningSettings {
  backward_rev: number;
  forward_rev: number;
  speed_rpm: number;
  phaseMargin_deg: number;
  gainMargin_dB: number;
}

/** A part is absent if the drive gave it up, as it may on gains that do not suit the load. */
export interface Behaviour {
  move?: Results["testMove"];
  loop?: FrequencyResponse;
}

export interface Tuning {
  result: TuneResult;
  before: Behaviour;
  after: Behaviour;
  changes: { name: string; entry: ObjectEntry; before: number; after: number }[];
}

export const PHASES = ["Before", "Tuning", "After"] as const;
export type Phase = (typeof PHASES)[number];

export function motionOf({ backward_rev, forward_rev, speed_rpm }: TuningSettings): Record<string, unknown> {
  return { travel_rev: [0 - Math.abs(backward_rev), forward_rev], speed_rpm };
}

async function observe(session: Session, options: Record<string, unknown>): Promise<Behaviour> {
  const givenUp = (error: Failure): undefined => {
    if (error.interrupted) throw error;
    return undefined;
  };
  const move = await session.call("testMove", { options }).catch(givenUp);
  const loop = await session
    .call("measure", { options: { ...options, response: "open-loop" } })
    .catch(givenUp);
  return { move, loop };
}

export async function tuneAxis(
  session: Session,
  settings: TuningSettings,
  onPhase: (phase: Phase) => void,
): Promise<Tuning> {
  const { phaseMargin_deg, gainMargin_dB } = settings;
  const motion = motionOf(settings);
  const values = await session.call("values");
  onPhase("Before");
  const wasTripped = session.status.state?.startsWith("fault");
  const before = await observe(session, motion);
  // The old gains may trip the drive, which is no reason not to find new ones.
  if (!wasTripped && (await session.call("status")).state?.startsWith("fault"))
    await session.call("step", { step: "reset" });
  onPhase("Tuning");
  const result = await session.call("tune", { options: { ...motion, phaseMargin_deg, gainMargin_dB } });
  onPhase("After");
  // The new parameters are in force by now, so they are shown even if this is cancelled.
  const after = await observe(session, motion).catch(() => ({}));
  const changes = Object.entries(result.parameters).map(([name, value]) => {
    const { index, sub } = resolveName(session.table, name);
    return {
      name,
      entry: findEntry(session.table, index, sub)!,
      before: values[addressText(index, sub)] as number,
      after: value,
    };
  });
  return { result, before, after, changes };
}
