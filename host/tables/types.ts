/** What the build derives from a device's tables, and ships beside its image as JSON. */
export interface DeviceTable {
  /** The image's name: "sv660n". */
  image: string;
  title: string;
  /** Sorted by index and subindex. */
  objects: ObjectEntry[];
  /** The names of objects that have subindexes, by index. */
  groups: Record<number, string>;
  faults: FaultEntry[];
  /** The `buses` section of device.yaml, which each bus's own code interprets. */
  buses: Record<string, unknown>;
}

export type ObjectType = "bool" | "i8" | "u8" | "i16" | "u16" | "i32" | "u32" | "text";

export interface ObjectEntry {
  index: number;
  sub: number;
  /** The vendor's own number, such as "H08-15". */
  label?: string;
  /** @internal The name by which the firmware knows it. Entries of one list share it. */
  key?: string;
  name: string;
  type: ObjectType;
  unit?: string;
  access: "ro" | "rw" | "wo";
  pdo?: "rx" | "tx" | "both";
  min: number;
  max: number;
  default: number;
  text?: string;
  /** What values mean. */
  options?: Record<number, string>;
  /** When it may be written. */
  change: "always" | "disabled" | "preop";
  /** When a new value takes effect. */
  effect: "now" | "power-on";
  stored: boolean;
  /** @internal The firmware computes the value when it is read. */
  live: boolean;
  modbus?: number;
  /** Why it has no effect. */
  inert?: string;
  help?: string;
}

export interface FaultEntry {
  /** As the drive displays it: "E620.0". */
  code: string;
  /** @internal As the firmware reports it. Unique in the device, and never 0. */
  number: number;
  name: string;
  /** `severe` takes the power off at once, `stop` allows a controlled stop, `warning` does not trip. */
  class: "severe" | "stop" | "warning";
  resettable: boolean;
  /** The value of 603F. */
  errorCode: number;
  /** The board's self-test reports it. */
  selfTest: boolean;
  cause: string;
  remedy: string;
}
