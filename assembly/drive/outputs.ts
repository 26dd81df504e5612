import { Actuator, OUTPUT_SHIFT } from "../codes";

const MAX_FUNCTIONS = 32;

/** What an output shows. A device numbers functions of its own from `FirstOfDevice`, up to 31. */
export enum OutputFunction {
  None,
  Ready,
  Rotating,
  BrakeReleased,
  Warning,
  Fault,
  Compare,
  SafeTorqueOff,
  FirstOfDevice,
}

/** The digital outputs: function, forcing and logic. The holding brake hangs on its output. */
export class Outputs {
  /** The outputs and the brake, as they stand in the fast step's result. */
  actuators: u32 = 0;
  /** For each function, a bit for each output that has it. */
  private outputsOf: StaticArray<u8> = new StaticArray<u8>(MAX_FUNCTIONS);
  private normallyClosed: u32 = 0;
  /** A bit for each function that is active, and one for each output that has such a function. */
  private active: u32 = 0;
  private activeOutputs: u32 = 0;
  private forcedMask: u32 = 0;
  private forcedActive: u32 = 0;

  /** A bit for each output: 1 conducts. */
  get levels(): u32 {
    return this.actuators >> OUTPUT_SHIFT;
  }

  assign(n: i32, role: OutputFunction, isNormallyClosed: bool): void {
    const bit: u32 = 1 << n;
    for (let other = 0; other < MAX_FUNCTIONS; other++) this.outputsOf[other] &= <u8>~bit;
    this.outputsOf[role] |= <u8>bit;
    this.activeOutputs = (this.activeOutputs & ~bit) | (((this.active >> role) & 1) << n);
    this.normallyClosed = (this.normallyClosed & ~(1 << n)) | ((<u32>isNormallyClosed) << n);
    this.refresh();
  }

  /** Outputs in the mask are active or not as told, whatever their function says. */
  force(mask: u32, active: u32): void {
    this.forcedMask = mask;
    this.forcedActive = active & mask;
    this.refresh();
  }

  @inline
  set(role: OutputFunction, isActive: bool): void {
    if (<bool>((this.active >> role) & 1) == isActive) return;
    this.active ^= 1 << role;
    this.activeOutputs ^= this.withRole(role);
    this.refresh();
  }

  /** A bit for each output that has a function. */
  withRole(role: OutputFunction): u32 {
    return this.outputsOf[role];
  }

  private refresh(): void {
    const on = (this.activeOutputs & ~this.forcedMask) | this.forcedActive;
    const brake = on & this.withRole(OutputFunction.BrakeReleased) ? Actuator.BrakeReleased : 0;
    this.actuators = ((on ^ this.normallyClosed) << OUTPUT_SHIFT) | brake;
  }
}
