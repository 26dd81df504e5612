// The statusword. Bits 8 and 10 to 15 have meanings of this drive's own, which differ by mode.
import { HomingPhase } from "../../drive/modes/homing";
import { Interruption } from "../../drive/sequencer";
import { State } from "../../drive/state-machine";
import { ControlBit, ModeNumber, StatusBit } from "../../drive/words";
import { machine, motion, protection, sequencer } from "../common/core";
import { od } from "./generated/objects";
import { homing } from "./homing";
import { lacksParameter, profilePosition } from "./modes";
import { stepper } from "./motor";
import { watchers } from "./watchers";

enum OwnBit {
  /** A halt, a limit switch or a quick stop is stopping or holding the axis. */
  AbnormalStop = 0x0100,
  ParameterIsZero = 0x4000,
  CanBeTriggered = 0x8000,
}

/** Whether the axis has done all that it was told. */
export function isInPosition(): bool {
  return (
    sequencer.isPowered && stepper.command.isStill && abs(stepper.followingError) <= motion.profile.window
  );
}

function profilePositionBits(standard: u32, isInterrupted: bool): u32 {
  const reached = standard & StatusBit.TargetReached;
  if (isInterrupted) return reached;
  // A move that cannot be interrupted stays acknowledged until its end.
  const isBusy = profilePosition.isMoving && !(od.controlword & ControlBit.ChangeImmediately);
  const isAcknowledged = isBusy || (standard & StatusBit.SetPointAcknowledge) != 0;
  return reached | (isAcknowledged ? StatusBit.SetPointAcknowledge : OwnBit.CanBeTriggered);
}

function homingBits(standard: u32, isInterrupted: bool): u32 {
  const isStill = stepper.command.isStill && (isInterrupted || !homing.isRunning);
  const isOver = homing.isRunning || homing.phase == HomingPhase.Done;
  const canStart = !isInterrupted && !isOver && !(od.controlword & ControlBit.Start);
  return (
    (standard & StatusBit.HomingError) |
    (homing.phase == HomingPhase.Done ? StatusBit.HomingAttained | StatusBit.TargetReached : 0) |
    (isStill ? StatusBit.TargetReached : 0) |
    (canStart ? OwnBit.CanBeTriggered : 0)
  );
}

function modeBits(standard: u32): u32 {
  const isInterrupted = sequencer.interruption != Interruption.None;
  const stopping = isInterrupted ? OwnBit.AbnormalStop : 0;
  const lacking = lacksParameter() ? OwnBit.ParameterIsZero : 0;
  const lagging = watchers.outsideWindow.isMet ? StatusBit.FollowingError : 0;
  const reached = standard & StatusBit.TargetReached;
  switch (od.mode) {
    case ModeNumber.ProfilePosition:
      return profilePositionBits(standard, isInterrupted) | stopping | lacking | lagging;
    case ModeNumber.ProfileVelocity:
      return reached | stopping | (isInterrupted ? StatusBit.ZeroSpeed : standard & StatusBit.ZeroSpeed);
    case ModeNumber.Homing:
      return homingBits(standard, isInterrupted) | stopping | lacking;
    case ModeNumber.CyclicPosition:
      return (standard & StatusBit.FollowsCommand) | (isInPosition() ? StatusBit.TargetReached : 0) | lagging;
    case ModeNumber.CyclicVelocity:
      return (isInterrupted && sequencer.hasStopped ? StatusBit.TargetReached : 0) | stopping;
    default:
      return 0;
  }
}

export function statusword(): u32 {
  let word: u32 =
    machine.state | (sequencer.isPowered ? modeBits(machine.statusword) : StatusBit.TargetReached);
  if (machine.state == State.NotReady) return 0;
  if (protection.supply.hasMainPower) word |= StatusBit.VoltageEnabled;
  if (motion.limits.reached != 0) word |= StatusBit.InternalLimit;
  if (machine.state == State.Fault) word |= machine.faultedFrom & StatusBit.QuickStop;
  return word | StatusBit.Remote;
}
