// The calls of the board interface as a recording stores them. A tag keeps its meaning for good.
import type { BoardImports, Firmware } from "../sim/image.ts";

export type Scalar = "i32" | "i64" | "f32";
export type Value = number | bigint;

export interface Call<Name extends string = string> {
  tag: number;
  name: Name;
  /** An address in the image's memory is not stored: the bytes that lie there are. */
  parameters: readonly (Scalar | "sends" | "receives")[];
  result?: Scalar;
}

export type ExportName = Exclude<keyof Firmware, "memory">;
/** `lock` and `unlock` carry no data. */
export type ImportName = Exclude<keyof BoardImports, "lock" | "unlock">;

/** A fresh instance of the image takes the place of the one before. */
export const POWER_ON = 0;
/** The export that was called last returns. Its result follows. */
export const RETURN = 255;

export const EXPORTS: readonly Call<ExportName>[] = [
  { tag: 1, name: "boot", parameters: [] },
  { tag: 2, name: "start", parameters: [] },
  { tag: 3, name: "fastStep", parameters: ["f32", "f32", "f32", "i32", "i32"], result: "i64" },
  { tag: 4, name: "inputEdge", parameters: ["i32", "i32", "i32"] },
  { tag: 5, name: "indexEdge", parameters: ["i32"] },
  { tag: 6, name: "countPulses", parameters: ["i32"] },
  { tag: 7, name: "syncStep", parameters: [] },
  { tag: 8, name: "timedEdge", parameters: [], result: "i32" },
  { tag: 9, name: "background", parameters: [], result: "i32" },
  { tag: 10, name: "setSensor", parameters: ["i32", "f32"] },
  { tag: 11, name: "readObject", parameters: ["i32", "i32"], result: "i64" },
  { tag: 12, name: "writeObject", parameters: ["i32", "i32", "i64"], result: "i32" },
  { tag: 13, name: "readText", parameters: ["i32", "i32", "i32"], result: "i32" },
  { tag: 14, name: "readSignal", parameters: ["i32"], result: "f32" },
  { tag: 15, name: "readPosition", parameters: ["i32"], result: "i64" },
  { tag: 16, name: "readFault", parameters: ["i32"], result: "i32" },
  { tag: 17, name: "readBlackBox", parameters: ["i32", "i32"], result: "f32" },
  { tag: 18, name: "readDisplay", parameters: ["i32"], result: "i32" },
  { tag: 19, name: "inputWiring", parameters: ["i32"], result: "i32" },
];

export const IMPORTS: readonly Call<ImportName>[] = [
  { tag: 64, name: "readConstant", parameters: ["i32"], result: "f32" },
  { tag: 65, name: "report", parameters: ["i32", "i32", "i32", "i32", "i32"] },
  { tag: 66, name: "askEncoder", parameters: ["i32", "i32"], result: "i64" },
  { tag: 67, name: "readStorage", parameters: ["i32", "receives", "i32"], result: "i32" },
  { tag: 68, name: "writeStorage", parameters: ["i32", "sends", "i32"], result: "i32" },
  { tag: 69, name: "readEsc", parameters: ["i32", "receives", "i32"] },
  { tag: 70, name: "writeEsc", parameters: ["i32", "sends", "i32"] },
  { tag: 71, name: "receiveCan", parameters: ["receives"], result: "i32" },
  { tag: 72, name: "sendCan", parameters: ["sends"], result: "i32" },
  { tag: 73, name: "configureCan", parameters: ["i32"] },
  { tag: 74, name: "receiveSerial", parameters: [], result: "i32" },
  { tag: 75, name: "sendSerial", parameters: ["sends", "i32"] },
  { tag: 76, name: "configureSerial", parameters: ["i32", "i32", "i32"] },
  { tag: 77, name: "configurePulses", parameters: ["i32"] },
];

export const CAN_FRAME_BYTES = 16;

/** The bytes that an import passes in one direction, if any. The length follows the address, but for CAN. */
export function bufferOf(
  call: Call,
  direction: "sends" | "receives",
  args: readonly Value[],
  memory: WebAssembly.Memory,
): Uint8Array | undefined {
  const at = call.parameters.indexOf(direction);
  if (at < 0) return undefined;
  return new Uint8Array(memory.buffer, Number(args[at]), Number(args[at + 1] ?? CAN_FRAME_BYTES));
}
