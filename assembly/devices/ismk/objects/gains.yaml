groups:
  60F9h: Speed loop
  60FBh: Position loop
shared:
  - &gain { drives: applyGains }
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
