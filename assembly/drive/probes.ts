import { InputFunction } from "../codes";
import { Inputs } from "./inputs";
import { Motion } from "./motion";
import { TouchProbe } from "./touch-probe";

const MAX_EDGES = 8;

/** The two touch probes of CiA 402, and the edges that wait for the sample that follows them. */
export class Probes {
  readonly first: TouchProbe;
  readonly second: TouchProbe;
  isEnabled: bool = false;
  private inputs: Inputs;
  /** Each is age_ns << 8 | level << 7 | input. */
  private edges: StaticArray<i32> = new StaticArray<i32>(MAX_EDGES);
  private edgeCount: i32 = 0;
  private lastLevels: u32 = 0;

  constructor(motion: Motion) {
    this.inputs = motion.inputs;
    this.first = new TouchProbe(motion.feedback, motion.coordinates);
    this.second = new TouchProbe(motion.feedback, motion.coordinates);
  }

  /** 60B9 */
  get status(): u32 {
    return this.first.status | (this.second.status << 8);
  }

  /** Takes 60B8. A probe keeps the input that it had when it was enabled. */
  configure(functionWord: u32): void {
    this.configureOne(this.first, InputFunction.Probe1, functionWord & 0xff);
    this.configureOne(this.second, InputFunction.Probe2, functionWord >> 8);
    this.isEnabled = this.status != 0;
    this.lastLevels = this.levels;
    if (!this.isEnabled) this.edgeCount = 0;
  }

  queue(input: i32, level: bool, age_ns: i32): void {
    if (this.isEnabled && this.edgeCount < MAX_EDGES)
      this.edges[this.edgeCount++] = (age_ns << 8) | ((<i32>level) << 7) | input;
  }

  step(): void {
    const levels = this.levels;
    const isQuiet = this.edgeCount == 0 && levels == this.lastLevels;
    if (isQuiet && this.first.isIdle && this.second.isIdle) return;
    this.lastLevels = levels;
    if (this.first.isEnabled) this.stepOne(this.first);
    if (this.second.isEnabled) this.stepOne(this.second);
    this.edgeCount = 0;
  }

  /** With their logic, a change of which is an edge too. */
  @inline
  private get levels(): u32 {
    return this.inputs.unfiltered ^ this.inputs.normallyClosed;
  }

  private levelOf(probe: TouchProbe): bool {
    return probe.input >= 0 && this.isActive(probe, ((this.inputs.unfiltered >> probe.input) & 1) != 0);
  }

  private isActive(probe: TouchProbe, level: bool): bool {
    return level != this.inputs.at(probe.input).isNormallyClosed;
  }

  private configureOne(probe: TouchProbe, role: InputFunction, bits: u32): void {
    if (!probe.isEnabled) probe.input = this.inputs.find(role);
    probe.configure(bits, this.levelOf(probe));
  }

  private stepOne(probe: TouchProbe): void {
    for (let n = 0; n < this.edgeCount; n++) {
      const edge = this.edges[n];
      if ((edge & 0x7f) == probe.input) probe.edge(this.isActive(probe, (edge & 0x80) != 0), edge >> 8);
    }
    probe.step(this.levelOf(probe));
  }
}
