import { createHash } from "node:crypto";
import { DEVICES, type DeviceName } from "../catalogue/devices.ts";
import { createDriveWith, type CreateAxis } from "../sim/create-drive.ts";
import { startImage, type BoardImports, type Firmware, type StartImage } from "../sim/image.ts";
import { loadBuiltFile } from "../tables/load.ts";
import { bufferOf, EXPORTS, IMPORTS, POWER_ON, RETURN, type Call, type Value } from "./calls.ts";
import { BlockKind, BlockWriter, type RecordedAxis } from "./file.ts";

const BLOCK_BYTES = 1 << 16;
/** More than a tag and the scalars of any call. */
const SPARE_BYTES = 64;

type Callable = (...args: Value[]) => Value | boolean | undefined;

export const imageOf = (device: DeviceName): Promise<Uint8Array<ArrayBuffer>> =>
  loadBuiltFile(`${DEVICES[device].image}.wasm`);

export const hashOf = (image: Uint8Array): string => createHash("sha256").update(image).digest("hex");

/** Writes down what crosses the board interface of one axis. */
class Tap {
  private bytes = new Uint8Array(2 * BLOCK_BYTES);
  private view = new DataView(this.bytes.buffer);
  private length = 0;

  constructor(private readonly emit: (calls: Uint8Array) => void) {}

  readonly start: StartImage = (image, board) => {
    const imports: Record<string, unknown> = { ...board };
    for (const call of IMPORTS)
      imports[call.name] = this.tapImport(call, board[call.name] as Callable, () => firmware.memory);
    this.putTag(POWER_ON);
    const firmware = startImage(image, imports as BoardImports);
    const exports: Record<string, unknown> = { ...firmware };
    for (const call of EXPORTS.filter(({ name }) => name in firmware))
      exports[call.name] = this.tapExport(call, firmware[call.name] as Callable);
    return exports as unknown as Firmware;
  };

  flush(): void {
    if (this.length > 0) this.emit(this.bytes.subarray(0, this.length));
    this.length = 0;
  }

  private tapExport(call: Call, callee: Callable): Callable {
    return (...args) => {
      this.putCall(call, args);
      const result = callee(...args);
      this.putTag(RETURN);
      this.put(call.result, result);
      if (this.length >= BLOCK_BYTES) this.flush();
      return result;
    };
  }

  private tapImport(call: Call, callee: Callable, memory: () => WebAssembly.Memory): Callable {
    return (...args) => {
      this.putCall(call, args);
      this.putBytes(bufferOf(call, "sends", args, memory()));
      const result = callee(...args);
      this.put(call.result, result);
      if (!call.result || result) this.putBytes(bufferOf(call, "receives", args, memory()));
      return result;
    };
  }

  private putCall({ tag, parameters }: Call, args: Value[]): void {
    this.putTag(tag);
    for (let n = 0; n < parameters.length; n++) this.put(parameters[n], args[n]);
  }

  private putTag(tag: number): void {
    this.reserve(1);
    this.bytes[this.length++] = tag;
  }

  private put(type: Call["parameters"][number] | undefined, value: ReturnType<Callable>): void {
    if (type === "i32") this.view.setInt32(this.length, Number(value), true);
    else if (type === "f32") this.view.setFloat32(this.length, Number(value), true);
    else if (type === "i64") this.view.setBigInt64(this.length, value as bigint, true);
    else return;
    this.length += type === "i64" ? 8 : 4;
  }

  private putBytes(bytes: Uint8Array | undefined): void {
    if (!bytes) return;
    this.reserve(bytes.length);
    this.bytes.set(bytes, this.length);
    this.length += bytes.length;
  }

  private reserve(count: number): void {
    if (this.length + count + SPARE_BYTES <= this.bytes.length) return;
    const larger = new Uint8Array(2 * (this.length + count));
    larger.set(this.bytes);
    this.bytes = larger;
    this.view = new DataView(larger.buffer);
  }
}

/** Records any number of axes into one stream of bytes, which is whole after `end`. */
export class BoardRecorder {
  private readonly blocks: BlockWriter;
  private readonly taps: Tap[] = [];

  constructor(write: (bytes: Uint8Array) => void) {
    this.blocks = new BlockWriter(write);
  }

  readonly createDrive: CreateAxis = async (options, name) => {
    const { device } = options;
    return createDriveWith(options, this.addAxis({ name, device, sha256: hashOf(await imageOf(device)) }));
  };

  addAxis(axis: RecordedAxis): StartImage {
    const number = this.taps.length;
    this.blocks.add(BlockKind.Axis, number, new TextEncoder().encode(JSON.stringify(axis)));
    const tap = new Tap((calls) => this.blocks.add(BlockKind.Calls, number, calls));
    this.taps.push(tap);
    return tap.start;
  }

  end(): void {
    for (const tap of this.taps) tap.flush();
    this.blocks.add(BlockKind.End, 0);
  }
}
