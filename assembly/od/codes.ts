/** The CiA 301 abort codes that the dictionary and its protocols give. */
export enum Abort {
  None = 0,
  ToggleBit = 0x05030000,
  Timeout = 0x05040000,
  UnknownCommand = 0x05040001,
  OutOfMemory = 0x05040005,
  UnsupportedAccess = 0x06010000,
  WriteOnly = 0x06010001,
  ReadOnly = 0x06010002,
  CountNotZero = 0x06010003,
  NoObject = 0x06020000,
  NotMappable = 0x06040041,
  MappingTooLong = 0x06040042,
  Incompatible = 0x06040043,
  Hardware = 0x06060000,
  WrongLength = 0x06070010,
  TooLong = 0x06070012,
  TooShort = 0x06070013,
  NoSubindex = 0x06090011,
  InvalidValue = 0x06090030,
  ValueTooHigh = 0x06090031,
  ValueTooLow = 0x06090032,
  General = 0x08000000,
  NotStored = 0x08000020,
  LocalControl = 0x08000021,
  WrongState = 0x08000022,
}

/** The CiA 301 data type numbers. */
export enum DataType {
  Bool = 1,
  I8 = 2,
  I16 = 3,
  I32 = 4,
  U8 = 5,
  U16 = 6,
  U32 = 7,
  Text = 9,
}

export enum EntryFlag {
  Readable = 0x001,
  Writable = 0x002,
  RxPdo = 0x004,
  TxPdo = 0x008,
  Stored = 0x010,
  /** Writable only while the motor is not powered. */
  WhenDisabled = 0x020,
  /** Writable only while no process data runs. */
  PreOperational = 0x040,
  /** A new value waits for the next power-on. */
  PowerOn = 0x080,
  /** Writing is an event, even of the same value. */
  EveryWrite = 0x100,
  /** Shares its value with another entry. */
  Alias = 0x200,
  /** Part of an object that has subindexes. */
  Member = 0x400,
  /** State that the firmware stores for itself, which no bus reaches. */
  Hidden = 0x800,
  /** Where a display puts the decimal point. */
  Tenths = 0x1000,
  Hundredths = 0x2000,
}
