/** All that the CANopen stack knows of the drive, apart from its dictionary. */
export abstract class CanopenDevice {
  /** The dictionary has this many PDOs each way. */
  pdoCount: i32 = 4;
  /** CiA 301 counts inhibit times in 100 us. */
  inhibitUnit_us: u32 = 100;
  /** See `SdoServer`. */
  fillsSpareBytes: bool = false;

  /** Fast steps since power-on. It may wrap. */
  abstract steps(): u32;

  /** The value that a slot would have after a power cycle. Resetting communication brings it back. */
  abstract powerOnValue(slot: i32): i32;

  /**
   * Returns the node id for which the COB-IDs now in the dictionary were saved, or 0, and notes that
   * they are for this one from now on.
   */
  abstract renumber(nodeId: u32): u32;

  /** The master has reset the node: start again as from power-on. */
  abstract restart(): void;

  /** The present error code, as in 603Fh, and five bytes of the maker's own. Under the lock. */
  abstract errorCode(): u32;
  abstract errorDetail(): u64;

  /** Heartbeats or guarding requests have stopped coming. Under the lock. */
  abstract masterLost(): void;

  /** The master has stopped the node or reset its communication, so PDOs no longer reach it. Under the lock. */
  abstract masterLeft(): void;

  /** A SYNC has come while operational, and the PDOs that waited for it have taken effect. */
  abstract synchronised(): void;
}
