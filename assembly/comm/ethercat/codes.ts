// The numbers of EtherCAT that the stack and the simulated slave controller share, and the stack's reports.

/** Addresses in a slave controller. */
export enum Register {
  Type = 0x0000,
  FmmuCount = 0x0004,
  MemorySize = 0x0006,
  StationAddress = 0x0010,
  StationAlias = 0x0012,
  DlControl = 0x0100,
  ReadWriteOffset = 0x0108,
  DlStatus = 0x0110,
  AlControl = 0x0120,
  AlStatus = 0x0130,
  AlStatusCode = 0x0134,
  PdiControl = 0x0140,
  PdiConfiguration = 0x0150,
  MasterEventMask = 0x0200,
  AlEventMask = 0x0204,
  MasterEvents = 0x0210,
  AlEvents = 0x0220,
  ReceiveErrors = 0x0300,
  ForwardedErrors = 0x0308,
  ProcessingErrors = 0x030c,
  LostLinks = 0x0310,
  WatchdogDivider = 0x0400,
  PdiWatchdogTime = 0x0410,
  WatchdogTime = 0x0420,
  WatchdogStatus = 0x0440,
  WatchdogCount = 0x0442,
  EepromOffer = 0x0500,
  EepromClaim = 0x0501,
  EepromControl = 0x0502,
  EepromAddress = 0x0504,
  EepromData = 0x0508,
  Fmmus = 0x0600,
  SyncManagers = 0x0800,
  ReceiveTimes = 0x0900,
  SystemTime = 0x0910,
  ReceiveTimeOfUnit = 0x0918,
  TimeOffset = 0x0920,
  TimeDelay = 0x0928,
  TimeDifference = 0x092c,
  SpeedCounterStart = 0x0930,
  FilterDepths = 0x0934,
  CyclicUnitControl = 0x0980,
  SyncActivation = 0x0981,
  SyncPulseLength = 0x0982,
  SyncStartTime = 0x0990,
  Sync0Cycle = 0x09a0,
  ProcessMemory = 0x1000,
}

/** The bytes of one SyncManager's registers. */
export enum SyncManagerField {
  Start = 0,
  Length = 2,
  Control = 4,
  Status = 5,
  Activate = 6,
  PdiControl = 7,
  Size = 8,
}

export enum SyncManagerControl {
  Mailbox = 0x02,
  MasterWrites = 0x04,
  ModeAndDirection = 0x0f,
  MasterEvent = 0x10,
  AlEvent = 0x20,
  Watchdog = 0x40,
}

export enum SyncManagerStatus {
  Written = 0x01,
  Read = 0x02,
  Full = 0x08,
}

/** The master's `Activate` byte and the firmware's `PdiControl` byte. */
export enum SyncManagerSwitch {
  /** Enables in the master's byte, and locks in the firmware's. */
  On = 0x01,
  /** The master toggles it to ask for the last mailbox message again, and the firmware follows. */
  Repeat = 0x02,
}

/** What each SyncManager of a drive is for. */
export enum Channel {
  Requests = 0,
  Replies = 1,
  Outputs = 2,
  Inputs = 3,
}

/** The control byte that each `Channel` needs. The outputs' may also have `Watchdog`. */
export enum ChannelControl {
  Requests = 0x26,
  Replies = 0x22,
  Outputs = 0x24,
  Inputs = 0x00,
}

export const MIN_MAILBOX_BYTES = 34;
export const MAX_MAILBOX_BYTES = 512;

/** The objects that list the PDOs of the outputs and of the inputs. */
export const OUTPUT_ASSIGNMENT = 0x1c12;
export const INPUT_ASSIGNMENT = 0x1c13;

export enum AlEvent {
  Control = 0x0001,
  SyncManagerChanged = 0x0010,
  Watchdog = 0x0040,
  /** SyncManager 0. The others follow. */
  SyncManager = 0x0100,
}

