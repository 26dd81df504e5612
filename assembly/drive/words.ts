// The bits of the CiA 402 controlword and statusword.

export enum ControlBit {
  SwitchOn = 0x0001,
  EnableVoltage = 0x0002,
  /** Active when clear. */
  QuickStop = 0x0004,
  EnableOperation = 0x0008,
  /** A new set-point, or the start of homing. */
  Start = 0x0010,
  ChangeImmediately = 0x0020,
  Relative = 0x0040,
  FaultReset = 0x0080,
  Halt = 0x0100,
}

export enum Command {
  Shutdown = 0x06,
  SwitchOn = 0x07,
  EnableOperation = 0x0f,
}

/** The rest of the low byte is a `State`. */
export enum StatusBit {
  VoltageEnabled = 0x0010,
  /** Active when clear. */
  QuickStop = 0x0020,
  Warning = 0x0080,
  Remote = 0x0200,
  TargetReached = 0x0400,
  InternalLimit = 0x0800,
  /** Bits 12 and 13 mean what the mode says. */
  SetPointAcknowledge = 0x1000,
  ZeroSpeed = SetPointAcknowledge,
  HomingAttained = SetPointAcknowledge,
  FollowsCommand = SetPointAcknowledge,
  FollowingError = 0x2000,
  HomingError = FollowingError,
}

/** The values of "modes of operation" that CiA 402 defines. */
export enum ModeNumber {
  None = 0,
  ProfilePosition = 1,
  ProfileVelocity = 3,
  ProfileTorque = 4,
  Homing = 6,
  InterpolatedPosition = 7,
  CyclicPosition = 8,
  CyclicVelocity = 9,
  CyclicTorque = 10,
}
