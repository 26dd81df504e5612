# One pass at 3000 rpm, at which a control period is 31 um of travel. The touch probe latches both edges
# of a mark, and position compare fires a camera at three points, each to within a micrometre.
version: 1
title: Touch probe and position compare
device: sv660n
travelPerTurn: 10 mm
machine: { probe_rev: [10, 11.5], inertiaRatio: 1 }
parameters:
  607Fh: 838860800 # 6000 rpm
  H03-10: 38 # DI5 is touch probe 1
  H04-00: 25 # DO1 is the compare output
  H18-05: 50 # pulses of 5 ms
  H18-08: 3 # three points, in 2^23 units a turn, each taken upward
  H19-00: 125829120 # 150 mm
  H19-02: 1
  H19-03: 167772160 # 200 mm
  H19-05: 1
  H19-06: 209715200 # 250 mm
  H19-08: 1
signals: [60B9h]
steps:
  - enable
  - home: 35
  - label: Arm the probe for both edges, and start comparing
    write: { 60B8h: 0x0031, H18-00: 1 }
  - move: { to: 300 mm, speed: 500 mm/s, acceleration: 5000 mm/s2 }
  - expect: { 60BAh: 100 +- 0.001 mm, 60BBh: 115 +- 0.001 mm }
  - expect: { output1Pulses: 3, output1Position: 250 +- 0.001 mm }
  - disable
