// The filtered speeds of H0B-00 and of the rotation output.
import { LowPass } from "../../control/low-pass";
import { TICK_S } from "../../control/numbers";
import { OutputFunction } from "../../drive/outputs";
import { Task } from "../../drive/task";
import { axis, feedback } from "../common/core";
import { od } from "./generated/objects";
import { fromRpm } from "./units";

export const shownSpeed = new LowPass();
const rotation = new LowPass();

export function applySpeedFilters(): void {
  shownSpeed.configure(<f32>od.displaySpeedFilter * TICK_S, TICK_S);
  rotation.configure(<f32>od.rotationFilter * TICK_S, TICK_S);
}

export class SpeedDisplays extends Task {
  tick(): void {
    const speed_rad_s = feedback.smoothSpeed_rad_s;
    shownSpeed.step(speed_rad_s);
    axis.outputs.set(OutputFunction.Rotating, abs(rotation.step(speed_rad_s)) >= fromRpm(od.rotationSpeed));
  }
}
