import { Dictionary } from "../../od/dictionary";

/** What can go wrong on the bus. A device gives each its own fault code, or none. */
export const enum Trouble {
  /** The master took the drive out of OP. */
  LeftOp,
  /** Outputs stopped coming: for too many cycles, or for the watchdog's time. */
  FramesLost,
  SyncLost,
  SyncJumped,
  /** The master asked for OP without SYNC0, or with a cycle that the drive cannot keep. */
  NoSync,
  BadSyncCycle,
  TooManyMapped,
  EepromCorrupt,
  EepromUnreadable,
  EepromUnwritable,
}

/** The master's outputs, fetched from the slave controller and not yet in the dictionary. */
export abstract class Outputs {
  abstract take(): void;
}

/** All that the stack knows of the drive, apart from its dictionary. */
export abstract class EthercatDevice {
  completeAccess: bool = false;
  /** Needs `names: true` in device.yaml. */
  sdoInformation: bool = false;
  /** The most entries of all the PDOs that are assigned in one direction. */
  maxMappedEntries: i32 = 32;
  /** The SYNC0 cycle must be a multiple of this. */
  cycleUnit_ns: u32 = 125000;
  /** How many cycles in a row may lack outputs or SYNC0. */
  missedCyclesAllowed: u32 = 8;
  /** How far the time between two SYNC0 pulses may be from the cycle. */
  syncErrorAllowed_us: u32 = u32.MAX_VALUE;
  /** If not 0, replaces the station alias in the EEPROM. */
  stationAlias: u32 = 0;

  /** Fast steps since power-on. It may wrap. */
  abstract steps(): u32;

  abstract isEnabled(): bool;

  /** Asked on the way to SAFE-OP. */
  abstract allowsFreeRun(): bool;
  abstract forgivesJitter(): bool;

  /** The present error code, as in 603Fh. An emergency is sent when it changes. */
  abstract errorCode(): u32;

  /** Four bytes of the maker's own for an emergency. */
  errorDetail(): u32 {
    return 0;
  }

  /** Runs under the lock. If the drive is enabled and has left OP, this must stop it. */
  abstract troubled(trouble: Trouble): void;

  /** SYNC0's cycle while it paces the outputs, else 0. Runs under the lock. */
  abstract setCycleSteps(steps: u32): void;

  /** In the control context, at SYNC0. The device must take the outputs now, or in a step before the next. */
  takeSynchronously(outputs: Outputs): void {
    outputs.take();
  }

  /** New outputs have reached the dictionary. In the control context or under the lock. */
  abstract outputsArrived(): void;

  /** The drive has left OP, and has heard of any trouble. Runs under the lock. */
  outputsEnded(_dictionary: Dictionary): void {}
}
