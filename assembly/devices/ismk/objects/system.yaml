groups:
  1010h: Store parameters
  1011h: Restore default parameters
  2605h: Error masks
  2610h: Newest fault
  2611h: Fault 2 of the history
  2612h: Fault 3 of the history
  2613h: Fault 4 of the history
  2614h: Fault 5 of the history
  2615h: Fault 6 of the history
  2616h: Fault 7 of the history
  2617h: Fault 8 of the history
  2FF0h: Storage and short forms
shared:
  - &order { stored: false, check: checkOrder }
  - &past { access: ro, stored: true }
objects:
  - { id: 1001h, name: Error register, type: u8, pdo: tx, shows: errorRegister }
  - { id: 1010h:01, key: saveAll, name: Save all parameters, type: u32, default: 1, <<: *order, help: Write 0x65766173. }
  - { id: 1010h:02, key: saveCommunication, name: Save communication parameters, type: u32, default: 1, <<: *order, help: Write 0x65766173. }
  - { id: 1011h:01, key: restoreAll, name: Restore all defaults, type: u32, default: 1, <<: *order, help: Write 0x64616F6C. The defaults are in force after a restart. }

  - { id: 2601h, name: Error word, pdo: tx, modbus: 0x1F00, shows: errorWord, help: "A bit for each fault that stands: 020.0 is 0x0200. Bit 0 says that 2602h has one." }
  - { id: 2602h, name: Second error word, pdo: tx, modbus: 0x2000, shows: secondErrorWord, help: The faults whose codes start with 2. }
  - { id: [2605h:01, 2605h:04], key: errorMask, name: "Mask of error word {n}", default: [0xFFFF, 0xFFFF], drives: applyErrorMasks, help: "A fault whose bit is 0 is ignored. Those of the encoder, overvoltage, a short, the memory and the board cannot be." }
  - { id: [2605h:02, 2605h:05], key: enabledHistoryMask, name: "History mask of error word {n} while enabled", default: [0xFBFF, 0xF1FF] }
  - { id: [2605h:03, 2605h:06], key: disabledHistoryMask, name: "History mask of error word {n} while disabled", default: [0, 0x003F] }
  - { id: 2605h:07, name: Error details, shows: errorDetails, help: The faults whose codes start with 3. }
  - { id: [2610h:01, 2611h:01, 2612h:01, 2613h:01, 2614h:01, 2615h:01, 2616h:01, 2617h:01], key: pastErrors, name: Error word, type: u16, <<: *past }
  - { id: [2610h:02, 2611h:02, 2612h:02, 2613h:02, 2614h:02, 2615h:02, 2616h:02, 2617h:02], key: pastVoltage, name: Bus voltage, type: u16, unit: V, <<: *past }
  - { id: [2610h:03, 2611h:03, 2612h:03, 2613h:03, 2614h:03, 2615h:03, 2616h:03, 2617h:03], key: pastSpeed, name: Speed, type: i16, unit: rpm, <<: *past }
  - { id: [2610h:04, 2611h:04, 2612h:04, 2613h:04, 2614h:04, 2615h:04, 2616h:04, 2617h:04], key: pastCurrent, name: Current, type: i16, unit: 1/2048 of the drive's peak current, <<: *past }
  - { id: [2610h:05, 2611h:05, 2612h:05, 2613h:05, 2614h:05, 2615h:05, 2616h:05, 2617h:05], key: pastTemperature, name: Heatsink temperature, type: i16, unit: °C, <<: *past }
  - { id: [2610h:06, 2611h:06, 2612h:06, 2613h:06, 2614h:06, 2615h:06, 2616h:06, 2617h:06], key: pastMode, name: Operation mode, type: i8, <<: *past }
  - { id: [2610h:07, 2611h:07, 2612h:07, 2613h:07, 2614h:07, 2615h:07, 2616h:07, 2617h:07], key: pastTime, name: Time under power, type: u32, unit: min, <<: *past }
  - { id: [2610h:08, 2611h:08, 2612h:08, 2613h:08, 2614h:08, 2615h:08, 2616h:08, 2617h:08], key: pastEnabled, name: Power stage was on, type: u8, <<: *past }
  - { id: [2610h:09, 2611h:09, 2612h:09, 2613h:09, 2614h:09, 2615h:09, 2616h:09, 2617h:09], key: pastSecondErrors, name: Second error word, type: u16, <<: *past }
  - { id: 2617h:FF, key: uptime, name: Time under power, type: u32, unit: s, access: hidden, stored: true }

  - { id: 2FF0h:01, key: controlOrder, name: Control parameters, type: u8, options: { 0: Nothing, 1: Save, 10: Set to defaults }, <<: *order, modbus: 0x2910, help: "All but the motor's. 10 needs a disabled drive, leaves the bus settings alone and saves nothing." }
  - { id: 2FF0h:03, key: motorOrder, name: Motor parameters, type: u8, options: { 0: Nothing, 1: Save }, <<: *order, modbus: 0x2930, help: "6410h and 3041h." }
  - { id: 2FF0h:09, key: targetSpeedRpm, name: Target speed in rpm, type: i16, unit: rpm, everyWrite: true, modbus: 0x2990, drives: takeSpeedRpm, shows: targetSpeedRpm, help: 60FFh in other units. }
  - { id: 2FF0h:0E, key: shortFollowingWindow, name: Largest following error in hundreds, unit: 100 inc, everyWrite: true, modbus: 0x29E0, drives: takeShortFollowingWindow, shows: shortFollowingWindow, help: 6065h in other units. }
  - { id: 2FF0h:10, name: Motor I2t load, type: u8, unit: "%", modbus: 0x2A00, shows: motorLoad }
  - { id: 2FF0h:11, name: Drive I2t load, type: u8, unit: "%", modbus: 0x2A01, shows: driveLoad }
  - { id: 2FFFh, key: restartOrder, name: Restart, options: { 0: Nothing, 43605: Restart (0xAA55) }, <<: *order, modbus: 0x2F00, help: "There is no boot loader, so 0x55AA is refused." }
