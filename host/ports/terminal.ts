// Pseudo-terminals and real serial devices.
import { constants, lstatSync, readlinkSync, rmSync, statSync, symlinkSync } from "node:fs";
import { SerialParity } from "../generated/codes.ts";
import { loadNative, type Native } from "./native.ts";
import { PortError, type Log, type Port } from "./port.ts";
import type { Accept } from "./stream.ts";

export interface LineSettings {
  baud: number;
  parity: SerialParity;
  stopBits: number;
}

export interface TerminalPort extends Port {
  /** Sets up a real device's UART. A pseudo-terminal has none. */
  configure?(settings: LineSettings): void;
}

const OPEN_FLAGS = constants.O_RDWR | constants.O_NOCTTY | constants.O_NONBLOCK;
const TERMIOS_BYTES = 256;
const CONTROL_FLAGS_AT = 8;
const APPLY_NOW = 0;
const FLUSH_INPUT = 0;
const READ_BYTES = 4096;
/** Time stamps of files lag by up to a tick of the kernel. */
const STAMP_TOLERANCE_ms = 20;

enum ControlFlag {
  TwoStopBits = 0x40,
  Receiver = 0x80,
  Parity = 0x100,
  OddParity = 0x200,
  NoModem = 0x800,
}

/** False if the descriptor is no terminal, or refuses the settings. */
function makeRaw(native: Native, fd: number, settings?: LineSettings): boolean {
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

/** Starts the one conversation that a terminal has, and returns the function that ends it. */
function converse(native: Native, fd: number, accept: Accept, onFull: () => void, log: Log): () => void {
  const conversation = accept((bytes) => {
    if (native.write(fd, bytes, bytes.length) < bytes.length) onFull();
  });
  const buffer = new Uint8Array(READ_BYTES);
  const stop = native.watch(
    fd,
    buffer,
    (length) => conversation.receive(buffer.slice(0, length)),
    (error) => {
      log(`is gone (${error}). Plug it in and start anew.`);
      return false;
    },
  );
  return () => {
    stop();
    conversation.end();
    native.close(fd);
  };
}

/** Whether `path` links to a pseudo-terminal that has closed, though another may have its number now. */
function isStaleLink(path: string): boolean {
  const link = lstatSync(path, { throwIfNoEntry: false });
  if (!link?.isSymbolicLink() || !readlinkSync(path).startsWith("/dev/pts/")) return false;
  const target = statSync(path, { throwIfNoEntry: false });
  return !target || target.ctimeMs > link.mtimeMs + STAMP_TOLERANCE_ms;
}

function openPty(native: Native, path: string, accept: Accept, log: Log): TerminalPort {
  const fd = native.openPty(OPEN_FLAGS);
  const name = Buffer.alloc(TERMIOS_BYTES);
  if (fd < 0 || native.grantPty(fd) || native.unlockPty(fd) || native.ptyName(fd, name, name.length)) {
    throw new PortError(`Cannot make a pseudo-terminal for "${path}" (${native.error()}).`);
  }
  const device = name.toString("utf8", 0, name.indexOf(0));
  // Holding the far end open keeps the terminal and its settings while masters come and go.
  const farEnd = native.open(device, OPEN_FLAGS);
  makeRaw(native, farEnd);
  const end = converse(native, fd, accept, () => native.flushTerminal(farEnd, FLUSH_INPUT), log);
  const release = (): void => {
    end();
    native.close(farEnd);
  };
  try {
    symlinkSync(device, path);
  } catch (error) {
    release();
    const { code } = error as NodeJS.ErrnoException;
    throw new PortError(
      `Cannot make the link "${path}" (${code}). Name a path in a folder that you may write.`,
    );
  }
  return {
    name: path,
    close() {
      const link = lstatSync(path, { throwIfNoEntry: false });
      if (link?.isSymbolicLink() && readlinkSync(path) === device) rmSync(path);
      release();
    },
  };
}

function openDevice(native: Native, path: string, accept: Accept, log: Log): TerminalPort {
  const fd = native.open(path, OPEN_FLAGS);
  if (fd < 0) {
    const error = native.error();
    const remedy = error === "EACCES" ? ' Join the group that owns it, usually "dialout".' : "";
    throw new PortError(`Cannot open the serial device "${path}" (${error}).${remedy}`);
  }
  if (!makeRaw(native, fd)) {
    native.close(fd);
    throw new PortError(`"${path}" is no serial device.`);
  }
  return {
    name: path,
    close: converse(native, fd, accept, () => log("takes no more bytes, so a reply was cut short."), log),
    configure(settings) {
      if (!makeRaw(native, fd, settings)) log(`refuses the drive's line settings at ${settings.baud} baud.`);
    },
  };
}

/** Opens the serial device at `path`. Where there is none, makes a pseudo-terminal and links it there. */
export async function openTerminal(
  path: string,
  alternative: string,
  accept: Accept,
  log: Log,
): Promise<TerminalPort> {
  const native = await loadNative("A serial device or pseudo-terminal", alternative);
  const logOfPath: Log = (line) => log(`${path} ${line}`);
  if (isStaleLink(path)) rmSync(path);
  const found = statSync(path, { throwIfNoEntry: false });
  if (found?.isCharacterDevice()) return openDevice(native, path, accept, logOfPath);
  if (found) throw new PortError(`"${path}" exists and is no serial device. Name a path that is free.`);
  if (/^\/dev\/(tty|serial\/)/.test(path)) {
    throw new PortError(`There is no serial device "${path}". Plug it in, or name a path outside /dev.`);
  }
  return openPty(native, path, accept, logOfPath);
}
