groups:
  1600h: Variable RxPDO
  1701h: Fixed RxPDO 1
  1702h: Fixed RxPDO 2
  1703h: Fixed RxPDO 3
  1704h: Fixed RxPDO 4
  1705h: Fixed RxPDO 5
  1A00h: Variable TxPDO
  1B01h: Fixed TxPDO 1
  1B02h: Fixed TxPDO 2
  1B03h: Fixed TxPDO 3
  1B04h: Fixed TxPDO 4
  1C00h: SyncManager types
  1C12h: RxPDO assignment
  1C13h: TxPDO assignment
  1C32h: Output synchronization
  1C33h: Input synchronization
  200Eh: Communication
shared:
  - &mapping { change: preop, check: checkPdoMapping, usedBy: EtherCAT }
  - &assignment { change: preop, check: checkPdoAssignment, usedBy: EtherCAT }
  - &fixed { name: "Mapped object {n}", type: u32 }
  - &serial { inert: The serial port for the maker's tuning software is not reproduced. }
  - &version { unit: "0.01", value: 0, inert: The maker's version numbers are not published. }
objects:
  - id: [1600h, 1A00h]
    <<: *mapping
    name: Number of mapped objects
    type: u8
    range: [0, 10]
    default: [3, 7]
    help: Write 0, then the entries, then their number. A mapping is not stored.
  - id: 1600h:01-0A
    <<: [*fixed, *mapping]
    default: [0x60400010, 0x607A0020, 0x60B80010]
  - id: 1A00h:01-0A
    <<: [*fixed, *mapping]
    default: [0x60410010, 0x60640020, 0x60B90010, 0x60BA0020, 0x60BC0020, 0x603F0010, 0x60FD0020]

  - id: 1701h:01-04
    <<: *fixed
    value: [0x60400010, 0x607A0020, 0x60B80010, 0x60FE0120]
  - id: 1702h:01-07
    <<: *fixed
    value: [0x60400010, 0x607A0020, 0x60FF0020, 0x60710010, 0x60600008, 0x60B80010, 0x607F0020]
  - id: 1703h:01-07
    <<: *fixed
    value: [0x60400010, 0x607A0020, 0x60FF0020, 0x60600008, 0x60B80010, 0x60E00010, 0x60E10010]
  - id: 1704h:01-09
    <<: *fixed
    value: [0x60400010, 0x607A0020, 0x60FF0020, 0x60710010, 0x60600008, 0x60B80010, 0x607F0020, 0x60E00010, 0x60E10010]
  - id: 1705h:01-08
    <<: *fixed
    value: [0x60400010, 0x607A0020, 0x60FF0020, 0x60600008, 0x60B80010, 0x60E00010, 0x60E10010, 0x60B20010]
  - id: 1B01h:01-09
    <<: *fixed
    value: [0x603F0010, 0x60410010, 0x60640020, 0x60770010, 0x60F40020, 0x60B90010, 0x60BA0020, 0x60BC0020, 0x60FD0020]
  - id: 1B02h:01-09
    <<: *fixed
    value: [0x603F0010, 0x60410010, 0x60640020, 0x60770010, 0x60610008, 0x60B90010, 0x60BA0020, 0x60BC0020, 0x60FD0020]
  - id: 1B03h:01-0A
    <<: *fixed
    value: [0x603F0010, 0x60410010, 0x60640020, 0x60770010, 0x60F40020, 0x60610008, 0x60B90010, 0x60BA0020, 0x60BC0020, 0x60FD0020]
  - id: 1B04h:01-0A
    <<: *fixed
    value: [0x603F0010, 0x60410010, 0x60640020, 0x60770010, 0x60610008, 0x60F40020, 0x60B90010, 0x60BA0020, 0x60BC0020, 0x606C0020]

  - { id: 1C00h:01-04, name: "SyncManager type {n}", type: u8, value: [1, 2, 3, 4] }
  - { id: [1C12h, 1C13h], <<: *assignment, name: Number of PDOs, type: u8, range: [0, 1], default: 1 }
  - { id: [1C12h:01, 1C13h:01], <<: *assignment, name: Assigned PDO, default: [0x1701, 0x1B01] }

  - id: [1C32h:01, 1C33h:01]
    name: Synchronization type
    default: 2
    change: preop
    inert: The drive follows SYNC0 if the master has activated it.
  - { id: [1C32h:02, 1C33h:02], name: Cycle time, type: u32, unit: ns, shows: syncCycleTime }
  - { id: [1C32h:04, 1C33h:04], name: Synchronization types supported, value: 4 }
  - { id: [1C32h:05, 1C33h:05], name: Minimum cycle time, type: u32, unit: ns, value: 0 }
  - { id: [1C32h:06, 1C33h:06], name: Calculation and copy time, type: u32, unit: ns, value: [250000, 0] }
  - id: [1C32h:08, 1C33h:08]
    name: Get cycle time
    stored: false
    inert: Subindex 2 always shows the cycle of SYNC0.
  - { id: [1C32h:09, 1C33h:09], name: Delay time, type: u32, unit: ns, value: 0 }
  - id: [1C32h:0A, 1C33h:0A]
    name: SYNC0 cycle time
    type: u32
    unit: ns
    stored: false
    inert: The drive takes the cycle from register 0x09A0 of the slave controller.
  - { id: [H0E-24, 1C32h:0B, 1C33h:0B], name: Cycles without outputs, shows: missedCycles }
  - { id: [1C32h:0C, 1C33h:0C], name: Cycles too short, value: 0 }
  - { id: [1C32h:20, 1C33h:20], name: Synchronization error, type: bool, shows: isCycleLate }

  - { id: H0E-00, <<: *serial, name: Node address, range: [1, 127], default: 1 }
  - { id: H0E-20, name: Station address, shows: stationAddress, help: As the master has set it. }
  - id: H0E-21
    key: stationAlias
    name: Station alias
    change: disabled
    drives: applyEthercat
    help: Replaces the alias in the slave controller and its EEPROM.
  - id: H0E-22
    key: missedCyclesAllowed
    name: Missed cycles allowed
    range: [1, 20]
    default: 8
    drives: applyEthercat
    help: One more cycle in a row without SYNC0 raises EE08.0, and one more without outputs EE08.2.
  - id: [H0E-25, H0E-26, H0E-27, H0E-28, H0E-29]
    name: "Error counters {n}"
    shows: portErrors
    help: >-
      Two counters each, in the low and the high byte: invalid frames and receive errors of port 0, the same
      of port 1, forwarded errors of each port, malformed frames and interface errors, lost links of each port.
  - id: H0E-31
    name: Synchronization mode
    range: [0, 2]
    default: 1
    change: disabled
    effect: power-on
    inert: The manual does not say what its values mean.
  - id: H0E-32
    key: syncErrorAllowed
    name: Synchronization error allowed
    unit: us
    range: [100, 4000]
    default: 3000
    change: disabled
    drives: applyEthercat
    help: How far the time between two SYNC0 pulses may be from the cycle before EE15.0.
  - id: H0E-33
    name: Network status
    shows: networkStatus
    help: The low byte is the EtherCAT state. Bits 8 and 9 show a link on the IN and the OUT port.
  - id: H0E-36
    name: Enhanced link detection
    range: [0, 1]
    effect: power-on
    inert: It concerns the Ethernet transceivers, which the board interface does not reach.
  - id: H0E-37
    name: Restore the EtherCAT EEPROM
    range: [0, 1]
    effect: power-on
    inert: The image holds no copy of the EEPROM. A new line starts with the factory content.
  - { id: H0E-80, <<: *serial, name: Modbus baud rate, range: [0, 9], default: 9 }
  - { id: H0E-81, <<: *serial, name: Modbus data format, range: [0, 3], default: 3 }
  - { id: H0E-82, <<: *serial, name: Modbus reply delay, unit: ms, range: [0, 20] }
  - { id: H0E-83, <<: *serial, name: Modbus time-out, unit: ms, range: [0, 600] }
  - { id: H0E-90, <<: *version, name: Modbus version }
  - { id: H0E-93, <<: *version, name: CoE version }
  - { id: H0E-96, <<: *version, name: ESI version }
