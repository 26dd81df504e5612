export const ENCODER_KINDS = ["none", "quadrature", "single-turn", "multi-turn"] as const;

/** A motor with its encoder. Currents are RMS, and the winding's constants are of one phase at 20 C. */
export interface Motor {
  name: string;
  /** The number by which the drive knows it. */
  code: number;
  /** 3 for a servo motor, 2 for a stepper. */
  phases: 2 | 3;
  polePairs: number;
  resistance_ohm: number;
  inductance_H: number;
  /** At a small current. Saturation takes the torque from there to the peak torque at the peak current. */
  torqueConstant_Nm_A: number;
  rotorInertia_kgm2: number;
  ratedTorque_Nm: number;
  peakTorque_Nm: number;
  ratedCurrent_A: number;
  peakCurrent_A: number;
  ratedSpeed_rpm: number;
  maxSpeed_rpm: number;
  encoder: (typeof ENCODER_KINDS)[number];
  encoderCounts: number;
  /** The amplitude of cogging, or of a stepper's detent torque. */
  cogging_Nm: number;
  /** The motor's own losses, in its bearings and its iron. */
  friction_Nm: number;
  viscous_Nms: number;
  /** The holding brake, if the machine has one. */
  brakeTorque_Nm: number;
  brakeInertia_kgm2: number;
  brakeEngage_s: number;
  brakeRelease_s: number;
  /** The constants that the maker does not print. */
  estimated: readonly string[];
}

export interface CatalogueMotor extends Motor {
  /** The power stage that the maker pairs it with. */
  stage: string;
}

/** A drive's power electronics. Currents are RMS. */
export interface Stage {
  name: string;
  code: number;
  ratedCurrent_A: number;
  peakCurrent_A: number;
  ratedPower_W: number;
  bus_V: number;
  /** 0 for a DC supply. */
  mainsPhases: 0 | 1 | 3;
  capacitance_F: number;
  deadTime_s: number;
  /** The built-in braking resistor, or 0. */
  resistor_ohm: number;
  resistor_W: number;
  leastResistor_ohm: number;
}

/** What `device` chooses. */
export interface Device {
  image: string;
  variant: number;
  buses: readonly ("ethercat" | "can" | "serial")[];
  hasPulseInput?: boolean;
  stages: readonly Stage[];
  motors: readonly CatalogueMotor[];
  defaultMotor: string;
}

export interface Hardware {
  device: Device;
  motor: Motor;
  stage: Stage;
}
