# A hanging load of about half the rated torque. The drive holds its position before it opens the holding
# brake, and closes the brake before it lets go, so the load does not drop.
version: 1
title: A vertical axis with a holding brake
device: sv660n
travelPerTurn: 10 mm
machine: { brake: true, externalTorque_Nm: -0.6, inertiaRatio: 3, friction_Nm: 0.03 }
parameters:
  H08-15: 300 # the inertia ratio, in hundredths
steps:
  - wait: 100 ms
  - enable
  - expect: { loadPosition: 0 +- 0.01 mm, torque: 0.6 +- 0.06 Nm }
  - move: { to: 100 mm, speed: 100 mm/s, acceleration: 1000 mm/s2 }
  - disable
  - wait: 0.5 s
  - label: The brake holds the load
    expect: { loadPosition: 100 +- 0.01 mm, torque: 0 +- 0.01 Nm }
  - enable
  - label: Lower it, and press the quick stop on the way
    move: { to: 0 mm }
    background: true
  - wait: { until: { position: below 50 mm } }
  - quickStop
  - wait: 0.5 s
  - expect: { state: switch on disabled, shaftSpeed: 0 +- 0.1 rpm, loadPosition: 45 to 50 mm }
