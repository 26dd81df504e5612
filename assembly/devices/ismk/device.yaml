title: Kinco iSMK and FD1X5
imageId: 0x4B464435
# The direction comes before all that is measured in it, and a controlword acts on the values that came with it.
firstHooks: [applyDirection]
lastHooks: [applyMode, takePosition, applyControlword]
buses:
  canopen: { vendorName: Kinco, productName: FD driver, bitRates_kbit_s: [10, 50, 125, 250, 500, 1000] }
  ethercat:
    vendorName: Kinco
    type: FD driver
    name: Kinco iSMK and FD1X5
    group: Drives
    groupName: Servo drives
    syncManagers: [0x1000, 0x1400, 0x1800, 0x1C00]
    mailboxBytes: 128
    eepromBytes: 2048
    configuration: "800C42EEC80000000000"
    freeRun: true
