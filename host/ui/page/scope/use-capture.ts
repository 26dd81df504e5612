import { useEffect, useState } from "preact/hooks";
import type { Trace } from "../../../sim/recorder.ts";
import { pause } from "../hooks.ts";
import type { Session } from "../session.ts";
import { Capture, type Frame, type Trigger } from "./capture.ts";

const LEAST_PAUSE_ms = 60;
/** A long span has more samples to draw, and moves more slowly. */
const MOST_TAKES_IN_SPAN = 50;
/** A shorter frame is shown only once it is complete, as it would flicker while it fills. */
const LEAST_FILLING_s = 0.5;

export interface Setup {
  signals: string[];
  span_s: number;
  trigger?: Trigger;
}

export interface Shot {
  trace: Trace;
  /** As it was for this trace. */
  setup: Setup;
}

export interface Acquisition {
  shot: Shot | undefined;
  isRunning: boolean;
  /** The trigger has come, and the frame is filling. */
  isFilling: boolean;
  run(isRunning: boolean): void;
}

/** Hands over what each take gives, until `onFrame` returns false. */
async function acquire(
  session: Session,
  setup: Setup,
  onFrame: (frame: Frame | undefined) => boolean,
): Promise<void> {
  const { caller } = session.connection;
  for (let isWanted = true; isWanted;) {
    const { recording } = await session.call("record", { signals: setup.signals });
    const capture = new Capture(setup.span_s, setup.trigger);
    while (isWanted) {
      await pause(Math.max(LEAST_PAUSE_ms, (1000 * setup.span_s) / MOST_TAKES_IN_SPAN));
      // A recording ends by itself while the page sleeps. A new one follows, so no frame spans the gap.
      const columns = await caller.call("take", { recording }).catch(() => undefined);
      isWanted = onFrame(columns && capture.push(columns));
      if (!columns) break;
    }
    await caller.ask("take", { recording, stop: true });
  }
}

export function useCapture(session: Session, setup: Setup): Acquisition {
  const [shot, setShot] = useState<Shot>();
  const [isRunning, run] = useState(true);
  const [isFilling, setFilling] = useState(false);
  useEffect(() => {
    if (!isRunning || setup.signals.length === 0) return;
    let isWanted = true;
    const { trigger, span_s } = setup;
    setFilling(false);
    function onFrame(frame: Frame | undefined): boolean {
      if (!frame || !isWanted) return isWanted;
      setFilling(!frame.isComplete);
      if (!trigger || frame.isComplete || span_s >= LEAST_FILLING_s) setShot({ trace: frame.trace, setup });
      return !(trigger?.once && frame.isComplete);
    }
    void session.attempt(acquire(session, setup, onFrame)).then(() => isWanted && run(false));
    return () => void (isWanted = false);
  }, [session, isRunning, JSON.stringify(setup)]);
  return { shot, isRunning, isFilling, run };
}
