// The front panel: which view is up, and what the five keys do in it. Background only.
import { Digit, Key, Sensor } from "../../../codes";
import { NO_FAULT } from "../../../drive/faults";
import { axis, faults, motion } from "../../common/core";
import { Slot, od } from "../generated/objects";
import { tuningNotice } from "../tuning";
import { Editor, Outcome } from "./editor";
import { beginJog, endJog, isJogging, isPositionJog, steerJog } from "./jog";
import { Screen } from "./screen";
import { Selector, parameterAt } from "./selector";
import { drawFault, drawStatus } from "./status";

enum View {
  Status,
  Number,
  Value,
  Done,
  Initialised,
  Refused,
  Jog,
}

const MONITOR_GROUP = 0x0b;
const LONG_PRESS_MS: u64 = 2000;

const screen = new Screen();
const selector = new Selector();
const editor = new Editor();
/** For the monitor that replaces the status while the motor turns. */
const runningMonitor = new Editor();
let view: View = View.Status;
let heldKeys = 0;
let pressedAt_ms: u64 = 0;
/** The fault that has last taken over the display, and whether SET has stopped its blinking. */
let announced = NO_FAULT;
let isAcknowledged = false;

function shownFault(): i32 {
  return faults.isTripped || !od.hidesWarnings ? faults.leading : NO_FAULT;
}

function confirm(): View {
  const slot = <i32>editor.entry.slot;
  if (slot == Slot.speedJogSpeed || slot == Slot.positionJogSpeed) {
    return editor.isEditable && beginJog(<i32>editor.value, slot == Slot.positionJogSpeed)
      ? View.Jog
      : View.Refused;
  }
  if (editor.confirm() == Outcome.Refused) return View.Refused;
  return slot == Slot.initialise && editor.value == 1 ? View.Initialised : View.Done;
}

function pressInNumber(key: Key): void {
  if (key == Key.Mode && selector.isOnGroup) {
    view = View.Status;
  } else if (key == Key.Mode) {
    selector.chooseGroup();
  } else if (key == Key.Up || key == Key.Down) {
    selector.step(key == Key.Up ? 1 : -1);
  } else if (key == Key.Shift || selector.isOnGroup) {
    selector.shift();
  } else {
    editor.open(selector.entry);
    view = View.Value;
  }
}

function pressInValue(key: Key): void {
  if (key == Key.Mode) view = View.Number;
  else if (key == Key.Set) view = confirm();
  else if (key == Key.Shift) editor.shift();
  else editor.step(key == Key.Up ? 1 : -1);
}

function press(key: Key): void {
  if (view == View.Number) {
    pressInNumber(key);
  } else if (view == View.Value) {
    pressInValue(key);
  } else if (key == Key.Mode) {
    if (view == View.Status) selector.chooseGroup();
    endJog();
    view = View.Number;
  } else if (view == View.Status && key == Key.Set) {
    isAcknowledged = true;
  } else if (view == View.Status && key == Key.Shift) {
    runningMonitor.turnPage();
  }
}

export function pollKeys(): void {
  const keys = axis.sensors.bits(Sensor.Keys) & ((Key.Set << 1) - 1);
  const fault = shownFault();
  if (fault != announced) {
    announced = fault;
    isAcknowledged = false;
    // A warning leaves a jog alone, or one could not jog off a limit switch.
    if (announced != NO_FAULT && !isJogging()) view = View.Status;
  }
  if (keys == heldKeys) return;
  const now_ms = axis.supervisor.readUptime_ms();
  const pressed = keys & ~heldKeys;
  const isLongShift = (heldKeys & ~keys & Key.Shift) != 0 && now_ms - pressedAt_ms >= LONG_PRESS_MS;
  heldKeys = keys;
  if (pressed) {
    pressedAt_ms = now_ms;
    press(pressed & -pressed);
  }
  if (isLongShift && view == View.Value && editor.isEditable) editor.turnPage();
  if (view == View.Jog) steerJog(i32((keys & Key.Up) != 0) - i32((keys & Key.Down) != 0));
}

function drawIdle(): void {
  const monitor = parameterAt(MONITOR_GROUP, od.runningMonitor);
  const notice = tuningNotice();
  const fault = shownFault();
  if (notice && !isAcknowledged) {
    screen.write(0, notice);
  } else if (fault != NO_FAULT) {
    drawFault(screen, fault, !isAcknowledged);
  } else if (monitor && !motion.isAtRest) {
    if (runningMonitor.entry != monitor) runningMonitor.open(monitor);
    runningMonitor.draw(screen);
  } else {
    drawStatus(screen);
  }
}

function draw(): void {
  screen.clear();
  if (view == View.Jog && !isJogging()) view = View.Status;
  if (view == View.Status) drawIdle();
  else if (view == View.Number) selector.draw(screen);
  else if (view == View.Value) editor.draw(screen);
  else if (view == View.Jog) screen.write(0, isPositionJog() ? "JOG-P" : "JOG");
  else screen.write(0, view == View.Done ? "donE" : view == View.Refused ? "Error" : "FInIt");
  if (view == View.Initialised) screen.mark(0, Digit.Point);
}

/** The display is drawn when it is looked at, so it costs nothing otherwise. */
export function digitAt(digit: i32): u32 {
  draw();
  return screen.at(digit);
}
