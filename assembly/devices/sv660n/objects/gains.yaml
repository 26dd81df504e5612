groups: { 2008h: Gains }
shared:
  - &gain { drives: applyGains }
  - &feedforward { drives: applyFeedforward }
objects:
  - { id: H05-19, key: speedFeedforwardSource, name: Speed feedforward source, options: { 0: None, 1: Internal, 2: 60B1h }, default: 1, change: disabled, <<: *feedforward }
  - { id: H06-11, key: torqueFeedforwardSource, name: Torque feedforward source, options: { 0: None, 1: Internal, 2: 60B2h }, default: 1, <<: *feedforward }
  - { id: H06-13, key: speedFeedforwardSmoothing, name: Speed feedforward smoothing, unit: us, range: [0, 2000], <<: *feedforward, help: Adds to H08-18. }
  - { id: H07-05, key: torqueFilter, name: Torque filter time, unit: 0.01 ms, range: [0, 3000], default: 79, <<: *gain }
  - { id: H08-00, key: speedGain, name: Speed gain, unit: 0.1 Hz, range: [1, 20000], default: 400, <<: *gain, help: The speed loop's crossover frequency when H08-15 is right. }
  - { id: H08-01, key: integralTime, name: Speed integral time, unit: 0.01 ms, range: [15, 51200], default: 1989, <<: *gain, help: 51200 turns the integral off. }
  - { id: H08-02, key: positionGain, name: Position gain, unit: 0.1 /s, range: [1, 20000], default: 640, <<: *gain, help: The steady lag is the speed over this gain. }
  - { id: H08-15, key: inertiaRatio, name: Load inertia over rotor inertia, unit: "0.01", range: [0, 12000], default: 100, <<: *gain }
  - { id: H08-18, key: speedFeedforwardFilter, name: Speed feedforward filter time, unit: 0.01 ms, range: [0, 6400], default: 50, <<: *feedforward }
  - { id: H08-19, key: speedFeedforwardGain, name: Speed feedforward gain, unit: 0.1 %, range: [0, 1000], <<: *feedforward }
  - { id: H08-20, key: torqueFeedforwardFilter, name: Torque feedforward filter time, unit: 0.01 ms, range: [0, 6400], default: 50, <<: *feedforward }
  - { id: H08-21, key: torqueFeedforwardGain, name: Torque feedforward gain, unit: 0.1 %, range: [0, 3000], <<: *feedforward }
