# A fault from its physical cause, and the way back. The shaft jams in the middle of a move, the
# following error passes its window and the drive trips.
version: 1
title: A jam, its fault and the recovery
device: sv660n
machine: { inertiaRatio: 1, friction_Nm: 0.02 }
steps:
  - write: { 6065h: 0.5 rev }
  - enable
  - move: { to: 20 rev, speed: 600 rpm, acceleration: 100 rev/s2 }
    background: true
  - wait: 0.5 s
  - label: Jam the shaft
    set: { heldSpeed_rpm: 0 }
  - wait: { until: { state: fault }, timeout: 1 s }
  - expect: { fault: EB00.0, 603Fh: 0x8611, display: EB00.0 }
  - wait: 200 ms
  - label: Free the shaft
    set: { heldSpeed_rpm: null }
  - reset
  - enable
  - move: 20 rev
  - expect: { shaftPosition: 20 +- 0.001 rev, fault: none }
  - disable
