import { AlCode } from "../../generated/ethercat-codes.ts";

export interface AlStatus {
  name: string;
  cause: string;
  remedy: string;
}

/** Each AL status code that the stack gives, in general terms. The log of a line has the actual numbers. */
export const AL_STATUS: Record<number, AlStatus> = {
  [AlCode.InvalidStateChange]: {
    name: "Invalid requested state change",
    cause: "The master asked for a state that cannot be reached from the present one.",
    remedy: "Go up one state at a time: INIT, PRE-OP, SAFE-OP, OP.",
  },
  [AlCode.UnknownState]: {
    name: "Unknown requested state",
    cause: "The AL control register names no state.",
    remedy: "Write 1 for INIT, 2 for PRE-OP, 4 for SAFE-OP or 8 for OP.",
  },
  [AlCode.NoBootstrap]: {
    name: "Bootstrap not supported",
    cause: "The drive takes no firmware over the bus, so it has no BOOT state.",
    remedy: "Ask for PRE-OP instead.",
  },
  [AlCode.InvalidMailbox]: {
    name: "Invalid mailbox configuration",
    cause: "SyncManager 0 or 1 is disabled, or has a wrong address, length or control byte.",
    remedy: "Set both up as the drive's EEPROM or ESI says before asking for PRE-OP.",
  },
  [AlCode.NoValidOutputs]: {
    name: "No valid outputs",
    cause: "No outputs arrived after the request for OP.",
    remedy: "Send process data in SAFE-OP, and keep sending it while asking for OP.",
  },
  [AlCode.SynchronizationError]: {
    name: "Synchronization error",
    cause: "Too many SYNC0 cycles in a row had no new outputs, or SYNC0 came at the wrong time.",
    remedy: "Send one frame in each cycle, and leave the clock's offset and SYNC0 alone in OP.",
  },
  [AlCode.Watchdog]: {
    name: "SyncManager watchdog",
    cause: "No outputs arrived for the watchdog's time.",
    remedy: "Keep sending process data in OP, or lengthen the watchdog in register 0x0420.",
  },
  [AlCode.InvalidOutputs]: {
    name: "Invalid output configuration",
    cause: "SyncManager 2 does not match the PDOs that 1C12h assigns.",
    remedy: "Give it the length of the assigned PDOs and the control byte 0x64.",
  },
  [AlCode.InvalidInputs]: {
    name: "Invalid input configuration",
    cause: "SyncManager 3 does not match the PDOs that 1C13h assigns.",
    remedy: "Give it the length of the assigned PDOs and the control byte 0x20.",
  },
  [AlCode.InvalidInputMapping]: {
    name: "Invalid input mapping",
    cause: "The PDOs that 1C13h assigns hold more entries than the drive can send.",
    remedy: "Assign fewer PDOs, or map fewer objects.",
  },
  [AlCode.InvalidOutputMapping]: {
    name: "Invalid output mapping",
    cause: "The PDOs that 1C12h assigns hold more entries than the drive can take.",
    remedy: "Assign fewer PDOs, or map fewer objects.",
  },
  [AlCode.FatalSyncError]: {
    name: "Fatal sync error",
    cause: "SYNC0 stopped in OP.",
    remedy: "Leave OP before switching SYNC0 off or changing the clock's offset.",
  },
  [AlCode.NoSync]: {
    name: "No sync error",
    cause: "The master asked for OP, but SYNC0 is not running.",
    remedy: "Start SYNC0 first (AssignActivate 0x0300), with a start time a little in the future.",
  },
  [AlCode.InvalidSyncCycle]: {
    name: "Invalid sync cycle time",
    cause: "The drive cannot keep the SYNC0 cycle.",
    remedy: "Choose a multiple of 125 us.",
  },
};
