// Parameters between the drive and the files that the command line reads and writes.
import { listed, objectTitle } from "../../../explain/words.ts";
import { readParameterFile, writeParameterFile } from "../../../sim/rig/parameters.ts";
import { download } from "../files.tsx";
import type { Session } from "../session.ts";
import { isChanged, parametersOf } from "./list.ts";
import { STORE, storeCommands } from "./store.ts";

function counted(count: number): string {
  return `${count} parameter${count === 1 ? "" : "s"}`;
}

/** Those that differ from a new drive's. */
export async function saveParameters(session: Session): Promise<void> {
  const { table, info } = session;
  const [values, defaults] = await Promise.all([session.call("values"), session.call("defaults")]);
  const changed = parametersOf(table).filter((each) => isChanged(each, values, defaults));
  const parameters = Object.fromEntries(changed.map(({ address }) => [address, values[address] as number]));
  download(`${info.device}-parameters.yaml`, writeParameterFile({ device: info.device, parameters }, table));
  session.say(`Saved ${counted(changed.length)}: all that differ from the defaults.`, "good");
}

/** Writes each in turn, and returns the reasons for those that the drive refused. */
export async function writeParameters(
  session: Session,
  parameters: Record<string, number>,
): Promise<string[]> {
  const refusals: string[] = [];
  for (const [object, value] of Object.entries(parameters))
    await session.call("write", { object, value }).catch(({ message }: Error) => refusals.push(message));
  return refusals;
}

/** A file with a mistake in it changes nothing. Returns the drive's refusals. */
export async function loadParameters(session: Session, bytes: Uint8Array, file: string): Promise<string[]> {
  const { parameters } = await readParameterFile(bytes, file, session.info.device);
  const before = await session.call("values");
  const refusals = await writeParameters(session, parameters);
  const after = await session.call("values");
  const waiting = parametersOf(session.table).filter(
    ({ entry, address }) => entry.effect === "power-on" && before[address] !== after[address],
  );
  const later = waiting.length
    ? ` Only a power cycle puts ${listed(
        waiting.map(({ entry }) => objectTitle(entry)),
        "and",
      )} in force.`
    : "";
  const count = Object.keys(parameters).length;
  if (refusals.length)
    session.say(`The drive refused ${refusals.length} of the ${counted(count)} in ${file}.${later}`, "bad");
  else session.say(`Loaded ${counted(count)} from ${file}.${later}`, "good");
  return refusals;
}

export async function storeParameters(session: Session): Promise<void> {
  for (const object of storeCommands(session.table)) await session.call("write", { object, value: STORE });
  session.say("The drive has stored its parameters, and keeps them over a power cycle.", "good");
}
