// What a scope can watch: the firmware's signals, the plant's truth and any object.
import { suggestion } from "../explain/words.ts";
import { PositionSignal, Signal } from "../generated/codes.ts";
import { Reading, Source } from "../generated/plant-codes.ts";
import type { DeviceTable } from "../tables/types.ts";
import { parseAddress } from "./names.ts";
import { shown } from "./validate.ts";

export interface Channel {
  source: Source;
  item: number;
}

function lowerFirst(name: string): string {
  return name[0]!.toLowerCase() + name.slice(1);
}

/** The signals of the firmware's loops, by name. */
export const LOOP_SIGNALS = new Map(
  Object.entries(Signal).flatMap(([name, item]) =>
    typeof item === "number" ? [[lowerFirst(name), item] as const] : [],
  ),
);

const TRUTH = {
  "shaft.position_rev": Reading.Position_rev,
  "shaft.speed_rpm": Reading.Speed_rpm,
  "shaft.torque_Nm": Reading.Torque_Nm,
  "shaft.loadPosition_rev": Reading.LoadPosition_rev,
  "plant.loadSpeed_rpm": Reading.LoadSpeed_rpm,
  "plant.armPosition_rev": Reading.ArmPosition_rev,
  "plant.currentU_A": Reading.CurrentU_A,
  "plant.currentV_A": Reading.CurrentV_A,
  "plant.bus_V": Reading.Bus_V,
  "plant.winding_C": Reading.Winding_C,
  "plant.heatsink_C": Reading.Heatsink_C,
  "plant.brakeHolds": Reading.BrakeHolds,
  "plant.inputs": Reading.Inputs,
  "plant.outputs": Reading.Outputs,
  "plant.actuators": Reading.Actuators,
  "plant.pulsesLeft": Reading.PulsesLeft,
};

const CHANNELS = new Map<string, Channel>([
  ["positionDemand_rev", { source: Source.Position, item: PositionSignal.Demand }],
  ["position_rev", { source: Source.Position, item: PositionSignal.Actual }],
  ...[...LOOP_SIGNALS].map(([name, item]) => [name, { source: Source.Signal, item }] as const),
  ...Object.entries(TRUTH).map(([name, item]) => [name, { source: Source.Reading, item }] as const),
]);

export const SIGNAL_NAMES: readonly string[] = [...CHANNELS.keys()];

export function channelOf(table: DeviceTable, name: string): Channel {
  const channel = CHANNELS.get(name);
  if (channel) return channel;
  const address = parseAddress(table, String(name));
  if (address) return { source: Source.Object, item: (address.index << 8) | address.sub };
  throw new RangeError(
    `No signal or object is called ${shown(name)}. ${suggestion(String(name), SIGNAL_NAMES)}`,
  );
}
