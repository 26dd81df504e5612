import { existsSync } from "node:fs";
import { filesUnder } from "../files.ts";

/** The folders of assembly/devices that hold a device. */
export function imageNames(): string[] {
  if (!existsSync("assembly/devices")) return [];
  return filesUnder("assembly/devices")
    .filter((path) => path.endsWith("/device.yaml"))
    .map((path) => path.split("/")[2]!);
}

export function generateDevice(image: string): void {
  throw new Error(`There are no tables for ${image}.`);
}
