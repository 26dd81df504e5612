import { Abort } from "./codes";
import { Entry } from "./entry";

/** Leads from the function numbers in a table to a device's functions. The build writes the subclass. */
export class Bindings {
  apply(_hook: i32): void {}

  show(_entry: Entry): i32 {
    return 0;
  }

  check(_entry: Entry, _value: i32): Abort {
    return Abort.None;
  }
}

/** What a device decides about access to its objects. */
export class AccessPolicy {
  isMotorPowered(): bool {
    return false;
  }

  /** While this is set, an order to power the motor waits. Background only. */
  deferPower(_isDeferred: bool): void {}

  /** A last word on reading an entry, or `Abort.None`. */
  refuseRead(_entry: Entry): Abort {
    return Abort.None;
  }

  /** Runs in the background after each accepted write. Process data does not count. */
  written(_entry: Entry, _changed: bool): void {}
}
