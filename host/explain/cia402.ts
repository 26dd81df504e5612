// The words of CiA 402: its states and modes, and the bits of the controlword and the statusword.

export const STATES = {
  "not ready to switch on": { mask: 0x4f, bits: 0x00, next: "The drive is starting. It moves on by itself." },
  "switch on disabled": { mask: 0x4f, bits: 0x40, next: "The motor is off. Controlword 0x0006 is next." },
  "ready to switch on": { mask: 0x6f, bits: 0x21, next: "The motor is off. Controlword 0x0007 is next." },
  "switched on": { mask: 0x6f, bits: 0x23, next: "The motor is off. Controlword 0x000F enables it." },
  "operation enabled": { mask: 0x6f, bits: 0x27, next: "The motor is powered and follows its mode." },
  "quick stop active": { mask: 0x6f, bits: 0x07, next: "The drive stops, or holds, as 605Ah says." },
  "fault reaction active": {
    mask: 0x4f,
    bits: 0x0f,
    next: "A fault has tripped, and the drive is stopping.",
  },
  fault: { mask: 0x4f, bits: 0x08, next: "Read 603Fh, remove the cause, then raise controlword bit 7." },
} as const;

export type State = keyof typeof STATES;

export const STATE_NAMES = Object.keys(STATES) as State[];

/** Undefined for a pattern that no drive should show. */
export function stateOf(statusword: number): State | undefined {
  return STATE_NAMES.find((name) => (statusword & STATES[name].mask) === STATES[name].bits);
}

/** The values of 6060h. */
export const MODES = { pp: 1, pv: 3, pt: 4, hm: 6, csp: 8, csv: 9, cst: 10 } as const;

export type Mode = keyof typeof MODES;

export enum Control {
  DisableVoltage = 0x00,
  QuickStop = 0x02,
  Shutdown = 0x06,
  SwitchOn = 0x07,
  EnableOperation = 0x0f,
  /** A new set-point in PP, the start in homing. */
  Start = 0x10,
  Immediately = 0x20,
  Relative = 0x40,
  FaultReset = 0x80,
}

export enum Status {
  Fault = 0x0008,
  TargetReached = 0x0400,
  LimitActive = 0x0800,
  /** The set-point is taken in PP, home is found in homing. */
  Acknowledged = 0x1000,
  ModeError = 0x2000,
}

export const STATUS_BITS: Record<number, string> = {
  4: "the DC bus has voltage",
  7: "a warning stands",
  8: "the maker's own bit",
  9: "remote: the drive obeys the controlword",
  10: "target reached",
  11: "an internal limit is active",
  12: "PP: set-point taken; PV: at rest; homing: home found; cyclic modes: following the command",
  13: "position modes: following error; homing: it failed",
  14: "the maker's own bit",
  15: "the maker's own bit, often: home has been found",
};

export const CONTROL_BITS: Record<number, string> = {
  4: "PP: take a new set-point, on the rising edge; homing: run",
  5: "PP: change to the new set-point at once",
  6: "PP: the target is relative",
  8: "halt",
};

/** The command in bits 0 to 3 and 7 of a controlword. */
export function commandOf(controlword: number): string {
  if (controlword & Control.FaultReset) return "fault reset, on the rising edge of bit 7";
  if (!(controlword & 2)) return 'disable voltage, which leads to "switch on disabled"';
  if (!(controlword & 4)) return "quick stop";
  if (!(controlword & 1)) return 'shutdown, which leads to "ready to switch on"';
  if (!(controlword & 8)) return 'switch on, or disable operation, which leads to "switched on"';
  return "enable operation";
}
