import binaryen from "assemblyscript/binaryen";

const PAGE_BYTES = 65536;

/** Instantiates a module, which runs its start function. That must not need the board. */
function instantiate(bytes: Uint8Array): WebAssembly.Exports {
  const module = new WebAssembly.Module(new Uint8Array(bytes));
  const imports: Record<string, Record<string, () => never>> = {};
  for (const { module: from, name } of WebAssembly.Module.imports(module)) {
    (imports[from] ??= {})[name] = () => {
      throw new Error(`${name} is called while the objects are built. Move that call to boot.`);
    };
  }
  return new WebAssembly.Instance(module, imports).exports;
}

export function constantOf(
  module: binaryen.Module,
  type: binaryen.Type,
  value: number | bigint,
): binaryen.ExpressionRef {
  if (typeof value === "bigint")
    return module.i64.const(Number(BigInt.asIntN(32, value)), Number(value >> 32n));
  return (type === binaryen.f32 ? module.f32 : type === binaryen.f64 ? module.f64 : module.i32).const(value);
}

export interface Snapshot {
  memory: DataView;
  /** The mutable ones, by name. */
  globals: Map<string, number | bigint>;
}

/** Runs the start function now, and replaces it with the memory and globals that it leaves. */
export function takeSnapshot(module: binaryen.Module): Snapshot {
  const variables = Array.from({ length: module.getNumGlobals() }, (_, n) =>
    binaryen.getGlobalInfo(module.getGlobalByIndex(n)),
  ).filter(({ mutable }) => mutable);
  for (const { name } of variables) module.addGlobalExport(name, name);
  const exports = instantiate(module.emitBinary());

  const globals = new Map<string, number | bigint>();
  for (const { name, type } of variables) {
    const value = (exports[name] as WebAssembly.Global).value as number | bigint;
    globals.set(name, value);
    module.removeExport(name);
    module.removeGlobal(name);
    module.addGlobal(name, type, true, constantOf(module, type, value));
  }

  const { buffer } = exports.memory as WebAssembly.Memory;
  const pages = buffer.byteLength / PAGE_BYTES;
  const data = new Uint8Array(buffer);
  // The optimiser drops the zeros.
  module.setMemory(pages, pages, null, [{ offset: module.i32.const(0), data, passive: false }]);
  module.setStart(0);
  return { memory: new DataView(buffer), globals };
}
