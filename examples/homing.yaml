# Homing on a ball screw. The axis starts past its home switch, so method 7 turns round at the positive
# limit, comes back over the switch and takes the first index pulse beyond it.
version: 1
title: Homing from the wrong side of the switch
device: sv660n
travelPerTurn: 10 mm
machine:
  start_rev: 8.3
  homeSwitch_rev: [3.4, 5.5]
  limitSwitches_rev: [-2, 12]
  inertiaRatio: 2
  friction_Nm: 0.05
parameters:
  H08-15: 200 # the inertia ratio, in hundredths
  H03-06: 31 # DI3 is the home switch
steps:
  - enable
  - home: { method: 7, speed: 50 mm/s, approachSpeed: 5 mm/s, acceleration: 500 mm/s2 }
  - wait: 100 ms
  - label: The drive's zero is on the index pulse at 3 turns
    expect: { position: 0 +- 0.001 mm, shaftPosition: 3 +- 0.0001 rev, 6041h: bit 15 on }
  - move: { to: 60 mm, speed: 100 mm/s, acceleration: 1000 mm/s2 }
  - expect: { shaftPosition: 9 +- 0.001 rev }
  - disable
