// The numbers that cross the board interface. Each keeps its value for good: new ones go at the end.

/** The fast step's rate. */
export const STEPS_PER_SECOND = 16000;

/** Facts of the hardware, read at boot. A board answers 0 for one that it does not know. */
export enum Constant {
  /** 3 for a servo motor on three half-bridges, 2 for a stepper on two full bridges. */
  MotorPhases = 0,
  PolePairs = 1,
  /** Of one phase (line to star point), at 20 degrees Celsius. */
  Resistance_ohm = 2,
  InductanceD_H = 3,
  InductanceQ_H = 4,
  /** Torque per RMS phase ampere at a small current. */
  TorqueConstant_Nm_A = 5,
  RotorInertia_kgm2 = 6,
  RatedTorque_Nm = 7,
  /** The torque at the peak current: less than the torque constant predicts, as the iron saturates. */
  PeakTorque_Nm = 8,
  /** Motor and power stage currents are RMS. */
  RatedCurrent_A = 9,
  PeakCurrent_A = 10,
  RatedSpeed_rpm = 11,
  MaxSpeed_rpm = 12,
  HasBrake = 13,
  /** The motor's number in its maker's catalogue. */
  MotorCode = 14,
  /** An `EncoderKind`. */
  EncoderKind = 15,
  EncoderCounts = 16,
  /** The power stage's number in its maker's catalogue. */
  StageCode = 17,
  StageRatedCurrent_A = 18,
  StagePeakCurrent_A = 19,
  StageRatedPower_W = 20,
  NominalBus_V = 21,
  /** 1 or 3 for a rectifier, 0 for a DC supply. */
  MainsPhases = 22,
  DeadTime_s = 23,
  /** The largest instantaneous phase current that the converter can report. */
  CurrentRange_A = 24,
  /** The built-in braking resistor, or 0. */
  BrakingResistor_ohm = 25,
  BrakingResistor_W = 26,
  MinBrakingResistor_ohm = 27,
  /** Which of an image's devices this board is. */
  Variant = 28,
  /** `BusOption` bits. */
  BusOptions = 29,
}

export enum EncoderKind {
  None = 0,
  /** Counts from 0 at power-on, and has an index pulse. */
  Quadrature = 1,
  SingleTurn = 2,
  /** Also counts 65536 turns, on a battery while the drive is off. */
  MultiTurn = 3,
}

export enum BusOption {
  /** Allow process data without a distributed clock on a device that would refuse it. */
  FreeRun = 1,
  /** Count late frames without faulting on them. */
  ForgiveJitter = 2,
}

/** Slow measurements. The board sets each before `boot`, and again when it has changed. */
export enum Sensor {
  HeatsinkTemperature_C = 0,
  WindingTemperature_C = 1,
  EncoderTemperature_C = 2,
  EncoderBattery_V = 3,
  /** `EncoderAlarm` bits. */
  EncoderAlarms = 4,
  /** The control electronics' DC link. */
  ControlSupply_V = 5,
  /** How many mains phases carry voltage. */
  LiveMainsPhases = 6,
  /** The 5 V rail of the gate buffers. */
  GateSupply_V = 7,
  /** The `number` of a fault that the board's self-test has found (see the fault table), or 0. */
  SelfTest = 8,
  /** Configuration switches, a bit each. */
  Switches = 9,
  /** The `Key` bits that are held down. */
  Keys = 10,
}

export const SENSOR_COUNT = 11;

/** What a serial encoder says of itself. */
export enum EncoderAlarm {
  /** The turn count was lost for want of a battery. Stays until `ClearAlarms`. */
  BatteryLost = 1,
  TurnCountError = 2,
  SingleTurnError = 4,
  /** The nameplate in its memory fails its checksum. */
  MemoryCorrupt = 8,
}

export enum EncoderRequest {
  /** Answers turns * counts a turn + counts, the turns as an unsigned 16-bit number. */
  ReadPosition = 0,
  ClearAlarms = 1,
  /** Clears the alarms too. */
  ClearTurns = 2,
  /** The rotor's electrical angle at count 0, in 1/65536 of a cycle, from the encoder's memory. */
  ReadAngleOffset = 3,
  WriteAngleOffset = 4,
}

