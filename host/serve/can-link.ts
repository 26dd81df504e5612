import { STEPS_PER_SECOND } from "../generated/codes.ts";
import { CanBus, type BusFrame, type CanNode } from "../ports/can-bus.ts";
import { openCanPort } from "../ports/can.ts";
import type { Port } from "../ports/port.ts";
import type { ServedAxis } from "./axes.ts";
import type { LinkContext } from "./link.ts";
import type { Activity } from "./timeline.ts";

const STEPS_PER_ms = STEPS_PER_SECOND / 1000;

class DriveNode implements CanNode {
  constructor(
    readonly axis: ServedAxis,
    private readonly context: LinkContext,
  ) {}

  get bitsPerSecond(): number {
    return this.axis.drive.board.can.bitsPerSecond;
  }

  hear(frame: BusFrame): void {
    this.axis.drive.can(frame);
  }

  mishear(bitsPerSecond: number): void {
    this.context.log(
      `axis ${this.axis.number} cannot read CAN frames at ${bitsPerSecond / 1000} kbit/s: it runs at ${this.bitsPerSecond / 1000} kbit/s. Give every node the same bit rate.`,
    );
  }
}

/** Puts drives and any number of masters on one CAN bus. */
export class CanLink implements Activity {
  private readonly nodes: DriveNode[];
  private readonly bus = new CanBus((deliver) => {
    this.context.catchUp();
    deliver();
    this.act();
  });

  constructor(
    axes: ServedAxis[],
    private readonly context: LinkContext,
  ) {
    const { capture, timeline } = context;
    this.nodes = axes.map((axis) => new DriveNode(axis, context));
    if (capture) this.bus.nodes.add({ hear: (frame) => capture.can(context.now_us(), frame) });
    for (const node of this.nodes) this.bus.nodes.add(node);
    timeline.add(this);
  }

  open(name: string): Promise<Port> {
    return openCanPort(name, this.bus, this.context.log);
  }

  /** One round only, so that two drives that answer each other for ever cannot stop time. */
  act(): number {
    for (const node of this.nodes) {
      for (const frame of node.axis.drive.takeCanFrames()) this.bus.deliver(frame, node);
    }
    return STEPS_PER_ms;
  }
}
