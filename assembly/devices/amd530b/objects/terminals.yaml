groups: { 2152h: Input functions, 2156h: Output functions, 60FEh: Digital outputs }
objects:
  - id: 2152h:01-05
    label: [P02.00, P02.01, P02.02, P02.03, P02.04]
    modbus: [0x0200, 0x0201, 0x0202, 0x0203, 0x0204]
    key: inputFunction
    name: DI{n} function
    options: { 0: None, 1: Positive limit, 2: Negative limit, 3: Home switch, 4: Emergency stop, 5: Probe 1 (DI4 only), 6: Probe 2 (DI5 only) }
    default: [1, 2, 3, 4, 0]
    check: checkInputFunction
    drives: applyInputs
  - { id: 2154h, label: P02.09, modbus: 0x0209, key: inputLogic, name: Input logic, default: 0x1F, drives: applyInputs, help: "A bit for each input, from DI1: 1 is active while current flows." }
  - { id: 2155h, label: P02.31, modbus: 0x021F, key: outputLogic, name: Output logic, default: 5, drives: applyOutputs, help: "A bit for each output, from DO1: 1 is high, that is open, while active. 0 conducts while active." }
  - id: 2156h:01-02
    label: [P02.28, P02.29]
    modbus: [0x021C, 0x021D]
    key: outputFunction
    name: DO{n} function
    options: { 0: None, 1: Alarm, 2: Brake released, 3: In position, 4: General (60FEh), 5: Homed }
    default: [1, 2]
    drives: applyOutputs
  - id: [2160h, 2161h, 2162h, 2163h, 2164h]
    label: [P02.14, P02.15, P02.16, P02.17, P02.18]
    modbus: [0x020E, 0x020F, 0x0210, 0x0211, 0x0212]
    key: inputFilter
    name: DI{n} filter time
    unit: ms
    range: [1, 100]
    default: 5
    drives: applyInputs
    help: A probe is not filtered.

  - { id: 60B8h, key: probeFunction, name: Touch probe function, pdo: rx, stored: false, drives: applyProbes }
  - { id: 60B9h, name: Touch probe status, pdo: tx, shows: probeStates, help: Bits 7 and 15 show the levels of DI4 and DI5 while their probes are enabled. }
  - { id: 60BAh, name: Probe 1 rising edge, type: i32, unit: pulses, pdo: tx, shows: probePosition, nth: 0 }
  - { id: 60BBh, name: Probe 1 falling edge, type: i32, unit: pulses, pdo: tx, shows: probePosition, nth: 1 }
  - { id: 60BCh, name: Probe 2 rising edge, type: i32, unit: pulses, pdo: tx, shows: probePosition, nth: 2 }
  - { id: 60BDh, name: Probe 2 falling edge, type: i32, unit: pulses, pdo: tx, shows: probePosition, nth: 3 }
  - { id: 60FDh, name: Digital inputs, type: u32, pdo: tx, shows: digitalInputs, help: "Bit 0 negative limit, 1 positive limit, 2 home switch, 19 and 20 the probes. Bits 21 to 24 are always set." }
  - { id: 60FEh:01, key: forcedOutputs, name: Forced outputs, type: u32, pdo: rx, stored: false, drives: applyForcing, help: Bits 16 and 17 make DO1 and DO2 active. }
  - { id: 60FEh:02, key: forcedMask, name: Forcing mask, type: u32, pdo: rx, drives: applyForcing, help: "Bits 16 and 17 choose the outputs to force. Once a master is present, it acts in OP only." }