export enum Key {
  Mode = 1,
  Up = 2,
  Down = 4,
  Shift = 8,
  Set = 16,
}

/** Bits of the fast step's `pins`. Bits 0 to 7 are the digital inputs: 1 while current flows. */
export enum Pin {
  Inputs = 0xff,
  SafeTorqueOff1 = 0x100,
  SafeTorqueOff2 = 0x200,
  /** The encoder did not answer in this period, or its frame was corrupt. */
  EncoderInvalid = 0x400,
  /** The overcurrent comparators of the two bus rails. */
  PositiveRailOvercurrent = 0x800,
  NegativeRailOvercurrent = 0x1000,
  CurrentInvalid = 0x2000,
}

/** Bits 48 to 63 of the fast step's result, shifted down. Bits 8 to 15 are the outputs: 1 conducts. */
export enum Actuator {
  /** The bridge follows the duties. With neither this nor `Shorted`, every switch is open. */
  Switching = 1,
  /** The windings are shorted: dynamic braking. */
  Shorted = 2,
  Chopper = 4,
  BrakeReleased = 8,
  /** An output changes within the period, not at its start: call `timedEdge`. */
  TimedEdge = 16,
}

export const OUTPUT_SHIFT = 8;

/** What an input means to the drive. A device numbers functions of its own from `FirstOfDevice`. */
export enum InputFunction {
  None = 0,
  Enable = 1,
  FaultReset = 2,
  /** The switches at the ends toward which the drive's position rises and falls. */
  PositiveLimit = 3,
  NegativeLimit = 4,
  HomeSwitch = 5,
  EmergencyStop = 6,
  Probe1 = 7,
  Probe2 = 8,
  FirstOfDevice = 9,
}

/** Bits of `inputWiring` above the `InputFunction` in its low byte. */
export enum Wiring {
  /** The function is active while no current flows. */
  NormallyClosed = 0x100,
  /** The drive counts up while the shaft turns backward, so its limits change ends. */
  Reversed = 0x200,
}

/** Bits of `readDisplay` above the ASCII character in its low byte. */
export enum Digit {
  Point = 0x100,
  Blinking = 0x200,
}

/** For `readSignal` and the black box. Signs follow the drive's forward direction. */
export enum Signal {
  SpeedDemand_rpm = 0,
  Speed_rpm = 1,
  TorqueDemand_Nm = 2,
  Torque_Nm = 3,
  FollowingError_rev = 4,
  CurrentD_A = 5,
  CurrentQ_A = 6,
  CurrentDemandQ_A = 7,
  VoltageD_V = 8,
  VoltageQ_V = 9,
  Bus_V = 10,
  Statusword = 11,
  /** The speed of the position or speed profile, before any feedback. */
  ProfileSpeed_rpm = 12,
}

/** For `readPosition`: encoder counts from the drive's zero. */
export enum PositionSignal {
  Demand = 0,
  Actual = 1,
}

/**
 * What the firmware tells the board through `report`, with the meaning of the arguments. 16 to 63
 * belong to EtherCAT, 64 to 95 to CANopen and 96 to 127 to the serial protocols.
 */
export enum Report {
  /** The fault's `number`. Warnings are faults of the mildest class. */
  FaultRaised = 1,
  FaultCleared = 2,
  /** An input's function or logic has changed: `inputWiring` has new answers. */
  WiringChanged = 3,
  /** The firmware asks for a reset, with its storage written. */
  RestartWanted = 4,
  /** A bus master's request was refused: index, subindex, abort code, and 1 for a write. */
  ObjectRefused = 5,
}

/** Bytes of non-volatile memory that a board provides. Fresh memory reads 0xFF. */
export const STORAGE_BYTES = 8192;

export enum SerialParity {
  None = 0,
  Even = 1,
  Odd = 2,
}

/** How the board's counter reads its two command pulse inputs. */
export enum PulseFormat {
  PulseDirection = 0,
  /** One input counts up and the other down. */
  UpDown = 1,
  /** Four counts a cycle. */
  Quadrature = 2,
}
