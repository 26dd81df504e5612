// The controlword and the mode, with what the inputs add to them, and the statusword.
import { Cause } from "../../drive/cause";
import { State } from "../../drive/state-machine";
import { Command, ControlBit, ModeNumber, StatusBit } from "../../drive/words";
import { faults, machine, motion, protection } from "../common/core";
import { isOnEthercat } from "./buses";
import { isAngleKnown } from "./commutation";
import { warningWord } from "./encoder";
import { Alarm } from "./generated/faults";
import { od } from "./generated/objects";
import { hasFoundHome } from "./homing";
import { Din, isActive, isAssigned } from "./inputs";
import { homing, isSpeedMode, modeOf, positionMode } from "./modes";
import { inPosition, speedReached, zeroSpeed } from "./states";

/** With these bits set, mode 1 follows its target as it changes. */
const LIVE_TARGET = 0x1000 | ControlBit.Start;
const ANGLE_KNOWN = 0x4000;
const HOMED = 0x8000;

/** An emergency stop stands until its input is released and the controlword has been 0x06. */
let isEmergencyStopped: bool = false;
/** The controlword that the state machine has. */
let commanded: u32 = 0;

export function wantsOperation(): bool {
  return (commanded & Command.EnableOperation) == Command.EnableOperation;
}

export function applyControlword(): void {
  let word = <u32>od.controlword;
  if (isActive(Din.EmergencyStop)) isEmergencyStopped = true;
  else if (!(word & ControlBit.SwitchOn)) isEmergencyStopped = false;
  if (isEmergencyStopped) word &= ~ControlBit.QuickStop;
  if (isActive(Din.Pause)) word |= ControlBit.Halt;
  commanded = word;
  watchPreEnable();
  machine.command(isAngleKnown ? word : word & ~(ControlBit.EnableOperation | ControlBit.Start));
  followLiveTarget();
}

export function watchPreEnable(): void {
  faults.watchRow(
    Alarm.NotPreEnabled,
    wantsOperation() && isAssigned(Din.PreEnable) && !isActive(Din.PreEnable),
  );
}

export function setControlword(word: i32): void {
  od.controlword = word;
  applyControlword();
}

export function applyMode(): void {
  machine.selectMode(modeOf(od.mode));
  followLiveTarget();
}

export function setMode(number: i32): void {
  od.mode = number;
  applyMode();
}

export function followLiveTarget(): void {
  const isLive = (od.controlword & (LIVE_TARGET | ControlBit.Relative)) == LIVE_TARGET;
  if (isLive && machine.mode == positionMode && machine.isOperating) positionMode.follow(od.targetPosition);
}

function withHomingBits(word: u32): u32 {
  if (!od.showsStandardHoming && !isOnEthercat())
    return word & ~(StatusBit.TargetReached | StatusBit.HomingAttained);
  const isIdle = !homing.isRunning && motion.trajectory.velocity == 0;
  return isIdle ? word | StatusBit.TargetReached : word;
}

/** Bits 10 and 12 where they are not the core's. */
function withModeBits(word: u32): u32 {
  if (isSpeedMode()) {
    const isReached = od.controlword & ControlBit.Halt ? zeroSpeed.isMet : speedReached.isMet;
    word &= ~(StatusBit.TargetReached | StatusBit.ZeroSpeed);
    return word | (isReached ? StatusBit.TargetReached : 0) | (zeroSpeed.isMet ? StatusBit.ZeroSpeed : 0);
  }
  if (od.mode == ModeNumber.ProfileTorque) return word & ~StatusBit.TargetReached;
  if (od.mode == ModeNumber.ProfilePosition) return word;
  if (od.mode == ModeNumber.Homing) return withHomingBits(word);
  return word | (inPosition.isMet ? StatusBit.TargetReached : 0);
}

export function statusword(): u32 {
  const state = machine.state;
  let word = machine.statusword;
  if (state != State.QuickStopActive) word = withModeBits(word);
  // Bit 5 is clear only for a quick stop, whatever the state.
  const asksQuickStop =
    (commanded & (ControlBit.EnableVoltage | ControlBit.QuickStop)) == ControlBit.EnableVoltage;
  if (state != State.QuickStopActive && state != State.NotReady && !asksQuickStop)
    word |= StatusBit.QuickStop;
  if (protection.supply.hasMainPower) word |= StatusBit.VoltageEnabled;
  if (warningWord() != 0) word |= StatusBit.Warning;
  if (!isAssigned(Din.Enable | Din.Reset)) word |= StatusBit.Remote;
  if (motion.limits.reached != 0) word |= StatusBit.InternalLimit;
  if (faults.stands(Cause.FollowingError)) word |= StatusBit.FollowingError;
  if (isAngleKnown && state != State.NotReady && !faults.rowStands(Alarm.EncoderSilent)) word |= ANGLE_KNOWN;
  return hasFoundHome() ? word | HOMED : word;
}
