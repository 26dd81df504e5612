// What pseudo-terminals and serial devices have in common.
import { constants } from "node:fs";
import { SerialParity } from "../generated/codes.ts";
import type { Native } from "./native.ts";
import type { Accept, Send } from "./stream.ts";

export interface LineSettings {
  baud: number;
  parity: SerialParity;
  stopBits: number;
}

export const OPEN_FLAGS = constants.O_RDWR | constants.O_NOCTTY | constants.O_NONBLOCK;
const TERMIOS_BYTES = 256;
const CONTROL_FLAGS_AT = 8;
const APPLY_NOW = 0;
const READ_BYTES = 4096;

enum ControlFlag {
  TwoStopBits = 0x40,
  Receiver = 0x80,
  Parity = 0x100,
  OddParity = 0x200,
  NoModem = 0x800,
}

/** False if the descriptor is no terminal, or refuses the settings. */
export function makeRaw(native: Native, fd: number, settings?: LineSettings): boolean {
  const termios = Buffer.alloc(TERMIOS_BYTES);
  if (native.getTerminal(fd, termios) < 0) return false;
  native.makeRaw(termios);
  let flags = termios.readInt32LE(CONTROL_FLAGS_AT) | ControlFlag.Receiver | ControlFlag.NoModem;
  flags &= ~(ControlFlag.TwoStopBits | ControlFlag.OddParity);
  if (settings?.stopBits === 2) flags |= ControlFlag.TwoStopBits;
  if (settings && settings.parity !== SerialParity.None) flags |= ControlFlag.Parity;
  if (settings?.parity === SerialParity.Odd) flags |= ControlFlag.OddParity;
  termios.writeInt32LE(flags, CONTROL_FLAGS_AT);
  if (settings && native.setSpeed(termios, settings.baud) < 0) return false;
  return native.setTerminal(fd, APPLY_NOW, termios) === 0;
}

/** What a kind of terminal does about its line. */
export interface Line {
  send: Send;
  onBytes?(): void;
  /** True to go on reading. */
  onError(error: string): boolean;
}

/** Starts the one conversation that a terminal has, and returns the function that ends it. */
export function converse(native: Native, fd: number, accept: Accept, line: Line): () => void {
  const conversation = accept(line.send);
  const buffer = new Uint8Array(READ_BYTES);
  const receive = (length: number): void => {
    line.onBytes?.();
    conversation.receive(buffer.slice(0, length));
  };
  const stop = native.watch(fd, buffer, receive, line.onError);
  return () => {
    stop();
    conversation.end();
    native.close(fd);
  };
}
