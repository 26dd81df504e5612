import { STEPS_PER_SECOND } from "../codes";
import { Setting } from "./codes";

export const PERIOD_S: f64 = 1.0 / <f64>STEPS_PER_SECOND;
export const PERIOD_NS: f64 = 1e9 / <f64>STEPS_PER_SECOND;
export const RAD_PER_REV: f64 = 2 * Math.PI;

export const settings = new StaticArray<f64>(Setting.Count);

export function setting(which: Setting): f64 {
  return settings[which];
}

export function isSet(which: Setting): bool {
  return settings[which] != 0;
}

/** The step of the integration. */
export function substep_s(): f64 {
  return PERIOD_S / setting(Setting.Substeps);
}

/** Limits a value to either side of zero. */
export function within(value: f64, limit: f64): f64 {
  return value > limit ? limit : value < -limit ? -limit : value;
}
