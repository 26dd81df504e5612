# Three axes for csp_move.c. Each homes on the index before its switch: at 1, 0 and -1 turns.
axes:
  - device: sv660n
    machine: { start_rev: 0.2, homeSwitch_rev: [1.4, 3], inertiaRatio: 1, friction_Nm: 0.02 }
  - device: sv660n
    machine: { start_rev: 1.1, homeSwitch_rev: [0.5, 3], inertiaRatio: 1, friction_Nm: 0.02 }
  - device: sv660n
    machine: { start_rev: -1.7, homeSwitch_rev: [-0.6, 3], inertiaRatio: 1, friction_Nm: 0.02 }
