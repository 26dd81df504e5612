import { MS1H_MOTORS, SV660N_STAGES } from "./inovance.ts";
import { FD1X5_STAGES, ISMK_MOTORS, ISMK_STAGES, SMK_MOTORS } from "./kinco.ts";
import { AMD530B_STAGE, STEPPERS } from "./steppers.ts";
import type { Device } from "./types.ts";

export const DEVICE_NAMES = ["sv660n", "amd530b", "ismk", "fd1x5"] as const;
export type DeviceName = (typeof DEVICE_NAMES)[number];

const KINCO = { image: "ismk", buses: ["ethercat", "can", "serial"], hasPulseInput: true } as const;

export const DEVICES: Record<DeviceName, Device> = {
  sv660n: {
    image: "sv660n",
    variant: 0,
    buses: ["ethercat"],
    stages: SV660N_STAGES,
    motors: MS1H_MOTORS,
    defaultMotor: "MS1H1-40B30CB",
  },
  amd530b: {
    image: "amd530b",
    variant: 0,
    buses: ["ethercat", "serial"],
    stages: [AMD530B_STAGE],
    motors: STEPPERS,
    defaultMotor: "stepper-42",
  },
  ismk: {
    ...KINCO,
    variant: 0,
    stages: ISMK_STAGES,
    motors: [...ISMK_MOTORS, ...SMK_MOTORS],
    defaultMotor: "iSMK60-040",
  },
  fd1x5: {
    ...KINCO,
    variant: 1,
    stages: FD1X5_STAGES,
    motors: [...SMK_MOTORS, ...ISMK_MOTORS],
    defaultMotor: "SMK60S-0040",
  },
};
