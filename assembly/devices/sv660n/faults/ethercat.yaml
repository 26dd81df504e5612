faults:
  - code: EE08.0
    number: 0x0E08
    key: SyncLost
    name: Synchronization lost
    class: stop
    errorCode: 0x0E08
    cause: SYNC0 stopped in OP for more cycles than H0E-22 allows, while the drive was enabled.
    remedy: Disable the drive and leave OP before switching SYNC0 off or changing the clock's offset.
  - code: EE08.1
    number: 0x1E08
    key: LeftOp
    name: Left OP while enabled
    class: stop
    errorCode: 0x0E08
    cause: The master took the drive out of OP while it was enabled.
    remedy: Disable the drive through the controlword, and wait for the statusword to agree, before leaving OP.
  - code: EE08.2
    number: 0x2E08
    key: FramesLost
    name: Process data lost
    class: stop
    errorCode: 0x0E08
    cause: While the drive was enabled, outputs stopped for more cycles than H0E-22 allows, or for the watchdog's time (100 ms if it is off).
    remedy: Check the cable and that the master sends a frame in every cycle. Then return to OP and reset the fault.
  - code: EE09.3
    number: 0x3E09
    key: NoSync
    name: No synchronization signal
    class: stop
    errorCode: 0x6320
    cause: The master asked for OP, but SYNC0 was not running.
    remedy: Activate SYNC0 (AssignActivate 0x0300) before asking for OP, then reset the fault.
  - code: EE09.5
    number: 0x5E09
    key: TooManyMapped
    name: Too many objects mapped
    class: stop
    errorCode: 0x6320
    cause: The master tried to map more than ten objects into 1600h or 1A00h.
    remedy: Map ten objects at most, then reset the fault.
  - code: EE11.0
    number: 0x0E11
    key: SiiCorrupt
    name: EtherCAT EEPROM corrupt
    class: stop
    errorCode: 0x5530
    cause: The first words of the slave controller's EEPROM fail their checksum.
    remedy: Write the EEPROM anew from the ESI, and cycle the power.
  - code: EE11.1
    number: 0x1E11
    key: SiiUnreadable
    name: EtherCAT EEPROM unreadable
    class: stop
    errorCode: 0x5530
    cause: The slave controller's EEPROM did not answer at power-on.
    remedy: Cycle the power. If the fault returns, replace the drive.
  - code: EE11.2
    number: 0x2E11
    key: SiiUnwritable
    name: EtherCAT EEPROM unwritable
    class: stop
    errorCode: 0x5530
    cause: The station alias in H0E-21 could not be written to the slave controller's EEPROM.
    remedy: Cycle the power. If the fault returns, replace the drive.
  - code: EE12.0
    number: 0x0E12
    selfTest: true
    name: EtherCAT controller failed
    class: severe
    resettable: false
    errorCode: 0x0E12
    cause: The board's self-test found that the slave controller does not start.
    remedy: Cycle the power. If the fault returns, replace the drive.
  - code: EE13.0
    number: 0x0E13
    key: BadSyncCycle
    name: Invalid synchronization cycle
    class: stop
    errorCode: 0x6320
    cause: The master asked for OP with a SYNC0 cycle that is no multiple of 125 us.
    remedy: Choose a multiple of 125 us, then reset the fault.
  - code: EE15.0
    number: 0x0E15
    key: SyncJumped
    name: Synchronization cycle error
    class: stop
    errorCode: 0x0E15
    cause: The time between two SYNC0 pulses was further from the cycle than H0E-32 allows.
    remedy: Leave SYNC0 and the clock's offset alone in OP, or raise H0E-32.
