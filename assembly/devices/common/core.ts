// The one axis of an image, and short names for the parts that devices use most.
import { Axis } from "../../drive/axis";

export const axis = new Axis();
export const motion = axis.motion;
export const machine = axis.machine;
export const sequencer = axis.sequencer;
export const protection = axis.protection;
export const faults = motion.faults;
export const feedback = motion.feedback;
export const coordinates = motion.coordinates;
export const plate = motion.plate;
