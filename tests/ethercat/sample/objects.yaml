# A device with every option of the stack turned on, and no drive behind it.
groups:
  1018h: Identity
  1600h: First outputs
  1601h: Second outputs
  1602h: Third outputs
  1A00h: First inputs
  1A01h: Second inputs
  1C12h: RxPDO assignment
  1C13h: TxPDO assignment
  2001h: Mixed <record> & "friends"
  2002h: Long list
shared:
  - &count { name: Entries, type: u8, range: [0, 4], change: preop, check: checkMapping }
  - &words { name: "Entry {n}", type: u32, change: preop, check: checkMapping }
  - &assigned { name: "PDO {n}", change: preop, check: checkAssignment }
objects:
  - { id: 1000h, name: Device type, type: u32, value: 0x00040192 }
  - { id: 1008h, name: Device name, value: A name that is too long for one small mailbox or even for two }
  - { id: 1018h:01-04, name: "Identity {n}", type: u32, value: [0x1234, 0x5678, 2, 99] }
  - { id: [1600h, 1601h, 1602h, 1A00h, 1A01h], <<: *count, default: [1, 2, 0, 1, 2] }
  - { id: 1600h:01-04, <<: *words, default: [0x30000010] }
  - { id: 1601h:01-04, <<: *words, default: [0x30010008, 0x30020020] }
  - { id: 1602h:01-04, <<: *words }
  - { id: 1A00h:01-04, <<: *words, default: [0x30000010] }
  - { id: 1A01h:01-04, <<: *words, default: [0x30020020, 0x30010008] }
  - { id: [1C12h, 1C13h], <<: *assigned, type: u8, range: [0, 3], default: [2, 2] }
  - { id: 1C12h:01-03, <<: *assigned, default: [0x1600, 0x1601] }
  - { id: 1C13h:01-03, <<: *assigned, default: [0x1A00, 0x1A01] }
  - { id: 2001h:01, name: Byte, type: u8, default: 1 }
  - { id: 2001h:02, name: Constant, value: 0x0302 }
  - { id: 2001h:04, name: Bounded, type: i32, range: [-5, 5], default: -1 }
  - { id: 2002h:01-20, name: "Word {n}", type: u32 }
  - { id: 2003h, name: Secret, access: wo }
  - {
      id: [2100h, 2101h, 2102h, 2103h, 2104h, 2105h, 2106h, 2107h, 2108h, 2109h],
      name: "Filler {n}",
      value: 0,
    }
  - { id: 3000h, name: Word, pdo: both, stored: false }
  - { id: 3001h, name: Signed byte, type: i8, range: [-10, 10], pdo: both, stored: false }
  - { id: 3002h, name: Long, type: i32, pdo: both, stored: false }
  - { id: 3003h, key: arrivals, name: Arrivals of outputs, type: u32, access: ro, pdo: tx }
  - { id: 603Fh, key: errorCode, name: Error code, stored: false }
