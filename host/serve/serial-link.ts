import { STEPS_PER_SECOND } from "../generated/codes.ts";
import type { Port } from "../ports/port.ts";
import { openSerialPort } from "../ports/serial.ts";
import type { Send } from "../ports/stream.ts";
import type { TerminalPort } from "../ports/terminal.ts";
import type { ServedAxis } from "./axes.ts";
import type { LinkContext } from "./link.ts";
import type { Activity } from "./timeline.ts";

const STEPS_PER_ms = STEPS_PER_SECOND / 1000;
/** In the capture, a request ends with its reply, with this much silence, or at this length. */
const SILENCE_us = 20_000;
const LONGEST_REQUEST_BYTES = 4096;

/** Puts drives on one RS-485 pair: all hear each request, and every master hears each reply. */
export class SerialLink implements Activity {
  private readonly masters = new Set<Send>();
  private readonly ports: TerminalPort[] = [];
  private lineSettings = "";
  private request: number[] = [];
  private request_us = 0;

  constructor(
    private readonly axes: ServedAxis[],
    private readonly context: LinkContext,
  ) {
    context.timeline.add(this);
  }

  async open(name: string): Promise<Port> {
    const port = await openSerialPort(
      name,
      (send) => {
        this.masters.add(send);
        return { receive: (bytes) => this.receive(bytes), end: () => void this.masters.delete(send) };
      },
      this.context.log,
    );
    this.ports.push(port);
    this.lineSettings = "";
    this.followSettings();
    return port;
  }

  act(): number {
    const { context } = this;
    for (const { drive } of this.axes) {
      if (!drive.board.uart.hasSent) continue;
      const reply = drive.board.uart.take();
      for (const send of this.masters) send(reply);
      this.captureRequest();
      context.capture?.serial(context.now_us(), reply, true);
    }
    if (this.request.length > 0 && context.now_us() - this.request_us > SILENCE_us) this.captureRequest();
    this.followSettings();
    return STEPS_PER_ms;
  }

  private receive(bytes: Uint8Array): void {
    const { context } = this;
    context.catchUp();
    for (const { drive } of this.axes) {
      drive.board.uart.push(bytes);
      drive.board.flush();
    }
    if (context.capture) {
      this.request_us = context.now_us();
      for (const byte of bytes) if (this.request.push(byte) >= LONGEST_REQUEST_BYTES) this.captureRequest();
    }
    this.act();
  }

  private captureRequest(): void {
    if (this.request.length === 0) return;
    this.context.capture?.serial(this.request_us, Uint8Array.from(this.request.splice(0)), false);
  }

  /** A real device runs as the first drive has set its UART. */
  private followSettings(): void {
    const { baud, parity, stopBits } = this.axes[0]!.drive.board.uart;
    const settings = `${baud} ${parity} ${stopBits}`;
    if (baud === 0 || settings === this.lineSettings) return;
    this.lineSettings = settings;
    for (const port of this.ports) port.configure?.({ baud, parity, stopBits });
  }
}
