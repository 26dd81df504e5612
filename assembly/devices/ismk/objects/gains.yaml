groups:
  60F9h: Speed loop
  60FBh: Position loop
  250Bh: Further notches
shared:
  - &gain { drives: applyGains }
  - &filter { drives: applyFilters }
objects:
  - { id: [60F9h:01, 2340h:04, 2340h:07, 2340h:0A], key: speedGain, name: "Speed gain Kvp of set {n}", range: [1, 32767], default: [4, 4, 4, 4], modbus: [0x6310], <<: *gain, help: "The current is Kvp times the speed error over 2^18. The default gives the bare motor about 30 Hz." }
  - { id: [60F9h:02, 2340h:05, 2340h:08, 2340h:0B], key: integralGain, name: "Integral gain Kvi of set {n}", range: [0, 1023], modbus: [0x6320], <<: *gain, help: The integral time is Kvp over Kvi milliseconds. }
  - { id: [60FBh:01, 2340h:06, 2340h:09, 2340h:0C], key: positionGain, name: "Position gain Kpp of set {n}", type: i16, range: [0, 32767], default: [1000, 1000, 1000, 1000], modbus: [0x6810], <<: *gain, help: 103 times the bandwidth in Hz. }
  - { id: 60F9h:07, key: fineIntegralGain, name: Integral gain in 32nds, range: [0, 32767], default: 2, modbus: 0x6370, <<: *gain, help: Adds to Kvi in every set. }
  - { id: 60F9h:09, key: switchesGains, name: Automatic gain switching, type: u8, options: { 0: "Off", 1: "Set 1 in motion, set 2 at rest" }, modbus: 0x6390 }
  - { id: 60F9h:28, key: gainSet, name: Gain set in use, type: u8, range: [0, 3], stored: false, modbus: 0x6580, <<: *gain, help: "0 is the first. The gain set inputs and 60F9h:09 overwrite it." }
  - { id: 60FBh:02, key: speedFeedforward, name: Speed feedforward, type: i16, unit: 1/256, range: [0, 1024], default: 256, modbus: 0x6820, <<: *gain }
  - { id: 60FBh:03, key: accelerationFeedforward, name: Acceleration feedforward, type: i16, range: [1, 32767], default: 32767, modbus: 0x6830, <<: *gain, help: "A divisor: smaller is stronger, and 32767 is off." }
  - { id: 2FF0h:0A, key: speedBandwidth, name: Speed loop bandwidth, unit: Hz, range: [0, 700], everyWrite: true, modbus: 0x29A0, drives: takeSpeedBandwidth, shows: speedBandwidth, help: "60F9h:01 in other units." }
  - { id: 2FF0h:19, key: wholeIntegralGain, name: Whole integral gain in 32nds, range: [0, 16384], everyWrite: true, modbus: 0x2A90, drives: takeWholeIntegralGain, shows: wholeIntegralGain, help: "Reads 32 times 60F9h:02 plus 60F9h:07. A write clears the first and sets the second." }
  - { id: 2FF0h:1A, key: speedFeedforwardShare, name: Speed feedforward share, unit: 0.1 %, range: [0, 4000], everyWrite: true, modbus: 0x2AA0, drives: takeSpeedFeedforwardShare, shows: speedFeedforwardShare, help: "60FBh:02 in other units." }
  - { id: 2FF0h:1B, key: accelerationFeedforwardShare, name: Acceleration feedforward share, unit: 0.1 %, range: [0, 4000], everyWrite: true, modbus: 0x2AB0, drives: takeAccelerationFeedforwardShare, shows: accelerationFeedforwardShare, help: "60FBh:03 in other units." }
  - { id: [60F9h:03, 250Bh:01, 250Bh:02, 250Bh:03], key: notchFrequency, name: "Notch {n}", unit: Hz, range: [100, 2000], default: [550, 550, 550, 550], modbus: [0x6330], <<: *filter }
  - { id: 60F9h:04, key: notchControl, name: Notch control, type: u8, modbus: 0x6340, <<: *filter, help: "Bits 0 and 1: no notch, the first, the first two, or all four. Bit 7, while the drive is enabled, shakes the motor, sets the first two notches from the spectrum, and clears itself. The spectrum is of the current demand, or with bit 4 of the current, or with bit 5 of the speed." }
  - { id: 60F9h:05, key: speedFilter, name: Speed feedback filter, type: u8, range: [0, 45], default: 7, modbus: 0x6350, <<: *filter, help: Its corner is 100 Hz plus 20 Hz times this. }
  - { id: 60F9h:06, key: speedFeedback, name: Speed feedback mode, type: u8, options: { 0: Second-order filter, 1: No filter, 2: Observer, 4: First-order filter, 10: Second-order and demand filter, 11: Demand filter, 12: Observer and demand filter, 14: First-order and demand filter, 128: As 0, 129: As 1, 130: As 2, 132: As 4, 138: As 10, 139: As 11, 140: As 12, 142: As 14 }, modbus: 0x6360, <<: *filter, help: "Bit 7 changes nothing, for the loops always run at 16 kHz. The observer needs a true 5F14h." }
  - { id: 60F9h:08, key: integralLimit, name: Speed integral limit, type: i32, unit: 1/32768 of the peak current, range: [0, 32768], default: 32768, modbus: 0x6380, <<: *filter }
  - { id: 60F9h:15, key: outputFilter, name: Output filter, type: u8, range: [1, 127], default: 1, modbus: 0x6450, <<: *filter, help: "Its corner is about 2546 Hz over this, and 1 is off." }
  - { id: 60FBh:05, key: smoothing, name: Position command average, unit: ms, range: [1, 255], default: 1, change: disabled, modbus: 0x6850, drives: applySmoothing, help: 1 is off. }
  - { id: 2340h:10, key: onlineTuning, name: Online tuning, type: u8, default: 12, help: "Bit 0 finds the inertia from the master's moves, and clears itself when the result is steady. Then bit 1 scales Kvp and Kvi to keep the bandwidth, and bit 2 sets the acceleration feedforward. Bits 4 and 5 leave out forward and reverse motion." }
  - { id: 5F14h, key: inertiaRatio, name: Load inertia over rotor inertia, unit: "0.01", range: [0, 30000], <<: *gain, help: "Tuning sets it. It scales 2FF0h:0A, 2FF0h:1B and the observer, and no gain. The manual gives no address for it." }
