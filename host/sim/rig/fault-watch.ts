import { Report, STEPS_PER_SECOND } from "../../generated/codes.ts";
import type { FaultEntry } from "../../tables/types.ts";
import type { Axis } from "./axis.ts";
import { LIMITS } from "./limits.ts";
import type { FaultResult } from "./result.ts";
import type { Rig } from "./rig.ts";

interface Raised {
  axis: number;
  entry: FaultEntry;
  time_s: number;
}

/** Hears each fault and warning, and tells those that the rig is about to ask for from the rest. */
export class FaultWatch {
  readonly faults: FaultResult[] = [];
  private readonly raised: Raised[] = [];
  private readonly endings: (() => void)[];

  constructor(
    private readonly rig: Rig,
    private readonly axes: Axis[],
  ) {
    this.endings = axes.map(({ drive }, axis) => {
      for (const entry of drive.faults) this.raised.push({ axis, entry, time_s: 0 });
      const start = drive.board.steps;
      return drive.board.reports.add((what, number) => {
        const entry =
          what === Report.FaultRaised && drive.table.faults.find((each) => each.number === number >>> 0);
        if (entry) this.raised.push({ axis, entry, time_s: (drive.board.steps - start) / STEPS_PER_SECOND });
      });
    });
  }

  /** What has been raised since the last call. `begun` is the number of the step being played. */
  takeNew(begun: number): { axis: Axis; fault: FaultResult }[] {
    if (this.raised.length === 0) return [];
    return this.raised.splice(0).map(({ axis: n, entry, time_s }) => {
      const axis = this.axes[n]!;
      const { code, name, cause, remedy } = entry;
      const [warning, expected] = [entry.class === "warning", this.isAskedFor(n, code, begun)];
      const fault = { time_s, axis: axis.setup.name, code, name, warning, expected, cause, remedy };
      if (this.faults.length < LIMITS.faults || !(warning || expected)) this.faults.push(fault);
      return { axis, fault };
    });
  }

  close(): void {
    for (const end of this.endings) end();
  }

  /** Whether this step or a later one names the fault before a reset or a power cycle clears it. */
  private isAskedFor(axis: number, code: string, begun: number): boolean {
    const { steps } = this.rig;
    for (let n = Math.max(0, begun - 1); n < steps.length; n++) {
      const action = steps[n]!.actions.get(axis);
      if (action?.names?.some((named) => named.code === code)) return true;
      if (action?.clearsFaults && n >= begun) return false;
    }
    return false;
  }
}
