// The board interface as the host sees it. Every call across it goes through what `startImage` returns or takes.
import { loadBuiltFile } from "../tables/load.ts";

/** An image's exports: see docs/board-interface.md. A `bool` comes back as 0 or 1. */
export interface Firmware {
  memory: WebAssembly.Memory;
  boot(): void;
  start(): void;
  fastStep(currentU_A: number, currentV_A: number, bus_V: number, encoder: number, pins: number): bigint;
  inputEdge(input: number, level: number, age_ns: number): void;
  indexEdge(encoder: number): void;
  countPulses?(count: number): void;
  syncStep(): void;
  timedEdge(): number;
  background(): number;
  setSensor(sensor: number, value: number): void;
  readObject(index: number, sub: number): bigint;
  writeObject(index: number, sub: number, value: bigint): number;
  readText(index: number, sub: number, offset: number): number;
  readSignal(signal: number): number;
  readPosition(signal: number): bigint;
  readFault(n: number): number;
  readBlackBox(signal: number, sample: number): number;
  readDisplay(digit: number): number;
  inputWiring(input: number): number;
}

/** An image's imports: see assembly/board.ts. */
export type BoardImports = {
  readConstant(constant: number): number;
  lock(): void;
  unlock(): void;
  report(what: number, a: number, b: number, c: number, d: number): void;
  askEncoder(request: number, value: number): bigint;
  readStorage(address: number, into: number, length: number): boolean;
  writeStorage(address: number, from: number, length: number): boolean;
  readEsc(address: number, into: number, length: number): void;
  writeEsc(address: number, from: number, length: number): void;
  receiveCan(into: number): boolean;
  sendCan(from: number): boolean;
  configureCan(bitsPerSecond: number): void;
  receiveSerial(): number;
  sendSerial(from: number, length: number): void;
  configureSerial(baud: number, parity: number, stopBits: number): void;
  configurePulses(format: number): void;
};

/** Called at each power-on. One that wraps the imports and exports sees all that crosses the interface. */
export type StartImage = (image: WebAssembly.Module, board: BoardImports) => Firmware;

export const startImage: StartImage = (image, board) =>
  new WebAssembly.Instance(image, { board }).exports as unknown as Firmware;

const modules = new Map<string, Promise<WebAssembly.Module>>();

/** A module of the build, such as "sv660n" or "plant", compiled once. */
export function loadModule(name: string): Promise<WebAssembly.Module> {
  let module = modules.get(name);
  if (!module) {
    module = loadBuiltFile(`${name}.wasm`).then((bytes) => WebAssembly.compile(bytes));
    modules.set(name, module);
  }
  return module;
}
