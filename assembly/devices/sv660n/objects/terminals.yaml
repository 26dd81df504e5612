groups: { 2003h: Inputs, 2004h: Outputs, 2018h: Position compare, 2019h: Compare points }
shared:
  - &logic { 0: Normally open, 1: Normally closed }
objects:
  - { id: [H03-02, H03-04, H03-06, H03-08, H03-10], key: inputFunction, name: "DI{n} function", range: [0, 40], options: { 0: None, 1: Enable in a local mode, 2: Fault reset in a local mode, 14: Positive limit, 15: Negative limit, 31: Home switch, 34: Emergency stop, 38: Touch probe 1, 39: Touch probe 2 }, default: [14, 15, 31, 39, 38], drives: applyInputs }
  - { id: [H03-03, H03-05, H03-07, H03-09, H03-11], key: inputLogic, name: "DI{n} logic", options: *logic, drives: applyInputs, help: The touch probes ignore it. }
  - { id: [H03-60, H03-61, H03-62, H03-63, H03-64], key: inputFilter, name: "DI{n} filter time", unit: 0.01 ms, range: [0, 50000], default: 50, drives: applyInputs }
  - { id: [H04-00, H04-02, H04-04], key: outputFunction, name: "DO{n} function", range: [0, 32], options: { 0: None, 1: Ready, 2: Rotating, 9: Brake released, 10: Warning, 11: Fault, 25: Position compare, 32: Safe torque off }, default: [1, 11, 9], drives: applyOutputs }
  - { id: [H04-01, H04-03, H04-05], key: outputLogic, name: "DO{n} logic", options: *logic, drives: applyOutputs }
  - { id: [H0A-19, H0A-20], key: probeFilter, name: "Touch probe {n} filter time", unit: 0.01 us, range: [0, 630], default: 200, drives: applyProbes }
  - { id: H0D-17, key: forcing, name: Forcing, options: { 0: "Off", 1: Inputs, 2: Outputs, 3: Both, 4: Outputs from 60FEh }, stored: false, drives: applyForcing }
  - { id: H0D-18, key: forcedInputs, name: Forced input levels, range: [0, 31], stored: false, drives: applyForcing, help: "A bit for each input. 1 is the high level, at which no current flows." }
  - { id: H0D-19, key: forcedOutputs, name: Forced outputs, range: [0, 7], stored: false, drives: applyForcing, help: A bit for each output. 1 is active. }

  - { id: H18-00, key: compareEnable, name: Position compare, drives: applyCompareEnable, options: { 0: "Off", 1: "On" }, stored: false, help: "Starts as it rises, once the axis is homed or H18-04 has set a zero. After a single pass it returns to 0." }
  - { id: H18-02, key: compareResolution, name: Compare units in a motor turn, options: { 0: 2^24, 1: 2^23, 2: 2^22, 3: 2^21, 4: 2^20, 5: 2^19, 6: 2^18, 7: 2^17 }, default: 1, drives: applyCompare }
  - { id: H18-03, key: compareIsCyclic, name: Compare mode, options: { 0: "Single: points are absolute", 1: "Cyclic: each point counts from the one before" }, drives: applyCompare }
  - { id: H18-04, key: compareZero, name: Make the present position the compare zero, drives: applyCompareZero, options: { 0: Idle, 1: Set as it rises }, stored: false }
  - { id: H18-05, key: compareWidth, name: Pulse width, unit: 0.1 ms, range: [1, 2047], default: 1, drives: applyCompare }
  - { id: H18-07, key: compareFirst, name: First point, range: [0, 8], default: 1 }
  - { id: H18-08, key: compareLast, name: Last point, range: [0, 8], default: 8 }
  - { id: H18-09, name: Point awaited, shows: compareAwaited, help: 0 when not comparing. }
  - { id: H18-10, name: Compare position, type: i32, shows: comparePosition }
  - { id: H18-12, key: compareOffset, name: Compare position at its zero, type: i32 }
  - { id: [H19-00, H19-03, H19-06, H19-09, H19-12, H19-15, H19-18, H19-21], key: comparePoint, name: "Compare point {n}", type: i32, drives: applyCompare }
  - { id: [H19-02, H19-05, H19-08, H19-11, H19-14, H19-17, H19-20, H19-23], key: compareCrossing, name: "Crossings of point {n}", options: { 0: Skip it, 1: Upward, 2: Downward, 3: Both }, drives: applyCompare }
