// Groups H18 and H19: position compare.
import { COMPARE_POINTS } from "../../drive/position-compare";
import { axis, coordinates, feedback } from "../common/core";
import { od } from "./generated/objects";

const FINEST_UNITS: u32 = 1 << 24;
const WIDTH_UNIT_NS = 100_000;

const compare = axis.compare;
/** Whether the zero comes from H18-04 and not from homing. */
let hasOwnZero = false;
let isStarted = false;

export function applyCompare(): void {
  compare.unitsPerTurn = FINEST_UNITS >> od.compareResolution;
  compare.isCyclic = od.compareIsCyclic != 0;
  compare.width_ns = od.compareWidth * WIDTH_UNIT_NS;
  for (let n = 0; n < COMPARE_POINTS; n++) {
    compare.points[n] = od.comparePoint(n);
    compare.crossings[n] = <u8>od.compareCrossing(n);
  }
  compare.refresh();
}

export function applyCompareZero(): void {
  if (!od.compareZero) return;
  hasOwnZero = true;
  compare.setZero(feedback.position, od.compareOffset);
}

/** Starts and ends a comparison as H18-00 says. Call it when that changes, and each tick while it is set. */
export function applyCompareEnable(): void {
  if (isStarted && compare.awaited == 0) od.compareEnable = 0;
  if (!od.compareEnable) {
    compare.stop();
    isStarted = false;
  } else if (!isStarted && (hasOwnZero || coordinates.isHomed)) {
    if (!hasOwnZero) compare.setZero(coordinates.origin, 0);
    compare.start(od.compareFirst, od.compareLast);
    isStarted = true;
  }
}

export function compareAwaited(): i32 {
  return compare.awaited;
}

export function comparePosition(): i32 {
  if (!hasOwnZero && !isStarted) compare.setZero(coordinates.origin, 0);
  return <i32>compare.position;
}
