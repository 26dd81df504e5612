// The positions that inputs latch: fast capture, and where the limit switches came on.
import { InputFunction } from "../../codes";
import { NO_INPUT } from "../../drive/inputs";
import { Task } from "../../drive/task";
import { TouchProbe } from "../../drive/touch-probe";
import { End } from "../../drive/travel-limits";
import { axis, coordinates, faults, motion } from "../common/core";
import { Alarm } from "./generated/faults";
import { od } from "./generated/objects";
import { homing } from "./modes";
import { isInverted } from "./inputs";

/** A probe's byte of the CiA 402 function word: enabled, continuous, both edges. */
const EVERY_EDGE: u32 = 0x33;

function edgePositionOf(role: InputFunction): i32 {
  return coordinates.onBus(motion.inputs.at(motion.inputs.find(role)).edgePosition);
}

export class Captures extends Task {
  private firstInput: i32 = NO_INPUT;
  private secondInput: i32 = NO_INPUT;
  /** The probes' counts of rising and falling edges, as last seen. */
  private counts: StaticArray<u16> = new StaticArray<u16>(4);
  private switches: i32 = 0;

  tick(): void {
    const probes = axis.probes;
    if (motion.limits.switches != this.switches) this.noteLimits();
    const first = motion.inputs.find(InputFunction.Probe1);
    const second = motion.inputs.find(InputFunction.Probe2);
    if (first != this.firstInput || second != this.secondInput) {
      this.firstInput = first;
      this.secondInput = second;
      this.counts.fill(0);
      probes.configure(0);
      probes.configure((first == NO_INPUT ? 0 : EVERY_EDGE) | (second == NO_INPUT ? 0 : EVERY_EDGE << 8));
    }
    if (first != NO_INPUT) this.read(probes.first, 0);
    if (second != NO_INPUT) this.read(probes.second, 2);
  }

  private read(probe: TouchProbe, first: i32): void {
    const swap = i32(isInverted(probe.input));
    this.latch(first, first + swap, probe.risingCount, probe.risingPosition);
    this.latch(first + 1, first + 1 - swap, probe.fallingCount, probe.fallingPosition);
  }

  private latch(edge: i32, flag: i32, count: u16, position: i32): void {
    if (count == this.counts[edge]) return;
    this.counts[edge] = count;
    if (od.captured(flag)) return;
    od.setCaptured(flag, 1);
    od.setCapturedPosition(flag, position);
  }

  private noteLimits(): void {
    const met = motion.limits.switches & ~this.switches;
    this.switches = motion.limits.switches;
    if (met & End.Positive) od.positiveLimitAt = edgePositionOf(InputFunction.PositiveLimit);
    if (met & End.Negative) od.negativeLimitAt = edgePositionOf(InputFunction.NegativeLimit);
    if (od.toleratesLimits || !coordinates.isHomed || homing.isRunning) return;
    if (met & motion.limits.reached & End.Positive) faults.raiseRow(Alarm.PositiveLimit);
    if (met & motion.limits.reached & End.Negative) faults.raiseRow(Alarm.NegativeLimit);
  }
}
