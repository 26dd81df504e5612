# A ball screw behind a springy coupling, on the factory's gains: it settles slowly, and sings at higher gains.
#   servocore bode examples/tuning.yaml     shows the resonance and the poor phase margin
#   servocore tune examples/tuning.yaml     writes out/tuning/tuned.yaml
# Then add the line below, and compare the settling time that `servocore run` reports.
#   parameterFile: ../out/tuning/tuned.yaml
version: 1
title: A resonant axis to tune
device: sv660n
travelPerTurn: 10 mm
machine: { inertiaRatio: 9, resonance_Hz: 600, friction_Nm: 0.05 }
steps:
  - enable
  - move: { by: 10 mm, speed: 100 mm/s, acceleration: 1000 mm/s2, mode: csp, window: 7 um }
  - expect: { loadPosition: 10 +- 0.01 mm, fault: none }
