import { STEPS_PER_SECOND } from "../generated/codes.ts";
import { Setting, type Reading, type Source } from "../generated/plant-codes.ts";
import type { Firmware } from "./image.ts";
import type { Settings } from "./plant-settings.ts";

/** The exports of assembly/plant. */
interface PlantExports {
  memory: WebAssembly.Memory;
  settingsAddress(): number;
  stepsAddress(): number;
  configure(): void;
  assemble(position_rev: number, seed: number): void;
  powerOn(): void;
  wire(input: number, from_rev: number, to_rev: number, isInverted: boolean): void;
  settleInputs(): void;
  sendPulses(count: number, perStep: number): void;
  weighPulses(countsEach: number): void;
  startRecording(periodSteps: number, firstInSteps: number): void;
  recordChannel(source: Source, item: number): void;
  recordAddress(): number;
  takeRecord(): number;
  wake(): void;
  stop(): void;
  read(reading: Reading): number;
  run(steps: number, hasSync: boolean): number;
}

export interface OutputEdge {
  /** From 1, as on the terminals. */
  output: number;
  level: boolean;
  time_s: number;
  /** Where the load truly was. */
  position_rev: number;
}

/** Of edges that nobody takes, at least the latest so many are kept. */
const KEPT_EDGES = 10_000;

/** The plant's module, coupled to the firmware of one power-on after another. */
export class Plant {
  exports!: PlantExports;
  /** The step at which the time is 0. */
  epochStep = 0;
  private edges: OutputEdge[] = [];
  private stepCount: Float64Array = new Float64Array(1);

  constructor(
    private readonly module: WebAssembly.Module,
    private readonly start: { settings: Settings; position_rev: number; seed: number },
  ) {}

  /** Since the first power-on. Right even within a call to the firmware. */
  get steps(): number {
    return this.stepCount[0]!;
  }

  timeOf(step: number): number {
    return (step - this.epochStep) / STEPS_PER_SECOND;
  }

  /** A module's imports are fixed, so new firmware needs a new instance, which takes over the old one's memory. */
  powerOn(firmware: Firmware): void {
    const before = this.exports as PlantExports | undefined;
    const imports = {
      firmware: { countPulses() {}, ...firmware },
      host: { outputEdge: this.noteEdge.bind(this) },
    };
    const plant = new WebAssembly.Instance(this.module, imports).exports as unknown as PlantExports;
    this.exports = plant;
    this.stepCount = new Float64Array(plant.memory.buffer, plant.stepsAddress(), 1);
    if (before) new Uint8Array(plant.memory.buffer).set(new Uint8Array(before.memory.buffer));
    else {
      this.configure(this.start.settings);
      plant.assemble(this.start.position_rev, this.start.seed);
    }
    plant.powerOn();
  }

  configure(settings: Settings): void {
    const values = new Float64Array(
      this.exports.memory.buffer,
      this.exports.settingsAddress(),
      Setting.Count,
    );
    for (const [name, value] of Object.entries(settings))
      values[Setting[name as keyof Settings]] = Number(value);
    this.exports.configure();
  }

  /** The rows recorded since the last call, valid until the next run. */
  takeRecord(): Float64Array {
    return new Float64Array(
      this.exports.memory.buffer,
      this.exports.recordAddress(),
      this.exports.takeRecord(),
    );
  }

  takeEdges(): OutputEdge[] {
    return this.edges.splice(0);
  }

  private noteEdge(output: number, level: number, step: number, position_rev: number): void {
    if (this.edges.length === 2 * KEPT_EDGES) this.edges.splice(0, KEPT_EDGES);
    this.edges.push({ output: output + 1, level: level !== 0, time_s: this.timeOf(step), position_rev });
  }
}
