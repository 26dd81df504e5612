groups:
  1010h: Store parameters
  1011h: Restore default parameters
  1018h: Identity
  10F1h: Error settings
  1600h: RxPDO 1
  1601h: RxPDO 2
  1602h: RxPDO 3
  1603h: RxPDO 4
  1A00h: TxPDO 1
  1A01h: TxPDO 2
  1C00h: SyncManager types
  1C12h: RxPDO assignment
  1C13h: TxPDO assignment
  1C32h: Output synchronization
  1C33h: Input synchronization
shared:
  - &mapping { change: preop, check: checkPdoMapping, usedBy: EtherCAT }
  - &mapped { <<: *mapping, name: "Mapped object {n}", type: u32 }
  - &assignment { change: preop, check: checkPdoAssignment, usedBy: EtherCAT }
  - &storing { type: u32, default: 1, stored: false, check: checkSignature, usedBy: storage }
objects:
  - { id: 1000h, name: Device type, type: u32, value: 0x00020192 }
  - { id: 1001h, name: Error register, type: u8, shows: errorRegister }
  - { id: 1008h, name: Device name, value: AMD530B-2D781 }
  - id: 1010h:01
    <<: *storing
    name: Store the 6000h group
    help: &signatures >-
      0x65766173 ("save") stores the values in force. 0x74736572 ("rest") drops what is stored, so the defaults
      return at the next power-on.
  - { id: 1010h:02, <<: *storing, name: Store the 2000h group, help: *signatures }
  - id: 1011h:01
    <<: *storing
    name: Restore the 6000h group
    help: &load 0x64616F6C ("load") drops what is stored, so the defaults return at the next power-on.
  - { id: 1011h:02, <<: *storing, name: Restore the 2000h group, help: *load }
  - { id: 1018h:01, name: Vendor ID, type: u32, value: 0x000116C7 }
  - { id: 1018h:02, name: Product code, type: u32, value: 1 }
  - { id: 1018h:03, name: Revision, type: u32, value: 1 }
  - { id: 1018h:04, name: Serial number, type: u32, value: 0 }
  - id: 10F1h:01
    name: Local error reaction
    type: u32
    default: 65536
    stored: false
    inert: The manual does not say what its values mean.
  - id: 10F1h:02
    key: syncErrorLimit
    name: Sync error counter limit
    stored: false
    drives: applyEthercat
    help: Each cycle in a row without outputs counts 3, and a count above the limit is a fault. 0 allows 100 cycles.

  - id: [1600h, 1601h, 1602h, 1603h, 1A00h, 1A01h]
    <<: *mapping
    name: Number of mapped objects
    type: u8
    range: [0, 8]
    default: [3, 6, 5, 7, 7, 0]
    help: Write 0, then the entries, then their number. A mapping is not stored.
  - id: 1600h:01-08
    <<: *mapped
    default: [0x60400010, 0x607A0020, 0x60B80010]
  - id: 1601h:01-08
    <<: *mapped
    default: [0x60400010, 0x607A0020, 0x60810020, 0x60830020, 0x60840020, 0x60600008]
  - id: 1602h:01-08
    <<: *mapped
    default: [0x60400010, 0x60FF0020, 0x60830020, 0x60840020, 0x60600008]
  - id: 1603h:01-08
    <<: *mapped
    default: [0x60400010, 0x60980008, 0x60990120, 0x60990220, 0x609A0020, 0x607C0020, 0x60600008]
  - id: 1A00h:01-08
    <<: *mapped
    default: [0x603F0010, 0x60410010, 0x60610008, 0x60640020, 0x60B90010, 0x60BA0020, 0x60FD0020]
  - { id: 1A01h:01-08, <<: *mapped }

  - { id: 1C00h:01-04, name: "SyncManager type {n}", type: u8, value: [1, 2, 3, 4] }
  - { id: 1C12h, <<: *assignment, name: Number of PDOs, type: u8, range: [0, 4], default: 1 }
  - { id: 1C12h:01-04, <<: *assignment, name: "Assigned PDO {n}", default: [0x1600] }
  - { id: 1C13h, <<: *assignment, name: Number of PDOs, type: u8, range: [0, 2], default: 1 }
  - { id: 1C13h:01-02, <<: *assignment, name: "Assigned PDO {n}", default: [0x1A00] }

  - id: [1C32h:01, 1C33h:01]
    name: Synchronization type
    options: { 0: Free run, 2: SYNC0 }
    shows: syncType
  - { id: [1C32h:02, 1C33h:02], name: Cycle time, type: u32, unit: ns, shows: syncCycleTime }
  - { id: [1C32h:04, 1C33h:04], name: Synchronization types supported, value: 5 }
  - { id: [1C32h:05, 1C33h:05], name: Minimum cycle time, type: u32, unit: ns, value: 250000 }
  - { id: [1C32h:0B, 1C33h:0B], name: Cycles without outputs, shows: missedCycles }
