import { findEntry } from "../explain/words.ts";
import type { DeviceTable } from "../tables/types.ts";

export const IDENTITY = 0x1018;
/** Subindexes 1 to 3 of the identity object. */
export const IDENTITY_NUMBERS = ["vendorId", "productCode", "revision"] as const;

/** What is left out stays as the device has it. */
export interface Identity extends Partial<Record<(typeof IDENTITY_NUMBERS)[number], number>> {
  vendorName?: string;
  productName?: string;
}

function given(values: Record<string, unknown>): Record<string, unknown> {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined));
}

/** The table from which the descriptions of another maker's product are made. */
export function withIdentity(table: DeviceTable, identity: Identity): DeviceTable {
  const { vendorName, productName, revision } = identity;
  const numbers = new Map(
    IDENTITY_NUMBERS.map((key, n) => [findEntry(table, IDENTITY, n + 1), identity[key]]),
  );
  const changes: Record<string, Record<string, unknown>> = {
    ethercat: { vendorName, type: productName, name: productName, group: productName && "Drives", revision },
    canopen: { vendorName, productName },
  };
  const buses = Object.entries(table.buses).map(([bus, settings]) => [
    bus,
    bus in changes ? { ...(settings as object), ...given(changes[bus]!) } : settings,
  ]);
  return {
    ...table,
    title: productName ?? table.title,
    objects: table.objects.map((entry) => ({ ...entry, default: numbers.get(entry) ?? entry.default })),
    buses: Object.fromEntries(buses) as DeviceTable["buses"],
  };
}
