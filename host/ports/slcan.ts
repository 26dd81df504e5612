import {
  dataText,
  HIGHEST_EXTENDED_ID,
  HIGHEST_STANDARD_ID,
  idText,
  type BusFrame,
  type CanBus,
  type CanNode,
} from "./can-bus.ts";
import type { Log } from "./port.ts";
import type { Conversation, Send } from "./stream.ts";

/** By the digit after "S". Adapters disagree on S7 (750 or 800 kbit/s), and no drive here has either. */
const BIT_RATES = [10e3, 20e3, 50e3, 100e3, 125e3, 250e3, 500e3, 800e3, 1e6, 83.3e3];
const OK = "\r";
const REFUSED = "\x07";
/** Longer than any command. */
const MOST_CHARACTERS = 32;
const FRAME = /^(?:[tr]([0-9a-fA-F]{3})|[TR]([0-9a-fA-F]{8}))([0-8])((?:[0-9a-fA-F]{2})*)$/;
/** Version, serial number and status flags. */
const ANSWERS = new Map([
  ["V", "V0101"],
  ["v", "v0101"],
  ["N", "N0001"],
  ["F", "F00"],
]);

function parseFrame(command: string): BusFrame | undefined {
  const [, standard, long, length, digits] = FRAME.exec(command) ?? [];
  if (digits === undefined) return undefined;
  const extended = long !== undefined;
  const remote = /^r/i.test(command);
  const id = parseInt(long ?? standard!, 16);
  if (id > (extended ? HIGHEST_EXTENDED_ID : HIGHEST_STANDARD_ID)) return undefined;
  if (digits.length !== (remote ? 0 : 2 * Number(length))) return undefined;
  const data = remote ? new Uint8Array(Number(length)) : Uint8Array.from(Buffer.from(digits, "hex"));
  return { id, data, extended, remote };
}

/** A serial-line CAN adapter (the Lawicel protocol) between one master and the bus. */
export class SlcanAdapter implements Conversation, CanNode {
  bitsPerSecond: number | undefined;
  private channel: "closed" | "open" | "listening" = "closed";
  private stamps = false;
  private pending = "";

  constructor(
    private readonly bus: CanBus,
    private readonly send: Send,
    private readonly log: Log,
  ) {
    bus.nodes.add(this);
  }

  end(): void {
    this.bus.nodes.delete(this);
  }

  receive(bytes: Uint8Array): void {
    const commands = (this.pending + Buffer.from(bytes).toString("latin1")).split(/[\r\n]/);
    this.pending = commands.pop()!.slice(0, MOST_CHARACTERS);
    for (const command of commands) if (command) this.say(this.obey(command));
  }

  hear(frame: BusFrame): void {
    if (this.channel === "closed") return;
    const letter = frame.remote ? "r" : "t";
    const stamp = this.stamps ? (Date.now() % 60_000).toString(16).toUpperCase().padStart(4, "0") : "";
    const body = `${idText(frame)}${frame.data.length}${frame.remote ? "" : dataText(frame)}${stamp}`;
    this.say(`${frame.extended ? letter.toUpperCase() : letter}${body}${OK}`);
  }

  private say(text: string): void {
    this.send(Buffer.from(text, "latin1"));
  }

  private obey(command: string): string {
    const frame = parseFrame(command);
    if (frame) return this.transmit(frame);
    const answer = ANSWERS.get(command);
    if (answer) return answer + OK;
    if (command === "O") this.channel = "open";
    else if (command === "L") this.channel = "listening";
    else if (command === "C") this.channel = "closed";
    else if (/^S\d$/.test(command)) this.bitsPerSecond = BIT_RATES[Number(command[1])];
    // What bit timing registers mean depends on an adapter's clock.
    else if (/^s[0-9a-fA-F]{4,6}$/.test(command)) this.bitsPerSecond = undefined;
    else if (/^Z[01]$/.test(command)) this.stamps = command === "Z1";
    else {
      const shown = JSON.stringify(command.slice(0, MOST_CHARACTERS));
      this.log(`slcan refuses ${shown}: it is no command and no classic CAN frame, such as "t6012AABB".`);
      return REFUSED;
    }
    return OK;
  }

  private transmit(frame: BusFrame): string {
    if (this.channel !== "open") {
      this.log('slcan refuses a frame: its channel is not open for sending. Send "O" first.');
      return REFUSED;
    }
    this.bus.send(frame, this);
    return (frame.extended ? "Z" : "z") + OK;
  }
}
