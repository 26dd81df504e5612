// Finds the objects in the heap of AssemblyScript's stub runtime.
import type { Snapshot } from "./snapshot.ts";

/** What we need of the compiler's `Class`. */
export interface ManagedClass {
  internalName: string;
  base: ManagedClass | null;
  nextMemoryOffset: number;
}

/** A block is its size and then its content. An object's content opens with this header. */
const SIZE_BYTES = 4;
const enum Header {
  ClassId = 8,
  Size = 12,
  Bytes = 16,
}

/** The addresses of each class's objects, those of its subclasses included, by the class's name. */
export function objectsByClass(
  { memory, globals }: Snapshot,
  classes: Map<number, ManagedClass>,
): Map<string, number[]> {
  const word = (address: number): number => memory.getUint32(address, true);
  const [start, end] = ["startOffset", "offset"].map((name) => Number(globals.get(`~lib/rt/stub/${name}`)));
  const objects = new Map<string, number[]>();
  for (let block = start!; block < end!; block += SIZE_BYTES + word(block)) {
    const header = block + SIZE_BYTES;
    let type = word(block) >= Header.Bytes ? classes.get(word(header + Header.ClassId)) : undefined;
    // Plain memory that looks like an object can only keep a class from being folded.
    if (type?.nextMemoryOffset !== word(header + Header.Size)) continue;
    for (; type; type = type.base ?? undefined)
      objects.set(type.internalName, [...(objects.get(type.internalName) ?? []), header + Header.Bytes]);
  }
  return objects;
}
