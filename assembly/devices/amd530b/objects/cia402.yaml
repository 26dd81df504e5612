groups: { 6099h: Homing speeds }
shared:
  - &position { type: i32, unit: pulses, pdo: tx }
  - &velocity { type: i32, unit: pulses/s }
  - &speed { type: u32, unit: pulses/s, pdo: rx, drives: applyProfile }
  - &rate { type: u32, unit: pulses/s², pdo: rx, drives: applyProfile }
  - &modes { 1: Profile position, 3: Profile velocity, 6: Homing, 8: Cyclic synchronous position, 9: Cyclic synchronous velocity }
objects:
  - { id: 603Fh, name: Error code, pdo: tx, shows: errorCode }
  - { id: 6040h, key: controlword, name: Controlword, pdo: rx, stored: false, drives: applyControlword }
  - { id: 6041h, name: Statusword, pdo: tx, shows: statusword }
  - id: 605Ah
    key: quickStopOption
    name: Quick stop option code
    type: i16
    options:
      0: At once, then disabled
      1: Ramp at 6084h, then disabled
      2: Ramp at 6085h, then disabled
      3: Ramp at 60C6h, then disabled
      4: At once, then disabled
      5: Ramp at 6084h, then held
      6: Ramp at 6085h, then held
      7: Ramp at 60C6h, then held
      8: At once, then held
    default: 2
    drives: applyProfile
    help: For the emergency stop input too. Each stop passes through the command filter.
  - { id: 6060h, key: mode, name: Modes of operation, type: i8, pdo: rx, options: { 0: "None: hold position", <<: *modes }, default: 8, drives: applyMode }
  - { id: 6061h, name: Modes of operation display, type: i8, pdo: tx, shows: modeDisplay }
  - { id: 6062h, name: Position demand value, <<: *position, shows: positionDemand, help: Before the command filter. }
  - { id: 6063h, name: Position actual internal value, <<: *position, unit: counts, shows: internalPosition, help: "Encoder counts in closed loop, and pulses in open loop." }
  - { id: 6064h, name: Position actual value, <<: *position, shows: positionActual, help: "In open loop this is where the field is, not the shaft." }
  - { id: 6065h, key: followingWindow, name: Following error window, type: u32, unit: pulses, pdo: rx, default: 0xFFFFFFFF, drives: applyFollowing, help: It only sets statusword bit 13. The alarm's limit is 2030h. }
  - { id: 6066h, key: followingTime, name: Following error time out, unit: ms, pdo: rx, drives: applyFollowing }
  - { id: 606Bh, name: Velocity demand value, <<: *velocity, pdo: tx, shows: velocityDemand }
  - { id: 606Ch, name: Velocity actual value, <<: *velocity, pdo: tx, shows: velocityActual }
  - { id: 607Ah, key: targetPosition, name: Target position, <<: *position, pdo: rx, everyWrite: true, drives: takePosition }
  - { id: 607Ch, key: homeOffset, name: Home offset, <<: *position, pdo: rx, drives: applyProfile, help: The position that home gets. }
  - { id: 6080h, key: maxSpeed, name: Max motor speed, <<: *speed, default: 833333, help: It limits every mode. }
  - { id: 6081h, key: profileSpeed, name: Profile velocity, <<: *speed }
  - { id: 6083h, key: acceleration, name: Profile acceleration, <<: *rate, help: &zero "With 0, profile position refuses to move, and the other modes have no ramp." }
  - { id: 6084h, key: deceleration, name: Profile deceleration, <<: *rate, help: *zero }
  - { id: 6085h, key: quickDeceleration, name: Quick stop deceleration, <<: *rate, help: For limit switches and lost communication too. 0 is no ramp. }
  - id: 6098h
    key: homingMethod
    name: Homing method
    type: i8
    pdo: rx
    range: [0, 35]
    default: 1
    drives: applyProfile
    help: 17 to 30 and 35. In closed loop also 1 to 14, 33 and 34, which end on the index.
  - { id: 6099h:01, key: homingSearchSpeed, name: Speed during search for switch, <<: *speed, range: [1, 0xFFFFFFFF], default: 83333 }
  - { id: 6099h:02, key: homingApproachSpeed, name: Speed during search for zero, <<: *speed, range: [1, 0xFFFFFFFF], default: 41666 }
  - { id: 609Ah, key: homingAcceleration, name: Homing acceleration, <<: *rate, default: 833333 }
  - { id: 60B1h, key: velocityOffset, name: Velocity offset, <<: *velocity, pdo: rx, stored: false, drives: setVelocityTargets, help: Adds to 60FFh. }
  - { id: 60C5h, key: maxAcceleration, name: Max acceleration, <<: *rate, range: [1, 0xFFFFFFFF], default: 0xFFFFFFFF }
  - { id: 60C6h, key: maxDeceleration, name: Max deceleration, <<: *rate, range: [1, 0xFFFFFFFF], default: 0xFFFFFFFF }
  - { id: 60F4h, name: Following error actual value, <<: *position, shows: lagInPulses, help: From the command after its filter. Always 0 in open loop. }
  - { id: 60FFh, key: targetVelocity, name: Target velocity, <<: *velocity, pdo: rx, everyWrite: true, drives: takeVelocity }
  - { id: 6502h, name: Supported drive modes, type: u32, value: 421 }
