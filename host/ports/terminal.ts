// Pseudo-terminals and real serial devices.
import { rmSync, statSync } from "node:fs";
import { loadNative, type Native } from "./native.ts";
import { PortError, type Log, type Port } from "./port.ts";
import { isStaleLink, openPty } from "./pty.ts";
import type { Accept } from "./stream.ts";
import { converse, makeRaw, OPEN_FLAGS, type LineSettings } from "./tty.ts";

export interface TerminalPort extends Port {
  /** Sets up a real device's UART. A pseudo-terminal has none. */
  configure?(settings: LineSettings): void;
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
    close: converse(native, fd, accept, {
      send(bytes) {
        if (native.write(fd, bytes, bytes.length) < bytes.length)
          log("takes no more bytes, so a reply was cut short.");
      },
      onError(error) {
        log(`is gone (${error}). Plug it in and start anew.`);
        return false;
      },
    }),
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
  return openPty(native, path, accept);
}
