import { useEffect, useRef, useState } from "preact/hooks";
import type { Status } from "../protocol.ts";
import type { Session } from "./session.ts";

export interface ViewProps {
  session: Session;
  /** A view that has been opened keeps its state while another is shown. */
  isShown: boolean;
}

export function pause(time_ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, time_ms));
}

/** For a callback that outlives the render that made it. */
export function useLatest<T>(value: T): { current: T } {
  const latest = useRef(value);
  latest.current = value;
  return latest;
}

/** Asks again only once it has its answer, so a slow page or server is never buried in requests. */
export function usePoll(
  session: Session,
  isOn: boolean,
  period_ms: number,
  ask: () => Promise<unknown>,
): void {
  const latest = useLatest(ask);
  useEffect(() => {
    let isWanted = isOn;
    const { caller } = session.connection;
    void (async () => {
      while (isWanted && !caller.isClosed) {
        await session.attempt(latest.current());
        await pause(period_ms);
      }
    })();
    return () => void (isWanted = false);
  }, [session, isOn, period_ms]);
}

/** A part of the status. The component is drawn again only when that part changes. */
export function useStatus<T>(session: Session, pick: (status: Status) => T): T {
  const value = pick(session.status);
  const latest = useLatest({ pick, shown: JSON.stringify(value) });
  const [, redraw] = useState({});
  useEffect(
    () =>
      session.changes.add(() => {
        if (JSON.stringify(latest.current.pick(session.status)) !== latest.current.shown) redraw({});
      }),
    [session],
  );
  return value;
}

/** Settings that change a few keys at a time. */
export function useSettings<T extends object>(initial: T): [T, (change: Partial<T>) => void] {
  const [settings, set] = useState(initial);
  return [settings, (change) => set((before) => ({ ...before, ...change }))];
}
