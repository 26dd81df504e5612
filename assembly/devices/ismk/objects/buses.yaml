groups:
  1016h: Consumer heartbeat times
  1018h: Identity
  1400h: RPDO 1 communication
  1401h: RPDO 2 communication
  1402h: RPDO 3 communication
  1403h: RPDO 4 communication
  1404h: RPDO 5 communication
  1405h: RPDO 6 communication
  1406h: RPDO 7 communication
  1407h: RPDO 8 communication
  1600h: RPDO 1 mapping
  1601h: RPDO 2 mapping
  1602h: RPDO 3 mapping
  1603h: RPDO 4 mapping
  1604h: RPDO 5 mapping
  1605h: RPDO 6 mapping
  1606h: RPDO 7 mapping
  1607h: RPDO 8 mapping
  1800h: TPDO 1 communication
  1801h: TPDO 2 communication
  1802h: TPDO 3 communication
  1803h: TPDO 4 communication
  1804h: TPDO 5 communication
  1805h: TPDO 6 communication
  1806h: TPDO 7 communication
  1807h: TPDO 8 communication
  1A00h: TPDO 1 mapping
  1A01h: TPDO 2 mapping
  1A02h: TPDO 3 mapping
  1A03h: TPDO 4 mapping
  1A04h: TPDO 5 mapping
  1A05h: TPDO 6 mapping
  1A06h: TPDO 7 mapping
  1A07h: TPDO 8 mapping
  1C00h: SyncManager types
  1C12h: RxPDO assignment
  1C13h: TxPDO assignment
  3011h: Synchronization
shared:
  - &canopen { usedBy: CANopen, drives: applyCanopen }
  - &cobId { <<: *canopen, type: u32, check: checkCobId }
  - &transmission
    <<: *canopen
    name: Transmission type
    type: u8
    default: 254
    check: checkTransmission
  - &mapping { <<: *canopen, change: preop, stored: true, check: checkPdoMapping }
  - &mapped { <<: *mapping, name: "Mapped object {n}", type: u32 }
  - &assignment { usedBy: EtherCAT, change: preop, check: checkPdoAssignment }
