// A compiler transform. A module builds its objects once and in the same way every time, so this builds
// them at compile time and tells the optimiser where they are: `a.b.c` becomes one load from a fixed address.
// It relies on the fields of managed objects being written by assignment only, never through a raw address.
import binaryen from "assemblyscript/binaryen";
import { objectsByClass, packHeap, type ManagedClass } from "./heap.ts";
import { takeSnapshot } from "./snapshot.ts";

/** What binaryen.js has, and its typings lack. */
const {
  Load,
  Store,
  Function: Functions,
} = binaryen as unknown as {
  Load: { setPtr(load: binaryen.ExpressionRef, address: binaryen.ExpressionRef): void };
  Store: { setPtr(store: binaryen.ExpressionRef, address: binaryen.ExpressionRef): void };
  Function: { setBody(function_: binaryen.FunctionRef, body: binaryen.ExpressionRef): void };
};

/** The compiler reads and writes each field through a function of its own. */
interface Accessor {
  name: string;
  function_: binaryen.FunctionRef;
  body: binaryen.ExpressionRef;
  isSetter: boolean;
  isWord: boolean;
  offset: number;
  objects: number[];
}

function accessorsOf(module: binaryen.Module, objectsOf: Map<string, number[]>): Accessor[] {
  const accessors: Accessor[] = [];
  for (let n = 0; n < module.getNumFunctions(); n++) {
    const function_ = module.getFunctionByIndex(n);
    const { name, body: whole } = binaryen.getFunctionInfo(function_);
    const objects = objectsOf.get(/^(?!~lib)(.*)#[gs]et:\w+$/.exec(name)?.[1] ?? "");
    if (!objects) continue;
    // The setter of a reference also tells the collector, which is empty here.
    const isBlock = name.includes("#set:") && binaryen.getExpressionId(whole) === binaryen.BlockId;
    const body = isBlock ? (binaryen.getExpressionInfo(whole) as binaryen.BlockInfo).children[0] : whole;
    if (!body || ![binaryen.LoadId, binaryen.StoreId].includes(binaryen.getExpressionId(body))) continue;
    const { id, type, bytes, offset, ptr } = binaryen.getExpressionInfo(body) as binaryen.LoadInfo;
    if (binaryen.getExpressionId(ptr) !== binaryen.LocalGetId) continue;
    const isWord = type === binaryen.i32 && bytes === 4;
    accessors.push({ name, function_, body, isSetter: id === binaryen.StoreId, isWord, offset, objects });
  }
  return accessors;
}

const isAllOne = (values: number[]): boolean => new Set(values).size === 1;

export default class FoldObjects {
  /** The compiler puts this on the prototype. */
  declare program: { managedClasses: Map<number, ManagedClass> };

  afterCompile(module: binaryen.Module): void {
    packHeap(module, Functions.setBody);
    const snapshot = takeSnapshot(module);
    module.runPasses(["remove-unused-module-elements"]);
    if (module.getFunction("~lib/rt/stub/__alloc")) throw new Error("The module allocates after start-up.");

    const accessors = accessorsOf(module, objectsByClass(snapshot, this.program.managedClasses));
    const placesOf = ({ objects, offset }: Accessor): number[] => objects.map((object) => object + offset);
    // The constructors have gone, and with them every setter that nothing else calls.
    const isWritten = ({ name }: Accessor): boolean =>
      module.getFunction(name.replace("#get:", "#set:")) !== 0;
    const changing = new Set(accessors.filter(isWritten).flatMap(placesOf));

    for (const accessor of accessors) {
      const { function_, body, isSetter, isWord, objects } = accessor;
      const isFixed = isWord && !placesOf(accessor).some((place) => changing.has(place));
      const values = isFixed ? placesOf(accessor).map((place) => snapshot.memory.getInt32(place, true)) : [];
      // A part that its owner builds lies at the same distance from every such owner.
      const distances = values.map((value, n) => value - objects[n]!);
      if (isAllOne(values)) Functions.setBody(function_, module.i32.const(values[0]!));
      else if (isAllOne(distances))
        Functions.setBody(
          function_,
          module.i32.add(module.local.get(0, binaryen.i32), module.i32.const(distances[0]!)),
        );
      else if (objects.length === 1) (isSetter ? Store : Load).setPtr(body, module.i32.const(objects[0]!));
    }
  }
}
