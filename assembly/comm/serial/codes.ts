// The numbers of the serial protocols, and what they report.

export enum SerialProtocolKind {
  Modbus = 0,
  TenByte = 1,
}

export enum ModbusFunction {
  ReadRegisters = 0x03,
  WriteRegister = 0x06,
  WriteRegisters = 0x10,
  /** Added to the function in a reply that carries an exception. */
  Failed = 0x80,
}

export enum ModbusException {
  None = 0,
  IllegalFunction = 1,
  IllegalAddress = 2,
  IllegalValue = 3,
  DeviceFailure = 4,
}

export const MODBUS_BROADCAST = 0;
/** Every drive answers to this address in the ten-byte protocol. */
export const TEN_BYTE_ANY_STATION = 127;
export const TEN_BYTES = 10;
/** How many of the first bytes come with `SerialReport.Noise`. */
export const NOISE_SAMPLE_BYTES = 12;

/** What the serial stacks tell the board, with the meaning of the arguments. */
export enum SerialReport {
  /** The `SerialProtocolKind`, the station and the baud rate. */
  Listening = 96,
  /** Bytes that made no frame: their count | `SerialProtocolKind` << 16, and the first twelve. */
  Noise = 97,
  /** The first frame was for another station: that one, and the drive's own. */
  OtherStation = 98,
  /** As `Refusal` describes. */
  TenByteRefused = 99,
  /** The `ModbusException`, the function, the register at fault and the request's count of registers. */
  ModbusRefused = 100,
  /** The `ModbusException`, the object's address (index << 8 | subindex), the abort code and the value. */
  ModbusObjectRefused = 101,
}
