groups:
  2340h: Further settings
  3041h: Motor selection
  3051h: Encoder
  60F7h: Power stage
  6410h: Motor
  6510h: Drive
shared:
  - &constant { effect: power-on, help: "The default is the motor's own. Another value replaces it, once saved with 2FF0h:03." }
  - &guard { drives: applyProtection }
objects:
  - { id: 2340h:01, key: holdsAsStepper, name: Stepper hold, type: u8, options: { 0: "Off", 1: "On" }, help: "In mode 1, a reached target is held by a direct current with the loops open." }
  - { id: 2340h:02, key: holdingCurrent, name: Stepper hold current, type: i16, unit: &current 1/2048 of the drive's peak current, range: [0, 2048], help: The default is half the motor's rated current. }
  - { id: 2340h:03, key: secondCurrentLimit, name: Second current limit, unit: *current, range: [0, 2048], drives: applyCurrentLimit, help: Replaces 6073h while its input is active. The default is the motor's rated current. }
  - { id: 2340h:0E, key: ignoresTurns, name: Ignore the turn count, type: u8, options: { 0: "No", 1: "Yes" }, effect: power-on, help: "A multi-turn encoder then needs no battery, and the position starts at 0." }
  - { id: 2680h, name: Warning word, pdo: tx, shows: warningWord, help: "Bit 0: the encoder's battery is below 3.1 V." }
  - id: 2690h
    key: encoderCommand
    name: Encoder command
    type: u8
    options: { 1: Clear alarms, 2: Read alarms, 3: Clear alarms and turns, 8: Clear alarms, 9: Clear turns, 10: Clear alarms and turns }
    default: 1
    access: rw
    stored: false
    check: checkEncoderCommand
    help: "Reads 1, or 3 once a command has been carried out. The turns cannot be cleared while the drive is enabled."
  - { id: 2690h:F0-F1, key: origin, name: Zero of a homed multi-turn encoder, type: i32, access: hidden, stored: true }
  - { id: 2690h:F2, key: wasHomed, name: Whether that zero is valid, type: u8, access: hidden, stored: true }
  - { id: 3041h:06, key: motorSource, name: Source of the motor's constants, type: u8, options: { 0: "The library, by the encoder's code", 1: "The library, by 6410h:01", 2: The encoder }, default: 2, effect: power-on, help: Only with 2 is the turn count of a multi-turn encoder used. }
  - { id: 3051h:01, name: Encoder alarms, shows: encoderAlarms, help: "Bit 0 battery, bit 1 turn count, bit 4 memory, bit 5 position within the turn." }

  - { id: 60F7h:01, key: resistance, name: Braking resistance, unit: ohm, modbus: 0x6010, <<: *guard, help: "With this or the power at 0, an FD1X5 does not guard its resistor. An iSMK has no chopper." }
  - { id: 60F7h:02, key: resistorPower, name: Braking resistor power, unit: W, modbus: 0x6020, <<: *guard }
  - { id: 60F7h:03, key: resistorTime, name: Braking resistor time constant, unit: 0.256 s, range: [1, 65535], default: 78, modbus: 0x6030, <<: *guard }

  - { id: 6410h:01, key: motorCode, name: Motor code, effect: power-on, modbus: 0x7010, help: "Two letters, the first in the low byte. 0 takes the connected motor's code, constants, current limits and gains, and VX (0x5856) is a third-party motor." }
  - { id: 6410h:02, name: Feedback type, type: u8, default: 4, modbus: 0x7020, inert: The board reads the serial encoder and always checks its link. }
  - { id: 6410h:03, key: resolution, name: Feedback resolution, type: u32, unit: inc/rev, range: [256, 1048576], default: 65536, effect: power-on, modbus: 0x7030, help: "Positions, speeds, accelerations and gains are all in terms of it. Saved ones keep their numbers until 2FF0h:01 = 10." }
  - { id: 6410h:04, key: encoderFormat, name: Feedback period, type: u32, default: 0x1617, modbus: 0x7040, effect: power-on, help: "The default describes the encoder: 0x1617 is 16 bits of turns and 17 within a turn. For a third-party motor, the turns are used only if this names them." }
  - { id: 6410h:05, key: polePairs, name: Pole pairs, type: u8, range: [1, 255], default: 5, modbus: 0x7050, <<: *constant }
  - { id: 6410h:06, key: commutationMode, name: Commutation mode, type: u8, options: { 0: Search with a current, 1: From the encoder's memory, 10: As 0 }, default: 1, effect: power-on, modbus: 0x7060, help: "The search runs at the first enable after power-on, and turns the shaft by up to three electrical cycles. Until it ends, the drive stays switched on with statusword bit 14 clear." }
  - { id: 6410h:07, key: commutationCurrent, name: Commutation current, type: i16, unit: *current, range: [1, 2048], default: 480, modbus: 0x7070, help: The default is three quarters of the motor's rated current. }
  - { id: 6410h:08, key: commutationTime, name: Commutation time, unit: ms, range: [100, 65535], default: 2000, modbus: 0x7080, help: A heavy load needs longer. }
  - { id: 6410h:09, key: continuousCurrent, name: I2t current, unit: 0.1 A RMS, range: [1, 65535], default: 106, modbus: 0x7090, <<: *guard, help: The default is the motor's rated current. }
  - { id: 6410h:0A, key: thermalTime, name: I2t time constant, unit: s, range: [1, 1200], default: 60, modbus: 0x70A0, <<: *guard }
  - { id: 6410h:0B, key: peakCurrent, name: Peak current, unit: 0.1 A RMS, range: [1, 65535], default: 339, modbus: 0x70B0, drives: applyCurrentLimit, help: "The default is the motor's own, and a higher value does not raise the limit." }
  - { id: 6410h:0C, key: inductance, name: Inductance between lines, unit: 0.01 mH, range: [1, 65535], default: 65, modbus: 0x70C0, <<: *constant }
  - { id: 6410h:0D, key: windingResistance, name: Resistance between lines, type: u8, unit: 0.01 ohm, range: [1, 255], default: 32, modbus: 0x70D0, <<: *constant }
  - { id: 6410h:0E, key: voltageConstant, name: Voltage constant, unit: 0.1 V/krpm, range: [1, 65535], default: 80, modbus: 0x70E0, <<: *constant, help: "It is the torque constant in other units, and replaces that unless 6410h:0F is changed too." }
  - { id: 6410h:0F, key: torqueConstant, name: Torque constant, unit: 0.01 N m/A, range: [1, 65535], default: 13, modbus: 0x70F0, <<: *constant }
  - { id: 6410h:10, key: rotorInertia, name: Rotor inertia, unit: 0.01 kg cm2, range: [1, 65535], default: 31, modbus: 0x7100, <<: *constant }
  - { id: 6410h:11, name: Brake duty, unit: "%", range: [0, 100], default: 70, modbus: 0x7110, inert: The board's brake output is either on or off. }
  - { id: 6410h:12, key: brakeDelay, name: Brake delay, unit: ms, default: 150, modbus: 0x7120, drives: applyStops, help: "From opening the brake to the first move, and from closing it to taking the power off." }
  - { id: 6410h:13, alias: isReversed, name: Direction, type: u8, range: [0, 1], change: disabled, modbus: 0x7130 }
  - { id: 6410h:14, name: Reserved, modbus: 0x7140, inert: It is reserved on the real drive. }
  - { id: 6410h:15, key: currentBandwidth, name: Current loop bandwidth, unit: Hz, range: [100, 4000], default: 2000, modbus: 0x7150, drives: applyCurrentBandwidth }
  - { id: 6410h:16, key: motorInUse, name: Code of the connected motor, access: ro, modbus: 0x7160 }
  - { id: 6410h:17, key: usesBrake, name: Motor has a brake, type: u8, options: { 0: "No", 1: "Yes" }, change: disabled, modbus: 0x7170, drives: applyStops, help: The default is the motor's own. }
  - { id: 6410h:18, key: hottestMotor, name: Motor temperature limit, type: i16, unit: °C, default: 100, modbus: 0x7180 }
  - { id: 6410h:19, name: Motor temperature, type: i16, unit: °C, modbus: 0x7190, shows: motorTemperature, help: "An FD1X5 has no sensor, and shows -40." }
  - { id: 6410h:1F, key: emulatedResolution, name: Emulated incremental encoder, type: i16, options: { 0: "Off", 4000: 4000 inc/rev, 8000: 8000 inc/rev, 10000: 10000 inc/rev }, effect: power-on, help: "Replaces 6410h:03." }

  - { id: 6510h:03, key: drivePeakCurrent, name: Drive peak current, unit: 0.1 A, access: ro, modbus: 0x8630, help: An amplitude. Currents are in 1/2048 of it. }
  - { id: 6510h:07, key: undervoltage, name: Undervoltage level, unit: V, range: [10, 60], default: 18, modbus: 0x8670, <<: *guard }
  - { id: 6510h:08, key: chopperVoltage, name: Chopper level, unit: V, range: [20, 80], default: 63, modbus: 0x8680, <<: *guard }
  - { id: 6510h:09, key: overvoltage, name: Overvoltage level, unit: V, range: [20, 80], default: 70, modbus: 0x8690, <<: *guard }
