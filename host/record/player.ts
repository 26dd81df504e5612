// Plays the calls of one axis to an image, and checks each thing that the image does.
import { startImage, type BoardImports, type Firmware, type StartImage } from "../sim/image.ts";
import { bufferOf, EXPORTS, IMPORTS, POWER_ON, RETURN, type Call, type Value } from "./calls.ts";
import { RecordingError } from "./file.ts";

/** The image did not do as recorded. The message says how. */
export class Difference extends Error {}

const CALLS = new Map<number, Call>([...EXPORTS, ...IMPORTS].map((call) => [call.tag, call]));
const EXPORTS_BY_TAG = new Map(EXPORTS.map((call) => [call.tag, call]));

function shown(value: Value | undefined): string {
  return typeof value === "bigint" ? `0x${BigInt.asUintN(64, value).toString(16)}` : String(value);
}

/** Hears each call once it has been found as recorded. Only after an export may it call the firmware. */
export type Listener = (call: Call, args: Value[], result: Value | undefined) => void;

export class Player {
  firmware: Firmware | undefined;
  steps = 0;
  powerOns = 0;
  /** In the bytes that are being played. */
  offset = 0;
  private view: DataView = new DataView(new ArrayBuffer(0));

  constructor(
    private readonly image: WebAssembly.Module,
    private readonly listener?: Listener,
    private readonly start: StartImage = startImage,
  ) {}

  /** `bytes` are whole calls. Throws a `Difference`, or a `RecordingError` if they are no calls. */
  play(bytes: Uint8Array): void {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    for (this.offset = 0; this.offset < bytes.length;) {
      const tag = this.view.getUint8(this.take(1));
      const call = EXPORTS_BY_TAG.get(tag);
      if (tag === POWER_ON) this.powerOn();
      else if (!call) throw new RecordingError(`a call begins with tag ${tag}, which no export has`);
      else if (!this.firmware) throw new RecordingError(`${call.name} is called before the power is on`);
      else this.playExport(call, this.firmware[call.name] as ((...args: Value[]) => Value) | undefined);
    }
  }

  private powerOn(): void {
    const board: Record<string, unknown> = { lock() {}, unlock() {} };
    for (const call of IMPORTS) board[call.name] = (...args: Value[]) => this.playImport(call, args);
    this.firmware = this.start(this.image, board as BoardImports);
    this.powerOns++;
  }

  private playExport(call: Call, callee: ((...args: Value[]) => Value) | undefined): void {
    const args = call.parameters.map((type) => this.read(type)!);
    if (!callee) throw new Difference(`the image has no ${call.name}`);
    let result: Value;
    try {
      result = callee(...args);
    } catch (cause) {
      if (!(cause instanceof WebAssembly.RuntimeError)) throw cause;
      throw new Difference(`${call.name} traps (${cause.message})`, { cause });
    }
    this.expectTag(RETURN, `${call.name} returns`);
    const recorded = this.read(call.result);
    if (!Object.is(result, recorded))
      throw new Difference(`${call.name}(${args.join(", ")}) gives ${shown(result)}, not ${shown(recorded)}`);
    if (call.name === "fastStep") this.steps++;
    this.listener?.(call, args, result);
  }

  private playImport(call: Call, args: Value[]): Value | undefined {
    const { memory } = this.firmware!;
    this.expectTag(call.tag, `the firmware calls ${call.name}`);
    call.parameters.forEach((type, n) => {
      const recorded = this.read(type);
      if (recorded !== undefined && recorded !== args[n])
        throw new Difference(`argument ${n + 1} of ${call.name} is ${args[n]}, not ${recorded}`);
    });
    const sent = bufferOf(call, "sends", args, memory);
    const expected = this.readBytes(sent?.length ?? 0);
    const wrong = sent?.findIndex((byte, n) => byte !== expected[n]) ?? -1;
    if (wrong >= 0)
      throw new Difference(`byte ${wrong} of ${call.name} is ${sent![wrong]}, not ${expected[wrong]}`);
    const result = this.read(call.result);
    const received = !call.result || result ? bufferOf(call, "receives", args, memory) : undefined;
    received?.set(this.readBytes(received.length));
    this.listener?.(call, args, result);
    return result;
  }

  private expectTag(tag: number, event: string): void {
    const recorded = this.view.getUint8(this.take(1));
    if (recorded === tag) return;
    const instead = recorded === RETURN ? "a return" : (CALLS.get(recorded)?.name ?? `tag ${recorded}`);
    throw new Difference(`${event} where the recording has ${instead}`);
  }

  private read(type: Call["parameters"][number] | undefined): Value | undefined {
    if (type === "i32") return this.view.getInt32(this.take(4), true);
    if (type === "f32") return this.view.getFloat32(this.take(4), true);
    return type === "i64" ? this.view.getBigInt64(this.take(8), true) : undefined;
  }

  private readBytes(length: number): Uint8Array {
    return new Uint8Array(this.view.buffer, this.view.byteOffset + this.take(length), length);
  }

  /** Passes so many bytes, and returns where they begin. */
  private take(length: number): number {
    if (this.offset + length > this.view.byteLength) throw new RecordingError("a block ends within a call");
    this.offset += length;
    return this.offset - length;
  }
}
