// Lays out the heap of AssemblyScript's stub runtime, and finds the objects in it.
import binaryen from "assemblyscript/binaryen";
import type { Snapshot } from "./snapshot.ts";

/** What we need of the compiler's `Class`. */
export interface ManagedClass {
  internalName: string;
  base: ManagedClass | null;
}

/** Each block follows a header of two words, which is where the language looks for a class and a size. */
const enum Header {
  ClassId = 0,
  Size = 4,
  Bytes = 8,
}
const ALIGNMENT = 8;
const NO_CLASS = -1;
const RUNTIME = "~lib/rt/stub/";
const [START, END] = [`${RUNTIME}startOffset`, `${RUNTIME}offset`];

const aligned = (address: number): number => (address + ALIGNMENT - 1) & -ALIGNMENT;

/**
 * The runtime's own blocks have a header of 20 bytes and are aligned to 16, for a collector and for vectors.
 * With neither in use, that wastes an eighth of the page.
 */
export function packHeap(
  module: binaryen.Module,
  setBody: (function_: binaryen.FunctionRef, body: binaryen.ExpressionRef) => void,
): void {
  const { i32 } = module;
  const argument = (n: number): number => module.local.get(n, binaryen.i32);
  const end = (): number => module.global.get(END, binaryen.i32);
  const size = (): number => argument(0);
  const newest = (): number => i32.sub(end(), size());
  const setClass = (id: number): number =>
    i32.store(Header.ClassId, 4, i32.sub(newest(), i32.const(Header.Bytes)), id);
  const define = (name: string, steps: number[]): void =>
    setBody(module.getFunction(RUNTIME + name), module.block(null, [...steps, newest()], binaryen.i32));

  define("__alloc", [
    module.global.set(END, i32.and(i32.add(end(), i32.const(ALIGNMENT - 1)), i32.const(-ALIGNMENT))),
    i32.store(Header.Size, 4, end(), size()),
    module.global.set(END, i32.add(end(), i32.add(size(), i32.const(Header.Bytes)))),
    setClass(i32.const(NO_CLASS)),
  ]);
  define("__new", [
    module.drop(module.call(`${RUNTIME}__alloc`, [size()], binaryen.i32)),
    setClass(argument(1)),
  ]);
}

/** The addresses of each class's objects, those of its subclasses included, by the class's name. */
export function objectsByClass(
  { memory, globals }: Snapshot,
  classes: Map<number, ManagedClass>,
): Map<string, number[]> {
  const word = (address: number): number => memory.getInt32(address, true);
  const [start, end] = [Number(globals.get(START)), Number(globals.get(END))];
  if (end > memory.byteLength) throw new Error(`The objects need ${end - memory.byteLength} bytes too many.`);
  const objects = new Map<string, number[]>();
  for (let at = aligned(start); at < end; at = aligned(at + Header.Bytes + word(at + Header.Size))) {
    for (let type = classes.get(word(at + Header.ClassId)); type; type = type.base ?? undefined)
      objects.set(type.internalName, [...(objects.get(type.internalName) ?? []), at + Header.Bytes]);
  }
  return objects;
}
