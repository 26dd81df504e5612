groups: { 2090h: Current loop, 2091h: Speed loop }
shared:
  - &current { range: [1, 65535], drives: applyCurrentGains, help: The tuning at power-on replaces it. }
  - &gain { range: [1, 200], drives: applyGains }
objects:
  - { id: 2013h, label: P00.39, modbus: 0x0027, key: tunesCurrentLoop, name: Tune the current loop at power-on, options: { 0: "Off", 1: "On" }, default: 1, effect: power-on }
  - { id: 2090h:01, label: P00.17, modbus: 0x0011, key: currentGain, name: Current loop gain, unit: 0.1 V/A, default: 50, <<: *current }
  - { id: 2090h:02, label: P00.18, modbus: 0x0012, key: currentIntegralGain, name: Current loop integral gain, unit: 0.01 V/A a period, default: 3, <<: *current }
  - { id: 2090h:03, label: P00.19, modbus: 0x0013, name: Current loop anti-windup gain, range: [1, 65535], default: 250, inert: This current loop cannot wind up. }
  - { id: 2091h:01, label: P00.36, modbus: 0x0024, key: speedGain, name: Speed loop gain, unit: 40 rad/s, default: 15, <<: *gain, help: The crossover with the bare rotor. A load divides it by one plus the inertia ratio. }
  - { id: 2091h:02, label: P00.37, modbus: 0x0025, key: speedIntegralGain, name: Speed loop integral gain, unit: 2 /s, default: 15, <<: *gain, help: One over the integral time. }
  - { id: 2092h, label: P00.35, modbus: 0x0023, key: positionGain, name: Position loop gain, unit: 1/s, default: 55, <<: *gain }
