// The numbers by which a master talks to the tuner. docs/tuning.md describes its objects.

export const TUNER_ORDERS = 0x5f10;
export const TUNER_RESULTS = 0x5f11;

/** The subindexes of 5F10h. */
export enum Order {
  Job = 1,
  NegativeTravel_mrev = 2,
  PositiveTravel_mrev = 3,
  Direction = 4,
  Speed_rpm = 5,
  RampTime_ms = 6,
  Pause_ms = 7,
  PhaseMargin_deg = 8,
  GainMargin_dB = 9,
  Response = 10,
  Lowest_Hz = 11,
  Highest_Hz = 12,
  Excitation_permille = 13,
  Point = 14,
}

/** The subindexes of 5F11h. */
export enum Result {
  Stage = 1,
  Progress_percent = 2,
  Failure = 3,
  InertiaRatio_percent = 4,
  Friction_uNm = 5,
  Gravity_uNm = 6,
  Viscous_nNms = 7,
  Resonance_dHz = 8,
  Antiresonance_dHz = 9,
  Crossover_dHz = 10,
  PhaseMargin_ddeg = 11,
  GainMargin_cB = 12,
  Settling_us = 13,
  PeakError_urev = 14,
  PointCount = 15,
  /** Of the point that `Order.Point` chooses, each as the bits of a 32-bit float. */
  Frequency_Hz = 16,
  Real = 17,
  Imaginary = 18,
  Coherence = 19,
}

export enum Job {
  None = 0,
  Tune = 1,
  Inertia = 2,
  TestMove = 3,
  Response = 4,
  Cogging = 5,
}

export enum Stage {
  Idle = 0,
  Starting = 1,
  Inertia = 2,
  Response = 3,
  Design = 4,
  Margins = 5,
  TestMove = 6,
  Cogging = 7,
  Returning = 8,
}

export enum Failure {
  None = 0,
  NotReady = 1,
  TravelTooShort = 2,
  Cancelled = 3,
  Interrupted = 4,
  LimitReached = 5,
  LeftTravel = 6,
  Blocked = 7,
  Vibration = 8,
  InertiaUnsteady = 9,
  GainTooLow = 10,
  NotSettled = 11,
  NoFeedback = 12,
  Stalled = 13,
}
