groups: { 2002h: Basic control, 2005h: Position control, 2006h: Speed control, 2007h: Torque control, 200Dh: Commands }
shared:
  - &brake { unit: ms, drives: applyBrake }
  - &command { change: disabled, stored: false }
  - &torque { unit: 0.1 %, range: [0, 4000] }
  - &speedLimit { unit: rpm, range: [0, 6000], drives: applyProfile }
objects:
  - { id: H02-00, key: controlSource, name: Control mode, options: { 0: Local speed, 1: Local position, 2: Local torque, 9: EtherCAT }, default: 9, change: disabled, drives: applyMode, help: "In a local mode the enable input runs the motor and the controlword is ignored. The drive has no pulse input, so local position mode holds the position." }
  - { id: H02-01, key: absoluteMode, name: Absolute system, options: { 0: Incremental, 1: Absolute linear, 2: Absolute rotary, 3: Absolute linear without the overflow fault, 4: Absolute within one turn }, change: disabled, effect: power-on }
  - { id: H02-02, key: isReversed, name: Forward direction, options: { 0: Anticlockwise, 1: Clockwise }, change: disabled, effect: power-on, help: "After a change, an absolute axis must be homed again." }
  - { id: H02-07, key: overtravelOption, name: Stop mode at a limit, options: { 0: "Coast, then free", 1: "Zero speed, then locked", 2: "Zero speed, then free", 3: "Ramp at 6085h, then free", 4: "Ramp at 6085h, then locked", 5: "Dynamic brake, then free", 6: "Dynamic brake, held", 7: Only warn }, default: 1, change: disabled, drives: applyStops, help: "With the holding brake in use, all act as 4." }
  - { id: H02-08, key: severeFaultOption, name: Stop mode on a class 1 fault, options: { 0: "Coast, then free", 1: "Dynamic brake, then free", 2: "Dynamic brake, held" }, default: 2, change: disabled, drives: applyStops, help: "With the holding brake in use, all act as 2." }
  - { id: H02-09, key: brakeReleaseTime, name: Delay from brake release to the first move, range: [0, 500], default: 250, <<: *brake }
  - { id: H02-10, key: brakeEngageTime, name: Delay from brake closing to power off, range: [50, 1000], default: 150, <<: *brake }
  - { id: H02-11, key: brakeSpeed, name: Speed below which the brake closes, range: [20, 3000], default: 30, <<: *brake, unit: rpm }
  - { id: H02-12, key: brakeWait, name: Longest wait for that speed, range: [1, 1000], default: 500, <<: *brake }
  - { id: H02-14, key: standstillSpeed, name: Speed that counts as standstill, range: [1, 6000], default: 10, <<: *brake, unit: rpm }
  - { id: H02-15, key: hidesWarnings, name: Warnings on the display, options: { 0: Shown, 1: Not shown } }
  - { id: H02-16, key: usesBrake, name: Holding brake control, options: { 0: "Off", 1: "On" }, drives: applyStops, help: Starts at 1 if the motor has a brake. }
  - { id: H02-20, name: Dynamic brake relay delay, unit: ms, range: [30, 30000], default: 30, inert: "The bridge shorts the windings itself, so there is no relay to wait for." }
  - { id: H02-21, key: smallestResistor, name: Smallest braking resistor, unit: ohm, access: ro, default: 40 }
  - { id: H02-22, key: builtInResistorPower, name: Built-in braking resistor's power, unit: W, access: ro }
  - { id: H02-23, key: builtInResistance, name: Built-in braking resistor, unit: ohm, access: ro }
  - { id: H02-24, key: resistorCooling, name: Share of its rating that the resistor can shed, unit: "%", range: [10, 100], default: 30, drives: applyResistor }
  - { id: H02-25, key: resistorChoice, name: Braking resistor, options: { 0: Built in, 1: External in still air, 2: External with a fan, 3: None }, default: 3, drives: applyResistor, help: Starts at 0 if the drive has a resistor built in. A fan adds two thirds to H02-24. }
  - { id: H02-26, key: externalResistorPower, name: External braking resistor's power, unit: W, range: [1, 65535], default: 40, drives: applyResistor }
  - { id: H02-27, key: externalResistance, name: External braking resistor, unit: ohm, range: [15, 1000], default: 50, drives: applyResistor }
  - { id: H02-30, key: password, name: Panel password, access: wo, help: "If not 0, the keys change nothing until it has been entered here. The bus needs no password." }
  - { id: H02-31, key: initialise, name: Initialise, options: { 0: Idle, 1: Restore the factory settings, 2: Clear the fault history }, <<: *command }
  - { id: H02-32, key: runningMonitor, name: Monitor to display while turning, range: [0, 99], default: 50, help: "Its number in group H0B. With a number that no monitor has, the status stays." }
  - { id: H02-35, key: displayRate, name: Display refresh rate, unit: Hz, range: [0, 20], help: 0 shows every change. }
  - { id: H02-41, name: Maker's password, access: wo, stored: false, inert: No parameter is hidden behind it. }

  - { id: H05-30, key: localHoming, name: Local homing, options: { 0: Idle, 6: Make the present position home }, stored: false, help: The position becomes H05-36. }
  - { id: H05-35, key: homingTimeLimit, name: Homing time limit, unit: 0.1 s, default: 50000, drives: applyHoming, help: 0 is no limit. }
  - { id: H05-36, key: localHomeOffset, name: Local home offset, type: i32, unit: units, range: [-1073741824, 1073741824] }
  - { id: H05-46, key: originLow, name: "Absolute position offset, low half", type: u32, unit: counts, change: disabled, effect: power-on, help: The encoder's position at the machine's zero. Homing sets and stores it. }
  - { id: H05-48, key: originHigh, name: "Absolute position offset, high half", type: i32, unit: counts, change: disabled, effect: power-on }
  - { id: H05-50, key: rotaryMotorTurns, name: "Rotary gear: motor turns", range: [1, 65535], default: 1, change: disabled, drives: applyUnits }
  - { id: H05-51, key: rotaryLoadTurns, name: "Rotary gear: load turns", range: [1, 65535], default: 1, change: disabled, drives: applyUnits }
  - { id: H05-52, key: loadTurnLow, name: "Counts in a turn of the load, low half", type: u32, unit: counts, change: disabled, drives: applyUnits, help: "Unless both halves are 0, they replace H05-50 and H05-51." }
  - { id: H05-54, key: loadTurnHigh, name: "Counts in a turn of the load, high half", type: u32, unit: counts, range: [0, 127], change: disabled, drives: applyUnits }

  - { id: H06-03, key: localSpeed, name: Local speed target, type: i16, unit: rpm, range: [-6000, 6000], default: 200, drives: applyLocalTargets }
  - { id: H06-05, key: localAccelerationTime, name: Local time from 0 to 1000 rpm, unit: ms, drives: applyLocalTargets }
  - { id: H06-06, key: localDecelerationTime, name: Local time from 1000 rpm to 0, unit: ms, drives: applyLocalTargets }
  - { id: H06-08, key: forwardSpeedLimit, name: Forward speed limit, <<: *speedLimit, default: 6000, help: For the velocity modes. }
  - { id: H06-09, key: reverseSpeedLimit, name: Reverse speed limit, <<: *speedLimit, default: 6000 }
  - { id: H06-10, key: quickDecelerationScale, name: Factor on 6085h, options: { 0: "1", 1: "10", 2: "100" }, change: disabled, drives: applyProfile }
  - { id: H06-12, key: jogRampTime, name: Jog time from 0 to 1000 rpm, unit: ms, default: 10 }
  - { id: H06-16, key: rotationSpeed, name: Speed that counts as rotation, unit: rpm, range: [0, 1000], default: 20 }

  - { id: H07-03, key: localTorque, name: Local torque target, type: i16, unit: 0.1 %, range: [-4000, 4000], drives: applyLocalTargets }
  - { id: H07-09, key: forwardTorqueLimit, name: Forward torque limit, <<: *torque, default: 3500, drives: applyTorqueLimits }
  - { id: H07-10, key: reverseTorqueLimit, name: Reverse torque limit, <<: *torque, default: 3500, drives: applyTorqueLimits }
  - { id: H07-15, key: emergencyTorque, name: Emergency stop torque, <<: *torque, default: 1000, drives: applyStops }
  - { id: H07-19, key: localForwardSpeed, name: Forward speed limit in local torque mode, <<: *speedLimit, default: 3000, drives: applyLocalTargets }
  - { id: H07-20, key: localReverseSpeed, name: Reverse speed limit in local torque mode, <<: *speedLimit, default: 3000, drives: applyLocalTargets }
  - { id: H07-21, key: torqueReachedBase, name: "Torque reached: base", <<: *torque, drives: applyWindows }
  - { id: H07-22, key: torqueReachedOn, name: "Torque reached: on above the base by", <<: *torque, default: 200, drives: applyWindows }
  - { id: H07-23, key: torqueReachedOff, name: "Torque reached: off below the base plus", <<: *torque, default: 100, drives: applyWindows }

  - { id: H0D-00, key: restart, name: Software reset, options: { 0: Idle, 1: Restart }, <<: *command }
  - { id: H0D-01, key: faultReset, name: Fault reset, options: { 0: Idle, 1: Reset }, <<: *command }
  - { id: H0D-03, key: findAngle, name: Find the encoder's angle, options: { 0: Idle, 1: Start }, <<: *command, help: "The shaft turns by up to four electrical cycles, so it must be free. The result goes into the encoder, and this returns to 0." }
  - { id: H0D-04, key: encoderMemory, name: Encoder memory, options: { 0: Idle, 1: Write the angle, 2: Read the angle }, <<: *command }
  - { id: H0D-05, key: emergencyStop, name: Emergency stop, options: { 0: Released, 1: Stop as 605Ch says }, stored: false }
  - { id: H0D-08, key: positionJogSpeed, name: Position jog speed, unit: rpm, access: hidden, range: [0, 6000], default: 200, stored: false }
  - { id: H0D-11, key: speedJogSpeed, name: Speed jog speed, unit: rpm, access: hidden, range: [0, 6000], default: 200, stored: false }
  - { id: H0D-12, key: balanceCurrents, name: Measure the current sensors' zero, options: { 0: Idle, 1: Start }, stored: false, help: It waits until the motor is unpowered and at rest. }
  - { id: H0D-20, key: encoderReset, name: Absolute encoder reset, options: { 0: Idle, 1: Clear its faults, 2: Clear its faults and its turn count }, <<: *command }

  - { id: H0E-01, key: saveOnWrite, name: What a bus write stores, options: { 0: Nothing, 1: The 2000h objects, 2: The 6000h objects, 3: Both }, default: 3, help: Process data is never stored. The keys always store. }

  - { id: "5F00h:01-50", key: faultHistory, name: Fault history, type: i32, access: hidden }
  - { id: "5F01h:01", key: uptime, name: Time under power, type: u32, access: hidden }
  - { id: "5F01h:02", key: referenceLow, name: "Absolute reference, low half", type: u32, access: hidden }
  - { id: "5F01h:03", key: referenceHigh, name: "Absolute reference, high half", type: i32, access: hidden }
  - { id: "5F01h:04", key: wasHomed, name: Homed in an absolute mode, type: bool, access: hidden }
  - { id: "5F01h:05", key: wasReversed, name: H02-02 at that homing, type: bool, access: hidden }
