groups: { 1018h: Identity, 2000h: Motor, 2001h: Drive }
shared:
  - &noFpga { value: 0, inert: "This drive has no FPGA." }
  - &standard { value: 0, inert: "This is no customer's variant." }
objects:
  - { id: 1000h, name: Device type, type: u32, value: 0x00020192 }
  - { id: 1001h, name: Error register, type: u8, shows: errorRegister }
  - { id: 1008h, name: Device name, value: SV660-ECAT }
  - { id: 1009h, name: Hardware version, value: V001 }
  - { id: 100Ah, name: Software version, value: V001 }
  - { id: "1018h:01", name: Vendor ID, type: u32, value: 0x00100000 }
  - { id: "1018h:02", name: Product code, type: u32, value: 0x000C010D }
  - { id: "1018h:03", name: Revision, type: u32, value: 0x00010001 }
  - { id: "1018h:04", name: Serial number, type: u32, value: 0 }

  - { id: H00-00, key: motorKind, name: Motor code, range: [0, 65535], options: { 14000: "Serial encoder, used as incremental", 14101: 23-bit absolute encoder }, default: 14101, change: disabled, effect: power-on, help: Any other code gives E120.1 at the next power-on. }
  - { id: H00-02, name: Custom firmware number, type: u32, <<: *standard }
  - { id: H00-04, name: Encoder version, unit: "0.1", value: 0, inert: The board does not report it. }
  - { id: H00-05, key: motorCode, name: Motor number in the encoder, access: ro }
  - { id: H00-06, name: Custom FPGA number, <<: *noFpga }
  - { id: H00-07, name: STO version, value: 0, inert: The board does not report it. }
  - { id: H00-08, name: Serial encoder type, change: disabled, effect: power-on, inert: The board identifies its encoder. }

  - { id: H01-00, name: Firmware version, unit: "0.1", value: 9001, help: The leading 9 marks the EtherCAT model. }
  - { id: H01-01, name: FPGA version, unit: "0.1", <<: *noFpga }
  - { id: H01-10, key: stageCode, name: Drive size, range: [0, 65535], options: { 2: S1R6, 3: S2R8, 5: S5R5, 6: S7R6, 7: S012, 10001: T3R5, 10002: T5R4, 10003: T8R4, 10004: T012, 10005: T017, 10006: T021, 10007: T026, 60005: S6R6 }, default: 3, change: disabled, effect: power-on, help: Starts as the size of the power stage. Another value gives E120.2 at the next power-on. }
  - { id: H01-11, key: voltageClass, name: Voltage class, unit: V, access: ro, default: 220 }
  - { id: H01-12, key: ratedPower, name: Rated power, type: u32, unit: 0.01 kW, access: ro, default: 40 }
  - { id: H01-14, name: Largest output power, type: u32, unit: 0.01 kW, access: ro, alias: ratedPower }
  - { id: H01-16, key: stageRatedCurrent, name: Rated output current, type: u32, unit: 0.01 A, access: ro, default: 280 }
  - { id: H01-18, key: stagePeakCurrent, name: Largest output current, type: u32, unit: 0.01 A, access: ro, default: 1010 }
  - { id: H01-40, key: overvoltage, name: Bus overvoltage limit, unit: V, access: ro, default: 420 }
