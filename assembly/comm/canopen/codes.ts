// The numbers of CiA 301, and what the CANopen stack reports.

/** As a heartbeat gives them. */
export enum NmtState {
  Initialising = 0x00,
  Stopped = 0x04,
  Operational = 0x05,
  PreOperational = 0x7f,
}

export enum NmtCommand {
  Start = 0x01,
  Stop = 0x02,
  EnterPreOperational = 0x80,
  ResetNode = 0x81,
  ResetCommunication = 0x82,
}

/** Identifiers that no object moves. All but the first take the node id. */
export enum FixedId {
  Nmt = 0x000,
  SdoReply = 0x580,
  SdoRequest = 0x600,
  Heartbeat = 0x700,
}

export enum CommunicationIndex {
  First = 0x1000,
  ErrorRegister = 0x1001,
  SyncId = 0x1005,
  GuardTime = 0x100c,
  LifeTimeFactor = 0x100d,
  GuardId = 0x100e,
  EmergencyId = 0x1014,
  ConsumerHeartbeat = 0x1016,
  ProducerHeartbeat = 0x1017,
  ReceivePdo = 0x1400,
  TransmitPdo = 0x1800,
  Last = 0x1fff,
}

/** A PDO's mapping is this far above its communication parameters. */
export const MAPPING_OFFSET = 0x200;
export const MAX_NODE_ID = 127;
export const FRAME_DATA_BYTES = 8;

export enum PdoParameter {
  CobId = 1,
  Transmission = 2,
  InhibitTime = 3,
  EventTime = 5,
}

/** From 1 to `LastSynchronous`, a PDO goes with every nth SYNC. */
export enum Transmission {
  Acyclic = 0,
  LastSynchronous = 240,
  SynchronousOnRequest = 252,
  OnRequest = 253,
  OnEvent = 254,
}

/** The board's marks in a frame's identifier, as bit numbers. */
export enum FrameBit {
  Remote = 30,
  Extended = 31,
}

/** The marks in a COB-ID, as bit numbers. */
export enum CobBit {
  Extended = 29,
  /** In 1005h, this bit asks the node to produce SYNC. */
  NoRemote = 30,
  Invalid = 31,
}

/** What the stack tells the board, with the meaning of the arguments. PDOs count from 1. */
export enum CanReport {
  /** Node id, bits per second. */
  Booted = 64,
  /** The old `NmtState` and the new. */
  StateChanged = 65,
  /** The frame's length and its command. */
  BadNmt = 66,
  /** As `Refusal` describes. */
  SdoAborted = 67,
  /** The frame's length and the `NmtState`. */
  SdoIgnored = 68,
  /** The PDO and the `NmtState`. Once for each state. */
  PdoIgnored = 69,
  /** The PDO, the frame's length and the mapping's. */
  PdoTooShort = 70,
  /** The object's address (index << 8 | subindex), the abort code, the value and the PDO. */
  PdoValueDropped = 71,
  /** The mapping's index and an abort code. */
  BadMapping = 72,
  /** The master's node id and the time allowed, in milliseconds. */
  HeartbeatLost = 73,
  /** The life time, in milliseconds. */
  GuardingLost = 74,
  /** The producer heartbeat time, in milliseconds. */
  GuardingIgnored = 75,
  /** The time between two SYNCs and the cycle that is set, in microseconds. */
  SyncOffCycle = 76,
}
