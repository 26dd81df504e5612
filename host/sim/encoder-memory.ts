import type { Motor } from "../catalogue/types.ts";
import { EncoderAlarm, EncoderRequest } from "../generated/codes.ts";
import type { WholeMachine } from "./machine-keys.ts";
import { FACTORY_ANGLE_CYCLES } from "./plant-settings.ts";

const WORD = 0x10000;
const NO_ANSWER = -1;
/** Below this, the battery cannot keep the turn count while the drive is off. */
const BACKUP_V = 2.8;

const ALARMS = {
  turnCount: EncoderAlarm.TurnCountError,
  singleTurn: EncoderAlarm.SingleTurnError,
  memory: EncoderAlarm.MemoryCorrupt,
};

/** What a serial encoder remembers across power cycles: its turn count's zero, its alarm and the rotor's angle. */
export class EncoderMemory {
  private zeroTurn = 0;
  private hasLostTurns = false;
  private angleOffset = FACTORY_ANGLE_CYCLES * WORD;

  constructor(private readonly motor: Motor) {}

  alarms(machine: WholeMachine): number {
    return machine.encoderAlarms.reduce(
      (bits, name) => bits | ALARMS[name],
      this.hasLostTurns ? EncoderAlarm.BatteryLost : 0,
    );
  }

  powerOn(machine: WholeMachine, position_rev: number): void {
    if (this.motor.encoder !== "multi-turn" || machine.encoderBattery_V >= BACKUP_V) return;
    this.hasLostTurns = true;
    this.zeroTurn = Math.floor(position_rev + machine.encoderSlip_rev);
  }

  ask(request: EncoderRequest, value: number, machine: WholeMachine, position_rev: number): number {
    const { encoder, encoderCounts } = this.motor;
    if (!encoder.endsWith("-turn") || machine.encoderUnplugged) return NO_ANSWER;
    const count = Math.floor((position_rev + machine.encoderSlip_rev) * encoderCounts);
    const turn = Math.floor(count / encoderCounts);
    switch (request) {
      case EncoderRequest.ReadPosition: {
        const turns = encoder === "multi-turn" ? (turn - this.zeroTurn) & (WORD - 1) : 0;
        return count + (turns - turn) * encoderCounts;
      }
      case EncoderRequest.ClearTurns:
      case EncoderRequest.ClearAlarms:
        if (request === EncoderRequest.ClearTurns) this.zeroTurn = turn;
        this.hasLostTurns = false;
        return 0;
      case EncoderRequest.ReadAngleOffset:
        return this.angleOffset;
      case EncoderRequest.WriteAngleOffset:
        // A memory that is damaged takes the request and keeps nothing.
        if (!machine.encoderAlarms.includes("memory")) this.angleOffset = value & (WORD - 1);
        return 0;
      default:
        return NO_ANSWER;
    }
  }
}
