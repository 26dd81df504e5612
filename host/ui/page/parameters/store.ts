import { addressText } from "../../../explain/words.ts";
import type { DeviceTable } from "../../../tables/types.ts";

/** "save", as CiA 301 spells it. */
export const STORE = 0x65766173;

/** The objects to write it to. A drive that has none stores each parameter as it is written. */
export function storeCommands({ objects }: DeviceTable): string[] {
  return objects
    .filter(({ index, sub }) => index === 0x1010 && sub > 0)
    .map(({ index, sub }) => addressText(index, sub));
}
