# The PLC program of the SV660N manual's first application example. As a PLC does, the rig plans each
# move itself and sends a target every millisecond. The manual names no load: this is a belt axis.
version: 1
title: Three PLC moves on a 400 W axis
device: sv660n
motor: MS1H1-40B30CB
travelPerTurn: 60 mm # so 1 mm/s is 1 rpm
machine: { inertiaRatio: 4, friction_Nm: 0.05 }
parameters:
  H08-15: 400 # the inertia ratio, in hundredths
  607Fh: 838860800 # 6000 rpm. The default, 750 rpm, would slow the last move in profile position mode.
steps:
  - enable
  - move: { to: 1000 mm, speed: 200 mm/s, acceleration: 200 mm/s2, mode: csp }
  - move: { to: 2000 mm, speed: 400 mm/s, acceleration: 400 mm/s2, mode: csp }
  - move: { to: 0 mm, speed: 1000 mm/s, acceleration: 1000 mm/s2, mode: csp }
  - expect: { loadPosition: 0 +- 0.05 mm }
  - disable