objects:
  - { id: 1000h, name: Device type, type: u32, value: 0x00020192 }
  - { id: 1008h, name: Device name, value: FD driver }
  - { id: 1009h, name: Hardware version, value: servocore }
  - { id: 100Ah, name: Software version, value: servocore }
  - { id: 1018h:01, name: Vendor id, type: u32, value: 0x00000300 }
  - { id: 1018h:02, name: Product code, type: u32, value: 0x00004644 }
  - { id: 1018h:03, name: Revision number, type: u32, value: 0 }
  - { id: 1018h:04, name: Serial number, type: u32, value: 0 }

  - id: 100Bh
    key: nodeId
    name: Node id
    type: u8
    range: [1, 127]
    default: 1
    effect: power-on
    help: The drive's address on CAN and on RS-485.
  - id: 2F81h
    key: canBitRate
    name: CAN bit rate
    type: u8
    options: { 1: 10 kbit/s, 5: 50 kbit/s, 12: 125 kbit/s, 25: 250 kbit/s, 50: 500 kbit/s, 100: 1 Mbit/s }
    default: 50
    effect: power-on
  - { id: 1005h, <<: *cobId, name: COB-ID of SYNC, default: 0x80 }
  - id: 1006h
    name: Communication cycle period
    type: u32
    unit: us
    default: 2000
    inert: The drive produces no SYNC, and takes the cycle from 3011h:01.
  - { id: 100Ch, <<: *canopen, name: Guard time, unit: ms, default: 1000 }
  - id: 100Dh
    <<: *canopen
    name: Life time factor
    type: u8
    default: 3
    help: After the first guarding request, the master is lost if none comes for this many guard times.
  - id: 100Eh
    <<: *canopen
    name: COB-ID of node guarding
    type: u32
    range: [0x700, 0x77F]
    default: 0x700
    help: The node id is added to the default.
  - { id: 1014h, <<: *cobId, name: COB-ID of emergencies, default: 0x80, help: The node id is added to the default. }
  - id: 1016h:01
    <<: *canopen
    name: Consumer heartbeat time
    type: u32
    range: [0, 0x00FFFFFF]
    stored: false
    help: The master's node id in bits 16 to 23, and the longest time between its heartbeats, in ms, below.
  - id: 1017h
    <<: *canopen
    name: Producer heartbeat time
    unit: ms
    stored: false
    help: Unless this is 0, the drive does not answer node guarding.
  - id: 6007h
    key: lostMasterOption
    name: Reaction to a lost master
    type: i16
    options: { 0: None, 1: Fault }
    help: Stopping the node or resetting its communication counts too, while the drive is enabled.

  - id: [1400h:01, 1401h:01, 1402h:01, 1403h:01, 1404h:01, 1405h:01, 1406h:01, 1407h:01]
    <<: *cobId
    name: COB-ID
    default: [0x200, 0x300, 0x400, 0x500, 0x240, 0x340, 0x440, 0x540]
    help: The node id is added to the default. Bit 31 turns the PDO off, and bit 29 makes the identifier extended.
  - id: [1400h:02, 1401h:02, 1402h:02, 1403h:02, 1404h:02, 1405h:02, 1406h:02, 1407h:02]
    <<: *transmission
    help: With 0 to 240 the PDO takes effect at the next SYNC, and with 254 or 255 at once.
  - id: [1800h:01, 1801h:01, 1802h:01, 1803h:01, 1804h:01, 1805h:01, 1806h:01, 1807h:01]
    <<: *cobId
    name: COB-ID
    default: [0x180, 0x280, 0x380, 0x480, 0x1C0, 0x2C0, 0x3C0, 0x4C0]
    help: >-
      The node id is added to the default. Bit 31 turns the PDO off, bit 30 forbids remote requests, and
      bit 29 makes the identifier extended.
  - id: [1800h:02, 1801h:02, 1802h:02, 1803h:02, 1804h:02, 1805h:02, 1806h:02, 1807h:02]
    <<: *transmission
    help: >-
      0 sends at the SYNC after a change, 1 to 240 with every nth SYNC, 252 and 253 on request, and 254 and
      255 on a change or at the event time.
  - id: [1800h:03, 1801h:03, 1802h:03, 1803h:03, 1804h:03, 1805h:03, 1806h:03, 1807h:03]
    <<: *canopen
    name: Inhibit time
    unit: ms
    help: The least time between two frames of type 254 or 255. The unit is not the 100 us of CiA 301.
  - id: [1800h:05, 1801h:05, 1802h:05, 1803h:05, 1804h:05, 1805h:05, 1806h:05, 1807h:05]
    <<: *canopen
    name: Event time
    unit: ms
    help: The longest time between two frames of type 254 or 255, or 0 for no limit.
  - { id: 1400h:FF, key: cobIdNode, name: Node id of the saved COB-IDs, type: u8, access: hidden }

  - id: [1600h, 1601h, 1602h, 1603h, 1604h, 1605h, 1606h, 1607h]
    <<: &count
      <<: *mapping
      name: Number of mapped objects
      type: u8
      range: [0, 8]
      help: Write 0, then the entries, then their number. CAN allows this while operational too.
    default: [3, 2]
  - id: [1A00h, 1A01h, 1A02h, 1A03h, 1A04h, 1A05h, 1A06h, 1A07h]
    <<: *count
    default: [3]
  - { id: 1600h:01-08, <<: *mapped, default: [0x607A0020, 0x60600008, 0x60400010] }
  - { id: 1601h:01-08, <<: *mapped, default: [0x60810020, 0x60FF0020] }
  - { id: 1602h:01-08, <<: *mapped }
  - { id: 1603h:01-08, <<: *mapped }
  - { id: 1604h:01-08, <<: *mapped }
  - { id: 1605h:01-08, <<: *mapped }
  - { id: 1606h:01-08, <<: *mapped }
  - { id: 1607h:01-08, <<: *mapped }
  - { id: 1A00h:01-08, <<: *mapped, default: [0x60410010, 0x60630020, 0x60610008] }
  - { id: 1A01h:01-08, <<: *mapped }
  - { id: 1A02h:01-08, <<: *mapped }
  - { id: 1A03h:01-08, <<: *mapped }
  - { id: 1A04h:01-08, <<: *mapped }
  - { id: 1A05h:01-08, <<: *mapped }
  - { id: 1A06h:01-08, <<: *mapped }
  - { id: 1A07h:01-08, <<: *mapped }

  - id: 3011h:01
    key: syncPeriod
    name: SYNC period
    type: u8
    options: { 0: 1 ms, 1: 2 ms, 2: 4 ms, 3: 8 ms }
    default: 2
  - id: 3011h:02
    key: syncClock
    name: SYNC clock
    type: u8
    options: { 0: "Off", 1: "On" }
    help: When on, mode 7 spreads each target over the SYNC period. When off, it measures the period.
  - id: 3011h:04
    key: lostSyncs
    name: Lost SYNCs
    access: ro
    help: While the SYNC clock is on, counts each SYNC that comes far from the period.

  - { id: 1C00h:01-04, name: "SyncManager type {n}", type: u8, value: [1, 2, 3, 4] }
  - { id: [1C12h, 1C13h], <<: *assignment, name: Number of PDOs, type: u8, range: [0, 4], default: 1 }
  - { id: 1C12h:01-04, <<: *assignment, name: "Assigned PDO {n}", default: [0x1600] }
  - { id: 1C13h:01-04, <<: *assignment, name: "Assigned PDO {n}", default: [0x1A00] }

  - id: 2FE2h
    key: serialBaud
    name: RS-485 baud rate
    options: { 90: 115200 baud, 270: 38400 baud, 540: 19200 baud, 1080: 9600 baud }
    default: 90
    effect: power-on
    modbus: 0x2600
    help: The FD1X5 starts at 270.
  - id: 6510h:0B
    name: RS-232 cascade
    type: u8
    range: [0, 1]
    modbus: 0x86B0
    inert: It passes frames along a ring of RS-232 ports, and these drives have only RS-485.
  - id: 6510h:0C
    key: serialProtocol
    name: RS-485 protocol
    type: u8
    options:
      0: Modbus
      1: Ten-byte
      2: Modbus, once saved and restarted
      3: Ten-byte, once saved and restarted
    default: 1
    modbus: 0x86C0
    drives: applySerialProtocol
    help: The FD1X5 starts at 0.
  - { id: 6510h:0E, name: RS-485 format, value: 0, help: "Always eight data bits, no parity and one stop bit." }
