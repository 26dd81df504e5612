import { AlState, Register } from "../generated/ethercat-codes.ts";
import { ETHERNET_HEADER_BYTES } from "../ports/ethercat.ts";
import { STEP_ns } from "../sim/ethercat/clock.ts";
import { isWellFormed } from "../sim/ethercat/datagrams.ts";
import type { Segment } from "../sim/ethercat/segment.ts";
import type { Timeline } from "./timeline.ts";

enum Command {
  PositionWrite = 2,
  StationWrite = 5,
  LogicalRead = 10,
  LogicalReadWrite = 12,
}

const VLAN_TAG_BYTES = 4;
const ETHERTYPE_VLAN = 0x8100;
const DATAGRAM_OVERHEAD_BYTES = 12;
const LENGTH_MASK = 0x07ff;
const MORE_FOLLOW = 0x8000;
const MAILBOX_REQUEST = -1;
const MAILBOX_REQUEST_ns = 1e6;
/** More than any master sends in a cycle. */
const MOST_FRAMES_IN_CYCLE = 256;

/** The command and address of a frame's first process data as one number, MAILBOX_REQUEST, or undefined. */
function classify(frame: Uint8Array, length: number): number | undefined {
  const view = new DataView(frame.buffer, frame.byteOffset, length);
  if (length < ETHERNET_HEADER_BYTES) return undefined;
  const start = ETHERNET_HEADER_BYTES + (view.getUint16(12) === ETHERTYPE_VLAN ? VLAN_TAG_BYTES : 0);
  if (!isWellFormed(frame, start, length)) return undefined;
  let kind: number | undefined;
  for (let at = start + 2, flags = MORE_FOLLOW; flags & MORE_FOLLOW;) {
    const command = frame[at]!;
    if (command >= Command.LogicalRead && command <= Command.LogicalReadWrite) {
      return command * 2 ** 32 + view.getUint32(at + 2, true);
    }
    const writes = command === Command.PositionWrite || command === Command.StationWrite;
    if (writes && view.getUint16(at + 4, true) >= Register.ProcessMemory) kind = MAILBOX_REQUEST;
    flags = view.getUint16(at + 6, true);
    at += DATAGRAM_OVERHEAD_BYTES + (flags & LENGTH_MASK);
  }
  return kind;
}

/**
 * Makes simulated time a function of the master's frames alone. Polling takes no time, because how often
 * a master polls depends on its own speed.
 */
export class Lockstep {
  /** A master may spread a cycle over several frames. The next cycle starts when one of them comes again. */
  private readonly seenInCycle = new Set<number>();
  private owed_ns = 0;

  constructor(
    private readonly timeline: Timeline,
    private readonly segment: Pick<Segment, "chips" | "syncCycle_ns">,
    private readonly freeRunCycle_ns: number,
  ) {}

  /** Lets the time pass that lies before this frame. */
  admit(frame: Uint8Array, length: number): void {
    const { seenInCycle, segment } = this;
    const kind = classify(frame, length);
    if (kind === undefined) return;
    if (kind === MAILBOX_REQUEST) {
      const isCyclic = segment.chips.some((chip) => (chip.alStatus & AlState.Mask) >= AlState.SafeOp);
      if (!isCyclic) this.pass(MAILBOX_REQUEST_ns);
      return;
    }
    if (seenInCycle.has(kind) || seenInCycle.size >= MOST_FRAMES_IN_CYCLE) {
      seenInCycle.clear();
      this.pass(segment.syncCycle_ns || this.freeRunCycle_ns);
    }
    seenInCycle.add(kind);
  }

  private pass(time_ns: number): void {
    const steps = Math.floor((this.owed_ns + time_ns) / STEP_ns);
    this.owed_ns += time_ns - steps * STEP_ns;
    this.timeline.advance(steps);
  }
}
