title: HCFA AMD530B
imageId: 0x414D4435
names: true
# Units come before all that is measured in them, and a controlword acts on the values that came with it.
firstHooks: [applyDirection, applyControl, applyUnits]
lastHooks: [applyMode, applyControlword]
buses:
  ethercat:
    vendorName: HCFA
    type: AMD530B-2D781
    name: AMD530B-2D781 stepper drive
    group: Stepper
    groupName: Stepper Drives
    syncManagers: [0x1000, 0x1400, 0x1800, 0x1C00]
    mailboxBytes: 256
    eepromBytes: 2048
    configuration: "800C42EEC80000000000"
    completeAccess: true
    sdoInformation: true
    freeRun: true
    startup: [{ index: 0x6060, sub: 0, value: 8 }]
