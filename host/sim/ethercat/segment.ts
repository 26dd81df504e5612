import { Register } from "../../generated/ethercat-codes.ts";
import type { SlaveChip } from "./chip.ts";
import { isWellFormed, passThrough } from "./datagrams.ts";

const ETHERNET_HEADER_BYTES = 14;
const VLAN_TAG_BYTES = 4;
const ETHERTYPE_VLAN = 0x8100;
const ETHERTYPE_ETHERCAT = 0x88a4;
/** A slave controller marks the frames that it has processed in the sender's address. */
const SOURCE_ADDRESS = 6;
const PROCESSED = 0x02;

/** From one chip's port to the next one's: two PHYs, the forwarding delay and a short cable. */
const HOP_ns = 600;
/** Bounds the work of a drive that always has more to do. */
const MOST_BACKGROUND_CALLS = 64;

export interface Station {
  chip: SlaveChip;
  /** One turn of the firmware's main loop, in no simulated time. True if more work waits. */
  background(): boolean;
}

function ethertype(frame: Uint8Array, headerEnd: number): number {
  return (frame[headerEnd - 2]! << 8) | frame[headerEnd - 1]!;
}

/** Slave controllers in a line, and the cables between them. */
export class Segment {
  readonly chips: SlaveChip[];
  private readonly links: boolean[];
  /** How many chips a frame reaches before it turns back. */
  private reach = 0;

  constructor(private readonly stations: Station[]) {
    this.chips = stations.map((station) => station.chip);
    this.links = stations.map(() => true);
    this.setLink(0, true);
  }

  /** The shortest cycle of any active SYNC0, or 0. */
  get syncCycle_ns(): number {
    let shortest_ns = 0;
    for (const { clock } of this.chips) {
      if (clock.cycle_ns > 0 && (shortest_ns === 0 || clock.cycle_ns < shortest_ns))
        shortest_ns = clock.cycle_ns;
    }
    return shortest_ns;
  }

  /** Of the drive that has had the most. */
  get lateFrames(): number {
    return this.chips.reduce((most, chip) => Math.max(most, chip.lateFrames), 0);
  }

  /** Plugs in or pulls the cable that leads into a drive. */
  setLink(position: number, up: boolean): void {
    const { chips, links } = this;
    if (links[position] === undefined) {
      throw new RangeError(`The line has no drive at position ${position}. Use 0 to ${links.length - 1}.`);
    }
    links[position] = up;
    this.reach = links.includes(false) ? links.indexOf(false) : links.length;
    chips.forEach((chip, n) => {
      chip.setLink(0, links[n]!);
      chip.setLink(1, links[n + 1] ?? false);
      chip.transit_ns = n * HOP_ns;
      chip.loop_ns = 2 * Math.max(0, this.reach - 1 - n) * HOP_ns;
    });
  }

  /** Sends an Ethernet frame down the line and back, in place. False if a master would get no reply. */
  process(frame: Uint8Array, length = frame.length): boolean {
    let start = ETHERNET_HEADER_BYTES;
    if (length >= start && ethertype(frame, start) === ETHERTYPE_VLAN) start += VLAN_TAG_BYTES;
    if (length < start || ethertype(frame, start) !== ETHERTYPE_ETHERCAT) return false;
    if (!this.processPayload(frame, start, length)) return false;
    frame[SOURCE_ADDRESS]! |= PROCESSED;
    return true;
  }

  /** The same for the bytes from the EtherCAT header on. */
  private processPayload(bytes: Uint8Array, start: number, end: number): boolean {
    const { stations, reach } = this;
    if (reach === 0) return false;
    if (!isWellFormed(bytes, start, Math.min(end, bytes.length))) {
      this.chips[0]!.memory.count(Register.ProcessingErrors);
      return false;
    }
    for (let n = 0; n < reach; n++) {
      const station = stations[n]!;
      const { chip } = station;
      passThrough(chip, bytes, start);
      if (!chip.wantsService) continue;
      // A real main loop turns many times between two frames.
      chip.wantsService = false;
      for (let calls = 1; station.background() && calls < MOST_BACKGROUND_CALLS; calls++);
    }
    return true;
  }
}
