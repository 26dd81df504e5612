groups:
  607Dh: Soft limits
  6099h: Homing
  60C1h: Interpolation data record
  60C2h: Interpolation time period
  60C3h: Interpolation sync definition
  60C4h: Interpolation data configuration
  60F5h: Torque reached
  60F6h: Current loop
shared:
  - &command { pdo: both, stored: false }
  - &stop { type: i16, drives: applyStops }
  - &ways { 0: Coast, 1: Ramp by 6084h, 2: Ramp by 6085h, 18: Short the windings }
  - &ramp { type: u32, unit: 61.035 inc/s2, drives: applyProfile }
  - &speed { unit: 0.061035 inc/s }
  - &current { unit: 1/2048 of the drive's peak current }
  - &homing { drives: applyHoming }
  - &unbuffered { inert: "Mode 7 takes one target at each SYNC, and has no buffer." }
objects:
  - { id: 5F20h, key: showsStandardHoming, name: Statusword in homing mode, type: u8, options: { 0: Only bit 15 tells of the end, 1: "Bits 10 and 12 too, as in CiA 402" }, help: "The real drive lacks this object, and its manual prints the statusword of 0. Stock CiA 402 masters need 1. On EtherCAT it is always as 1." }
  - { id: 6004h, name: Encoder position, type: i32, unit: inc, pdo: tx, shows: encoderPosition, help: "The absolute encoder's own position, which homing does not change." }
  - { id: 603Fh, name: Error code, pdo: tx, shows: errorCode }
  - { id: 6040h, key: controlword, name: Controlword, default: 6, <<: *command, modbus: 0x3100, drives: applyControlword, help: "0x0F enables from any state but a fault, 0x06 disables and 0x86 resets. In mode 1, 0x103F follows 607Ah as it changes." }
  - { id: 6041h, name: Statusword, pdo: tx, modbus: 0x3200, shows: statusword, help: "Bit 9 is clear if an input has the enable or reset function. Bit 11 is a limit, bit 14 a known rotor angle, and bit 15 a homed axis. In mode 6, bits 10 and 12 follow 5F20h." }
  - { id: 605Ah, key: quickStopOption, name: Quick stop mode, <<: *stop, modbus: 0x3400, options: { <<: *ways, 5: Ramp by 6084h and hold, 6: Ramp by 6085h and hold } }
  - { id: 605Bh, key: shutdownOption, name: Shutdown stop mode, <<: *stop, modbus: 0x3410, options: *ways, help: "With a brake, 0 takes the ramp of 605Ah, or else stops at once under power." }
  - { id: 605Ch, key: disableOption, name: Disable stop mode, <<: *stop, modbus: 0x3420, options: *ways }
  - { id: 605Dh, key: haltOption, name: Halt mode, <<: *stop, modbus: 0x3430, options: { 1: Ramp by 6084h, 2: Ramp by 6085h }, default: 1 }
  - { id: 605Eh, key: faultOption, name: Fault stop mode, <<: *stop, modbus: 0x3440, options: *ways, help: "A fault of the power stage or the encoder allows no ramp, but does allow 18." }
  - id: 6060h
    key: mode
    name: Operation mode
    type: i8
    <<: *command
    options: { -4: Pulses, -3: Speed with no ramp, 0: Hold, 1: Position, 3: Speed, 4: Torque, 6: Homing, 7: Interpolation, 8: Cyclic position, 9: Cyclic speed }
    default: -4
    modbus: 0x3500
    drives: applyMode
  - { id: 6061h, name: Operation mode display, type: i8, pdo: tx, shows: modeDisplay }
  - { id: [6063h, 6064h], name: Actual position, type: i32, unit: inc, pdo: tx, modbus: [0x3700], shows: shownPosition }
  - { id: 6065h, key: followingWindow, name: Largest following error, type: u32, unit: inc, default: 524288, pdo: both, modbus: 0x3800, drives: applyWindows, help: Eight turns by default. }
  - { id: 6067h, key: positionWindow, name: Position window, type: u32, unit: inc, default: 327, modbus: 0x3900, drives: applyWindows }
  - { id: 6068h, alias: windowTime, name: Position window time, unit: ms, pdo: both }
  - { id: 606Bh, name: Speed demand, type: i32, <<: *speed, pdo: tx, shows: speedDemand }
  - { id: 606Ch, name: Actual speed, type: i32, <<: *speed, pdo: tx, modbus: 0x3B00, shows: speedActual }
  - { id: 6071h, key: targetTorque, name: Target torque, type: i16, unit: 0.1 % of rated, <<: *command, modbus: 0x3C00, drives: takeTorque, help: "Sets 60F6h:08 too." }
  - { id: 6072h, key: torqueLimit, name: Torque limit, unit: 0.1 % of rated, everyWrite: true, drives: takeTorqueLimit, shows: torqueLimit, help: 6073h in other units. }
  - { id: 6073h, key: currentLimit, name: Current limit, <<: *current, range: [0, 2048], default: 2048, pdo: both, modbus: 0x3D00, drives: applyCurrentLimit, help: The default is the motor's peak current. }
  - { id: 6075h, name: Rated current, type: u32, unit: mA, shows: ratedCurrent }
  - { id: 6076h, name: Rated torque, type: u32, unit: mN m, shows: ratedTorque }
  - { id: 6077h, name: Actual torque, type: i16, unit: 0.1 % of rated, pdo: tx, shows: torqueActual }
  - { id: 6078h, name: Actual current, type: i16, <<: *current, pdo: tx, modbus: 0x3E00, shows: currentActual }
  - { id: 6079h, name: Bus voltage, type: u32, unit: mV, pdo: tx, shows: busMillivolts }
  - { id: 607Ah, key: targetPosition, name: Target position, type: i32, unit: inc, <<: *command, everyWrite: true, modbus: 0x4000, drives: takePosition }
  - { id: 607Ch, key: homeOffset, name: Home offset, type: i32, unit: inc, pdo: both, modbus: 0x4100, <<: *homing, help: From the homing event to the zero. }
  - { id: 607Dh:01, key: positiveLimit, name: Positive soft limit, type: i32, unit: inc, modbus: 0x4410, drives: applySoftLimits, help: "The limits act once the axis is homed, if this one is the higher. CiA 402 has them the other way round." }
  - { id: 607Dh:02, key: negativeLimit, name: Negative soft limit, type: i32, unit: inc, modbus: 0x4420, drives: applySoftLimits }
  - { id: 607Eh, key: isReversed, name: Direction, type: u8, options: { 0: Anticlockwise is positive, 1: Clockwise is positive }, change: disabled, modbus: 0x4700, drives: applyDirection }
  - { id: 607Fh, key: maxSpeed, name: Speed limit, type: u32, <<: *speed, default: 89478484, pdo: both, drives: applyProfile, help: 5000 rpm by default. }
  - { id: 6080h, key: maxSpeedRpm, name: Speed limit in rpm, unit: rpm, everyWrite: true, modbus: 0x4900, drives: takeMaxSpeedRpm, shows: maxSpeedRpm, help: 607Fh in other units. }
  - { id: 6081h, key: profileSpeed, name: Profile speed, type: u32, <<: [*speed, *command], modbus: 0x4A00, drives: applyProfile }
  - { id: 6083h, key: acceleration, name: Profile acceleration, <<: *ramp, default: 107374, pdo: both, modbus: 0x4B00, help: 100 rev/s2 by default. }
  - { id: 6084h, key: deceleration, name: Profile deceleration, <<: *ramp, default: 107374, pdo: both, modbus: 0x4C00, help: 100 rev/s2 by default. }
  - { id: 6085h, key: quickDeceleration, name: Quick stop deceleration, <<: *ramp, default: 655360, modbus: 0x3300, help: 610 rev/s2 by default. A limit switch stops the axis at this rate too. }
  - { id: 6098h, key: homingMethod, name: Homing method, type: i8, range: [-18, 35], check: checkHomingMethod, pdo: both, modbus: 0x4D00, <<: *homing, help: "1 to 14, 17 to 30 and 33 to 35 as in CiA 402. -17 and -18 find the negative and the positive hard stop." }
  - { id: 6099h:01, key: homingSearchSpeed, name: Speed toward the switch, type: u32, <<: [*speed, *homing], default: 5368709, pdo: both, modbus: 0x5010, help: 300 rpm by default. }
  - { id: 6099h:02, key: homingApproachSpeed, name: Speed toward the zero, type: u32, <<: [*speed, *homing], default: 1789570, pdo: both, modbus: 0x5020, help: 100 rpm by default. }
  - { id: 6099h:03, key: homesAtPowerOn, name: Homing at power-on, type: u8, options: { 0: "No", 1: Enable and home at once }, effect: power-on, modbus: 0x5030 }
  - { id: 6099h:04, key: homingCurrent, name: Homing current limit, type: i16, <<: *current, range: [0, 2048], modbus: 0x5040, drives: applyCurrentLimit, help: The default is the motor's rated current. }
  - { id: 6099h:05, key: homeOffsetMode, name: Home offset mode, type: u8, options: { 0: Go on to the zero, 1: Stay at the homing event }, modbus: 0x5050, <<: *homing }
  - { id: 6099h:06, key: blindZone, name: Index blind zone, type: u8, options: { 0: None, 1: "A quarter turn, and then choose 0 or 2", 2: Half a turn }, modbus: 0x5060, <<: *homing }
  - { id: 609Ah, key: homingAcceleration, name: Homing acceleration, <<: [*homing, *ramp], default: 53687, modbus: 0x5200, help: 50 rev/s2 by default. }
  - { id: 60C0h, name: Interpolation sub-mode, type: i16, options: { 0: Linear }, stored: false, inert: Linear interpolation is the only kind. }
  - { id: 60C1h:01, alias: targetPosition, name: Interpolation target, type: i32, unit: inc, pdo: both }
  - { id: 60C1h:02, name: Second interpolation value, type: i32, <<: *command, inert: Linear interpolation needs only the first. }
  - { id: 60C2h:01, name: Interpolation period, type: u8, default: 1, stored: false, inert: &period "The period is 3011h:01, or is measured." }
  - { id: 60C2h:02, name: Interpolation period exponent, type: i8, default: -3, stored: false, inert: *period }
  - { id: 60C3h:01-02, name: "Sync definition {n}", type: u8, default: [0, 1], stored: false, <<: *unbuffered }
  - { id: 60C4h:01-02, name: "Buffer size {n}", type: u32, default: [1, 0], stored: false, <<: *unbuffered }
  - { id: [60C4h:03, 60C4h:05, 60C4h:06], name: "Buffer setting {n}", type: u8, default: [0, 1, 0], stored: false, <<: *unbuffered }
  - { id: 60C4h:04, name: Buffer position, stored: false, <<: *unbuffered }
  - { id: 60F4h, name: Following error, type: i32, unit: inc, shows: followingError }
  - { id: 60F5h:06, key: torqueThreshold, name: Torque reached threshold, type: i16, <<: *current, range: [0, 2048], help: 0 turns the output off. }
  - { id: 60F5h:07, key: torqueTime, name: Torque reached time, type: i16, unit: ms, range: [0, 32767], default: 100, drives: applyWindows }
  - { id: 60F5h:08, name: Torque reached actual value, type: i16, <<: *current, shows: currentActual }
  - { id: 60F6h:08, key: targetCurrent, name: Target current, type: i16, <<: [*current, *command], modbus: 0x5880, drives: takeCurrent, help: Sets 6071h too. }
  - { id: 60F9h:0A, key: speedWindow, name: Speed window, type: i32, <<: *speed, range: [0, 0x7FFFFFFF], default: 178956, modbus: 0x63A0, drives: applyWindows, help: 10 rpm by default. }
  - { id: 60F9h:14, key: zeroSpeedTime, name: Zero speed time, unit: ms, default: 10, modbus: 0x6440, drives: applyWindows }
  - { id: 60F9h:1A, name: Actual speed per millisecond, type: i16, unit: inc/ms, modbus: 0x64A0, shows: speedPerMillisecond }
  - { id: 60F9h:1C, name: Speed error, type: i32, <<: *speed, modbus: 0x64C0, shows: speedError }
  - { id: 60FBh:04, key: rampShape, name: Ramp shape in mode 1, type: u8, options: { 1: Trapezoid, 3: S-curve }, default: 1, modbus: 0x6840, drives: applyProfile }
  - { id: 60FCh, name: Position demand, type: i32, unit: inc, pdo: tx, shows: positionDemand }
  - { id: 60FDh, name: Digital inputs, type: u32, pdo: tx, modbus: 0x6D00, shows: digitalInputs, help: "Bit 0 negative limit, bit 1 positive limit, bit 2 home switch, bit 4 power stage locked out." }
  - { id: 60FFh, key: targetSpeed, name: Target speed, type: i32, <<: [*speed, *command], everyWrite: true, modbus: 0x6F00, drives: takeSpeed }
  - { id: 6502h, name: Supported drive modes, type: u32, value: 0x1ED, help: "The real drive lacks it, and stock CiA 402 masters need it." }
  - { id: 6504h, name: Manufacturer, value: Kinco Electric (Shenzhen) Ltd. }
