title: Inovance SV660N
imageId: 0x53563636
# Units come before all that is measured in them, and a controlword acts on the values that came with it.
firstHooks: [applyUnits]
lastHooks: [applyCompareEnable, applyMode, applyControlword]
buses:
  ethercat:
    vendorName: Inovance
    type: InoSV660N
    name: SV660_1Axis_00912
    group: InoServo
    groupName: Servo Drives
    revision: 0x00010000
    syncManagers: [0x1000, 0x1400, 0x1800, 0x1C00]
    mailboxBytes: 256
    eepromBytes: 2048
    configuration: "800C42EEC80000000000"
    eoeDetails: 2
    startup: [{ index: 0x6060, sub: 0, value: 8 }]
    timeouts_ms: { preOp: 3000, op: 9000, backToInit: 5000, backToSafeOp: 200, request: 100, response: 2000 }
