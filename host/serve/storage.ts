import { closeSync, fsyncSync, mkdirSync, openSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { STORAGE_BYTES } from "../generated/codes.ts";
import { PortError } from "../ports/port.ts";

/** Keeps each axis's non-volatile memory in a file of its own: the bytes of `drive.storage`. */
export class StorageFolder {
  constructor(private readonly folder: string) {
    try {
      mkdirSync(folder, { recursive: true });
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      throw new PortError(`Cannot use "${folder}" as the storage folder (${code}).`);
    }
  }

  /** The device is part of the name, so that a changed rig never loads another's parameters. */
  pathOf(axis: number, device: string): string {
    return join(this.folder, `axis-${axis}-${device}.bin`);
  }

  load(axis: number, device: string): Uint8Array | undefined {
    const path = this.pathOf(axis, device);
    let bytes: Uint8Array;
    try {
      bytes = new Uint8Array(readFileSync(path));
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "ENOENT") return undefined;
      throw new PortError(`Cannot read "${path}" (${code}).`);
    }
    if (bytes.length === STORAGE_BYTES) return bytes;
    throw new PortError(
      `"${path}" has ${bytes.length} bytes, but a drive's memory has ${STORAGE_BYTES}. Remove it to start from the defaults.`,
    );
  }

  /** Whenever the process or the machine dies, the file holds either the old bytes or the new. */
  save(axis: number, device: string, bytes: Uint8Array): void {
    const path = this.pathOf(axis, device);
    const draft = `${path}.new`;
    const fd = openSync(draft, "w");
    try {
      writeFileSync(fd, bytes);
      fsyncSync(fd);
    } finally {
      closeSync(fd);
    }
    renameSync(draft, path);
  }
}
