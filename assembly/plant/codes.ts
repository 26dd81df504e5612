// The numbers that the plant and its host share. They are private to the two.

/** What the host writes before it calls `configure`. Currents are amplitudes. */
export enum Setting {
  Substeps,

  Phases,
  PolePairs,
  Resistance_ohm,
  Inductance_H,
  /** The magnets' flux through one phase. */
  Flux_Wb,
  /** One over the current at which the torque constant has fallen by the root of two. */
  Saturation_per_A,
  /** The rotor's electrical angle at position 0, and -1 if it falls as the shaft advances. */
  Angle_cycles,
  FieldSense,
  Cogging_Nm,
  CoggingCycles_per_rev,
  /** An `OpenPhase`. */
  OpenPhase,

  DeadTime_s,
  /** Below this current a leg cannot swing its own capacitance within the dead time. */
  SoftCurrent_A,
  TripCurrent_A,
  /** In series with each phase while the windings are shorted. */
  DynamicBrake_ohm,
  PhaseShort,
  EarthShort,

  Supply_V,
  /** 0 while the supply is off. */
  SupplyConductance_S,
  SupplySinks,
  Capacitance_F,
  BleederConductance_S,
  ResistorConductance_S,

  RotorInertia_kgm2,
  RotorFriction_Nm,
  RotorViscous_Nms,
  LoadInertia_kgm2,
  Friction_Nm,
  Breakaway_Nm,
  Viscous_Nms,
  ExternalTorque_Nm,
  /** 0 for a rigid load. */
  CouplingStiffness_Nm_rad,
  CouplingDamping_Nms,
  Backlash_rev,
  /** 0 for no arm. */
  ArmInertia_kgm2,
  ArmStiffness_Nm_rad,
  ArmDamping_Nms,
  NegativeStop_rev,
  PositiveStop_rev,
  IsHeld,
  HeldSpeed_rpm,
  BrakeTorque_Nm,
  BrakeEngage_s,
  BrakeRelease_s,

  Ambient_C,
  WindingRise_K_W,
  WindingTime_s,
  HeatsinkRise_K_A2,
  HeatsinkTime_s,
  /** NaN leaves the temperature to its model. */
  HeldWinding_C,
  HeldHeatsink_C,

  CurrentRange_A,
  CurrentNoise_A,
  EncoderKind,
  EncoderCounts,
  EncoderSlip_rev,
  EncoderUnplugged,
  EncoderErrorRate,
  /** `Pin` bits that stand whatever the plant does. */
  StandingPins,

  Count,
}

export enum OpenPhase {
  None,
  U,
  V,
  W,
  All,
}

/** The truth, for `read`. Energies count from the first power-on. */
export enum Reading {
  Position_rev,
  Speed_rpm,
  Torque_Nm,
  LoadPosition_rev,
  LoadSpeed_rpm,
  ArmPosition_rev,
  CurrentU_A,
  CurrentV_A,
  Bus_V,
  Winding_C,
  Heatsink_C,
  BrakeHolds,
  Inputs,
  Outputs,
  Actuators,
  PulsesLeft,
  /** Put in by the supply, and by the external torque and the dynamometer. */
  Supplied_J,
  ExternalWork_J,
  /** Turned to heat. */
  Copper_J,
  Friction_J,
  Resistors_J,
  /** Held now. `Elastic_J` has what went into springs, their dampers and cogging. */
  Kinetic_J,
  Magnetic_J,
  Capacitor_J,
  Elastic_J,
}

/** Where a recorded channel comes from. */
export enum Source {
  Reading,
  Signal,
  Position,
  /** The item is the index times 256, plus the subindex. */
  Object,
}

export const RECORDER_CHANNELS = 64;
export const RECORDER_VALUES = 4096;
export const INPUT_COUNT = 8;
