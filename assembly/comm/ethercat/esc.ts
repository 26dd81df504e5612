// Single registers of the slave controller, for the background. The control context has its own scratch.
import { readEsc, writeEsc } from "../../board";

const SCRATCH = memory.data(8, 8);

export function readRegister<T>(address: u32): T {
  readEsc(address, SCRATCH, sizeof<T>());
  return load<T>(SCRATCH);
}

export function writeRegister<T>(address: u32, value: T): void {
  store<T>(SCRATCH, value);
  writeEsc(address, SCRATCH, sizeof<T>());
}
