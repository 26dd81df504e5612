import { bytesOf } from "../sim/ethercat/description.ts";
import type { DeviceTable } from "../tables/types.ts";
import { addressText, findEntry, hex, objectTitle } from "./words.ts";

const FIRST_TRANSMIT_MAPPING = 0x1a00;

/** Why the PDO mapping at an index cannot take a word (index, subindex, bits). */
export function explainMapping(table: DeviceTable, pdo: number, word: number): string {
  const [index, sub, bits] = [word >>> 16, (word >> 8) & 0xff, word & 0xff];
  const mapped = findEntry(table, index, sub);
  const asked = `0x${hex(word, 8)} names`;
  if (!mapped) return `${asked} ${addressText(index, sub)}, which the drive does not have.`;
  const isOutput = pdo < FIRST_TRANSMIT_MAPPING;
  if (mapped.pdo !== "both" && mapped.pdo !== (isOutput ? "rx" : "tx")) {
    return `${asked} ${objectTitle(mapped)}, which cannot be an ${isOutput ? "output" : "input"}.`;
  }
  return `${asked} ${bits} bits of ${objectTitle(mapped)}, which has ${8 * bytesOf(mapped)}.`;
}