export enum EepromBit {
  WriteEnable = 0x0001,
  ReadsEightBytes = 0x0040,
  Read = 0x0100,
  Write = 0x0200,
  Reload = 0x0400,
  Command = 0x0700,
  ChecksumError = 0x0800,
  NotLoaded = 0x1000,
  NoAcknowledge = 0x2000,
  WriteNotEnabled = 0x4000,
  Busy = 0x8000,
}

/** Word addresses in the EEPROM. The checksum covers the words before it. */
export enum SiiWord {
  Alias = 4,
  Checksum = 7,
}

/** The bits of `SyncActivation` that make SYNC0 pulse. */
export const SYNC0_ACTIVE = 0x03;

export enum AlState {
  Init = 1,
  PreOp = 2,
  Boot = 3,
  SafeOp = 4,
  Op = 8,
  Mask = 0x0f,
  /** The error flag of the status, and its acknowledgement in the control register. */
  Error = 0x10,
}

/** AL status codes, from ETG.1000.6. */
export enum AlCode {
  None = 0,
  InvalidStateChange = 0x11,
  UnknownState = 0x12,
  NoBootstrap = 0x13,
  InvalidMailbox = 0x16,
  NoValidOutputs = 0x19,
  SynchronizationError = 0x1a,
  Watchdog = 0x1b,
  InvalidOutputs = 0x1d,
  InvalidInputs = 0x1e,
  InvalidInputMapping = 0x24,
  InvalidOutputMapping = 0x25,
  FatalSyncError = 0x2c,
  NoSync = 0x2d,
  InvalidSyncCycle = 0x35,
}

/** The details of a mailbox error reply, from ETG.1000.4. */
export enum MailboxError {
  None = 0,
  UnsupportedProtocol = 2,
  UnsupportedService = 4,
  InvalidHeader = 5,
  TooShort = 6,
  InvalidSize = 8,
}

/**
 * What the stack reports, with the meaning of the arguments. Each report from `SyncManagerOff` on is the
 * cause of the `StateRefused` or `StateLost` that follows it.
 */
export enum EthercatReport {
  /** Old state, new state. */
  StateChanged = 16,
  /** State kept, state requested, AL code. */
  StateRefused = 17,
  /** Old state, new state, AL code, and the state requested if a request caused it. */
  StateLost = 18,
  /** State kept, state requested, the AL code that the master has not acknowledged. */
  NotAcknowledged = 19,
  /** `MailboxError`, protocol, length in the header, room in the mailbox. */
  MailboxRefused = 20,
  /** The value and the length in bytes of the download that the next `ObjectRefused` is about. */
  Offered = 21,
  /** Index, subindex, the abort code that an SDO would get, value. */
  OutputDropped = 22,
  /** The first request for SDO information since INIT, to a device that has none. */
  NoInformation = 23,

  /** SyncManager. */
  SyncManagerOff = 32,
  /** SyncManager, its address, the bytes it takes, the SyncManager it overlaps or -1 if outside memory. */
  SyncManagerAddress = 33,
  /** SyncManager, its control byte. */
  SyncManagerMode = 34,
  /** SyncManager, its length. */
  MailboxLength = 35,
  /** SyncManager, its length, the bytes mapped, the PDO if just one is assigned. */
  ProcessDataLength = 36,
  /** SyncManager, the PDO, an abort code. */
  BadMapping = 37,
  /** The activation register. */
  SyncOff = 38,
  /** Milliseconds from now to SYNC0's start time: negative if it has passed. */
  SyncNotStarted = 39,
  /** The cycle and what it must be a multiple of, in nanoseconds. */
  SyncCycle = 40,
  /** Milliseconds waited. */
  NoOutputs = 41,
  /** The watchdog's time in microseconds. */
  WatchdogExpired = 42,
  /** Cycles without outputs, the cycle in microseconds. */
  FramesMissed = 43,
  /** Cycles without a pulse, the cycle in microseconds. */
  SyncStopped = 44,
  /** Microseconds between two pulses, the cycle, the error allowed. */
  SyncJumped = 45,
}
