import { lstatSync, readlinkSync, rmSync, statSync, symlinkSync } from "node:fs";
import type { Native } from "./native.ts";
import { PortError, type Port } from "./port.ts";
import type { Accept, Send } from "./stream.ts";
import { converse, makeRaw, OPEN_FLAGS, type Line } from "./tty.ts";

const NAME_BYTES = 256;
const FLUSH_INPUT = 0;
/** Time stamps of files lag by up to a tick of the kernel. */
const STAMP_TOLERANCE_ms = 20;

/** Whether `path` links to a pseudo-terminal that has closed, though another may have its number now. */
export function isStaleLink(path: string): boolean {
  const link = lstatSync(path, { throwIfNoEntry: false });
  if (!link?.isSymbolicLink() || !readlinkSync(path).startsWith("/dev/pts/")) return false;
  const target = statSync(path, { throwIfNoEntry: false });
  return !target || target.ctimeMs > link.mtimeMs + STAMP_TOLERANCE_ms;
}

/**
 * A pseudo-terminal keeps unread bytes for whoever opens it next, who would take them for its own reply. A real
 * port loses them, and so does this: a master counts as present from its first byte until it closes the far end.
 */
class PtyLine implements Line {
  /** Held while no master is present, because reading fails at once while nobody has the far end open. */
  private farEnd: number | undefined;

  constructor(
    private readonly native: Native,
    private readonly fd: number,
    private readonly device: string,
  ) {
    makeRaw(native, this.holdEmpty());
  }

  readonly send: Send = (bytes) => {
    if (this.farEnd !== undefined || this.native.write(this.fd, bytes, bytes.length) === bytes.length) return;
    // The master has stopped reading.
    this.holdEmpty();
    this.letGo();
  };

  onBytes(): void {
    this.letGo();
  }

  readonly onError = (): boolean => this.holdEmpty() >= 0;

  letGo(): void {
    if (this.farEnd !== undefined) this.native.close(this.farEnd);
    this.farEnd = undefined;
  }

  private holdEmpty(): number {
    this.farEnd ??= this.native.open(this.device, OPEN_FLAGS);
    this.native.flushTerminal(this.farEnd, FLUSH_INPUT);
    return this.farEnd;
  }
}

export function openPty(native: Native, path: string, accept: Accept): Port {
  const fd = native.openPty(OPEN_FLAGS);
  const name = Buffer.alloc(NAME_BYTES);
  if (fd < 0 || native.grantPty(fd) || native.unlockPty(fd) || native.ptyName(fd, name, name.length)) {
    throw new PortError(`Cannot make a pseudo-terminal for "${path}" (${native.error()}).`);
  }
  const device = name.toString("utf8", 0, name.indexOf(0));
  const line = new PtyLine(native, fd, device);
  const end = converse(native, fd, accept, line);
  const release = (): void => {
    end();
    line.letGo();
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
