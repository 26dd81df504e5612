groups:
  2010h: Inputs and outputs
  2020h: Position and speed tables
  2502h: Analog inputs
  2508h: Pulse input
  2509h: Further gears
  250Ah: Master encoder
  2FF1h: Position table editor
shared:
  - &output { drives: applyOutputs }
  - &gear { drives: applyGear }
  - &tableMode { type: i8, range: [-4, 9], check: checkMode }
objects:
  - { id: 2010h:01, key: inputPolarity, name: Input polarity, default: 0xFFFF, modbus: 0x0810, drives: applyInputs, help: "A bit for each input: 0 inverts it." }
  - { id: 2010h:02, key: inputSimulation, name: Input simulation, stored: false, modbus: 0x0820, drives: applyInputs, help: "A bit for each input: 1 acts as if current flowed." }
  - id: [2010h:03-09, 2010h:1D]
    key: inputFunction
    name: Function of input {n}
    modbus: [0x0830, 0x0840, 0x0850, 0x0860, 0x0870, 0x0880, 0x0890, 0x09D0]
    check: checkInputFunction
    drives: applyInputs
    help: >-
      In hexadecimal: 1 enable, 2 reset, 4 mode, 8 integral off, 10 positive limit, 20 negative limit, 40 home
      switch, 80 reverse, 100, 200 and 8001 speed index, 400, 800 and 8002 position index, 1000 emergency stop,
      2000 start homing, 4000 start move, 8004, 8008 and 8010 gear index, 8020 and 8040 gain set, 8080 second
      current limit, 8100 motor fault, 8200 pre-enable, 8400 and 8800 capture, 9000 clear pulses, A000 pause,
      C001 and C002 nudge. The limits are active while the input is not.
  - { id: 2010h:0A, name: Input levels, pdo: tx, modbus: 0x08A0, shows: inputLevels }
  - { id: 2010h:0B, name: Inputs after simulation and polarity, modbus: 0x08B0, shows: effectiveInputs }
  - { id: 2010h:0D, key: outputPolarity, name: Output polarity, default: 0xFFFF, pdo: both, modbus: 0x08D0, <<: *output, help: "A bit for each output: 0 inverts it." }
  - { id: 2010h:0E, key: outputSimulation, name: Output simulation, stored: false, pdo: both, modbus: 0x08E0, <<: *output, help: "A bit for each output: 1 makes it active." }
  - id: 2010h:0F-13
    key: outputFunction
    name: Function of output {n}
    range: [0, 0x8001]
    default: [1, 2, 1, 2, 0x10]
    modbus: [0x08F0, 0x0900, 0x0910, 0x0920, 0x0930]
    <<: *output
    help: >-
      In hexadecimal: 1 ready, 2 fault, 4 position reached, 8 zero speed, 10 brake open, 20 speed reached, 40 index,
      80 at the speed limit, 100 enabled, 200 at a limit, 400 homed, 800 torque reached, 1000, 2000 and 4000 table
      position reached, 8001 safe torque off. Output 3 is the RUN light, 4 the ERR light and 5 the brake.
  - { id: 2010h:14, name: Output levels, pdo: tx, modbus: 0x0940, shows: outputLevels }
  - { id: 2010h:18, key: zeroSpeedWindow, name: Zero speed window, unit: inc/ms, default: 3, modbus: 0x0980, drives: applyWindows }
  - { id: 2010h:19, key: toleratesLimits, name: Reaction to a limit switch, type: u8, options: { 0: A fault once homed, 1: Only a stop }, default: 1, modbus: 0x0990 }
  - { id: 2010h:1B, key: positiveLimitAt, name: Position of the positive limit switch, type: i32, unit: inc, access: ro, modbus: 0x09B0 }
  - { id: 2010h:1C, key: negativeLimitAt, name: Position of the negative limit switch, type: i32, unit: inc, access: ro, modbus: 0x09C0 }
  - { id: [2010h:20, 2010h:21, 2010h:24, 2010h:25], key: captured, name: "Capture flag {n}", type: u8, range: [0, 1], stored: false, pdo: both, modbus: [0x0A00, 0x0A10, 0x0A40, 0x0A50], help: "Capture 1 rising and falling, then capture 2. An edge sets its flag, and none is taken until the flag is written to 0." }
  - { id: [2010h:22, 2010h:23, 2010h:26, 2010h:27], key: capturedPosition, name: "Captured position {n}", type: i32, unit: inc, access: ro, pdo: tx, modbus: [0x0A20, 0x0A30, 0x0A60, 0x0A70] }

  - { id: [2020h:01-04, 2020h:10-13], key: tablePosition, name: "Table position {n}", type: i32, unit: inc, modbus: [0x0C10, 0x0C20, 0x0C30, 0x0C40, 0x0D00, 0x0D10, 0x0D20, 0x0D30], help: The position index inputs choose the first with 0. }
  - { id: [2020h:05-08, 2020h:14-17], key: tableSpeed, name: "Table speed {n}", type: i32, unit: 0.061035 inc/s, modbus: [0x0C50, 0x0C60, 0x0C70, 0x0C80, 0x0D40, 0x0D50, 0x0D60, 0x0D70], drives: setSpeedTargets, help: "In modes 3 and -3 the speed index inputs choose it. In mode 1 it is the speed toward the same table position, unless it is 0." }
  - { id: 2020h:0D, key: modeWhenOff, name: Mode while the mode input is off, <<: *tableMode, default: -3, modbus: 0x0CD0 }
  - { id: 2020h:0E, key: modeWhenOn, name: Mode while the mode input is on, <<: *tableMode, default: -4, modbus: 0x0CE0 }
  - { id: 2020h:0F, key: inputControlword, name: Controlword of the enable input, default: 0x2F, modbus: 0x0CF0, help: 0x2F makes the table's positions absolute and 0x4F relative. }
  - { id: 2FF1h:01, key: editedRow, name: Row of the position table, type: u8, range: [0, 7], stored: false }
  - { id: 2FF1h:02, key: editedHigh, name: That position's ten thousands, type: i16, everyWrite: true, drives: takeEditedHigh, shows: editedHigh }
  - { id: 2FF1h:03, key: editedLow, name: That position's remainder, type: i16, range: [-9999, 9999], everyWrite: true, drives: takeEditedLow, shows: editedLow }

  - { id: 2502h:07, name: Analog speed control, type: u8, options: { 0: "Off" }, inert: These drives have no analog input. }
  - { id: [2508h:01, 2509h:01, 2509h:03, 2509h:05, 2509h:07, 2509h:09, 2509h:0B, 2509h:0D], key: gearNumerator, name: "Numerator of gear {n}", type: i16, default: [1000, 1000, 1000, 1000, 1000, 1000, 1000, 1000], pdo: both, modbus: [0x1910], <<: *gear, help: The gear index inputs choose the first with 0. }
  - { id: [2508h:02, 2509h:02, 2509h:04, 2509h:06, 2509h:08, 2509h:0A, 2509h:0C, 2509h:0E], key: gearDenominator, name: "Denominator of gear {n}", range: [1, 32767], default: [1000, 1000, 1000, 1000, 1000, 1000, 1000, 1000], pdo: both, modbus: [0x1920], <<: *gear }
  - { id: 2508h:03, key: pulseFormat, name: Pulse format, type: u8, options: { 0: CW and CCW, 1: Pulse and direction, 2: Quadrature, 10: CW and CCW on RS-422, 11: Pulse and direction on RS-422, 12: Quadrature on RS-422 }, default: 1, effect: power-on, modbus: 0x1930 }
  - { id: 2508h:04, key: pulsesIn, name: Pulses before the gear, type: i32, stored: false, pdo: both, modbus: 0x1940 }
  - { id: 2508h:05, key: pulsesOut, name: Pulses after the gear, type: i32, stored: false, modbus: 0x1950 }
  - { id: 2508h:06, key: pulseFilter, name: Pulse filter time, unit: ms, range: [1, 32767], default: 3, modbus: 0x1960, <<: *gear }
  - { id: 2508h:08, key: pulseRateLimit, name: Highest pulse frequency, unit: kHz, range: [0, 32767], default: 600, modbus: 0x1980 }
  - { id: 2508h:09, key: windowTime, name: Position and speed window time, unit: ms, default: 10, pdo: both, modbus: 0x1990, drives: applyWindows }
  - { id: 2508h:0C, key: pulseRateIn, name: Pulse frequency before the gear, type: i16, unit: kHz, access: ro, pdo: tx, modbus: 0x19C0 }
  - { id: 2508h:0D, key: pulseRateOut, name: Pulse frequency after the gear, type: i16, unit: kHz, access: ro, modbus: 0x19D0 }
  - { id: 2509h:10, key: nudge, name: Nudge distance, unit: inc, help: "In mode -4, each rising edge of a nudge input moves the axis this far." }
  - { id: [250Ah:01, 250Ah:03, 250Ah:05, 250Ah:06, 250Ah:09], name: "Full closed loop setting {n}", type: i32, stored: false, inert: These drives have no port for a second encoder. }
