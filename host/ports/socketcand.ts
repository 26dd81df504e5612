import {
  dataText,
  HIGHEST_EXTENDED_ID,
  HIGHEST_STANDARD_ID,
  idText,
  MOST_CAN_BYTES,
  type BusFrame,
  type CanBus,
  type CanNode,
} from "./can-bus.ts";
import type { Log } from "./port.ts";
import type { Conversation, Send } from "./stream.ts";

/** Longer than any command. */
const MOST_CHARACTERS = 128;
/** python-can takes a frame that arrives together with the last "< ok >" for a failed handshake. */
const HANDSHAKE_PAUSE_ms = 250;
const HEX_WORD = /^[0-9a-f]{1,8}$/i;

function parseFrame(words: string[]): BusFrame | undefined {
  if (words.length < 2 || !words.every((word) => HEX_WORD.test(word))) return undefined;
  const [id, length, ...data] = words.map((word) => parseInt(word, 16)) as [number, number, ...number[]];
  if (id > HIGHEST_EXTENDED_ID || length > MOST_CAN_BYTES || length !== data.length) return undefined;
  if (data.some((byte) => byte > 0xff)) return undefined;
  return { id, data: Uint8Array.from(data), extended: words[0]!.length === 8 || id > HIGHEST_STANDARD_ID };
}

/** The raw mode of the socketcand protocol between one master and the bus, whatever name it opens. */
export class SocketcandAdapter implements Conversation, CanNode {
  private mode: "greeted" | "open" | "raw" = "greeted";
  private pending = "";
  /** Frames that wait for the end of the handshake. */
  private held: string[] | undefined;
  private pause: NodeJS.Timeout | undefined;

  constructor(
    private readonly bus: CanBus,
    private readonly send: Send,
    private readonly log: Log,
  ) {
    bus.nodes.add(this);
    this.say("< hi >");
  }

  end(): void {
    clearTimeout(this.pause);
    this.bus.nodes.delete(this);
  }

  receive(bytes: Uint8Array): void {
    const pieces = (this.pending + Buffer.from(bytes).toString("latin1")).split(">");
    this.pending = pieces.pop()!.slice(-MOST_CHARACTERS);
    for (const piece of pieces) {
      const start = piece.lastIndexOf("<");
      this.release();
      this.obey(start < 0 ? "" : piece.slice(start + 1).trim());
    }
  }

  hear(frame: BusFrame): void {
    if (this.mode !== "raw" || frame.remote) return;
    // python-can drops the character after each batch that it reads, so one is there to spare.
    const text = `< frame ${idText(frame)} ${(Date.now() / 1000).toFixed(6)} ${dataText(frame)} >\n`;
    if (this.held) this.held.push(text);
    else this.say(text);
  }

  private say(text: string): void {
    this.send(Buffer.from(text, "latin1"));
  }

  private release(): void {
    clearTimeout(this.pause);
    if (this.held?.length) this.say(this.held.join(""));
    this.held = undefined;
  }

  private obey(command: string): void {
    const [verb, ...words] = command.split(/\s+/);
    if (verb === "echo") return this.say("< echo >");
    if (verb === "open" && words.length === 1) {
      this.mode = "open";
      return this.say("< ok >");
    }
    if (this.mode === "greeted") return this.refuse(command, 'no bus is open. Send "< open can0 >" first');
    if (verb === "rawmode") {
      this.mode = "raw";
      this.held = [];
      this.pause = setTimeout(() => this.release(), HANDSHAKE_PAUSE_ms);
      return this.say("< ok >");
    }
    if (verb !== "send") return this.refuse(command, "only open, rawmode, send and echo are offered");
    const frame = parseFrame(words);
    if (frame) this.bus.send(frame, this);
    else
      this.refuse(command, "a frame is an identifier, a length up to 8 and that many bytes, in hexadecimal");
  }

  private refuse(command: string, cause: string): void {
    this.log(`socketcand refuses ${JSON.stringify(command.slice(0, MOST_CHARACTERS))}: ${cause}.`);
    this.say("< error unknown or malformed command >\n");
  }
}
