import { openEthercatPort } from "../ports/ethercat.ts";
import type { Port } from "../ports/port.ts";
import { Line } from "../sim/ethercat/line.ts";
import type { ServedAxis } from "./axes.ts";
import type { LinkContext } from "./link.ts";
import { Lockstep } from "./lockstep.ts";
import type { ServeSettings } from "./messages.ts";

/** Frames that follow within this share of SYNC0's cycle pass at the same simulated time. */
const BURST_SHARE = 0.25;
const LONGEST_BURST_ms = 0.25;

/** Puts drives on a line, and the line on a port. */
export class EthercatLink {
  readonly line: Line;
  private readonly lockstep: Lockstep | undefined;
  private caughtUp_ms = -Infinity;

  constructor(
    axes: ServedAxis[],
    settings: ServeSettings,
    private readonly context: LinkContext,
  ) {
    const isLockstep = settings.clock === "lockstep";
    this.line = new Line(
      axes.map(({ drive }) => drive),
      {
        freeRun: settings.freeRun,
        forgiveJitter: !settings.strictSync,
        onGrid: isLockstep,
        axisNumbers: axes.map(({ number }) => number),
        log: context.log,
      },
    );
    if (isLockstep)
      this.lockstep = new Lockstep(context.timeline, this.line.segment, 1000 * settings.cycle_us);
  }

  open(name: string): Promise<Port> {
    return openEthercatPort(name, (frame, length) => this.exchange(frame, length), this.context.log);
  }

  /** A long line has several frames a cycle. Running every drive for a moment between them would delay them all. */
  private catchUpBetweenCycles(): void {
    const burst_ms = Math.min(BURST_SHARE * this.line.segment.syncCycle_ns * 1e-6, LONGEST_BURST_ms);
    if (performance.now() - this.caughtUp_ms < burst_ms) return;
    this.context.catchUp();
    this.caughtUp_ms = performance.now();
  }

  private exchange(frame: Uint8Array, length: number): boolean {
    const { context } = this;
    this.catchUpBetweenCycles();
    this.lockstep?.admit(frame, length);
    context.capture?.ethernet(context.now_us(), frame.subarray(0, length));
    if (!this.line.segment.process(frame, length)) {
      context.log(`the line drops an EtherCAT frame of ${length} bytes: it is cut off or malformed.`);
      return false;
    }
    context.capture?.ethernet(context.now_us(), frame.subarray(0, length));
    return true;
  }
}
