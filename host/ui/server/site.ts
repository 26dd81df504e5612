// The files of the page, by their path in the site.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { join } from "node:path";
import { stringify } from "yaml";
import type { Rig } from "../../sim/rig/rig.ts";
import { TURNS } from "../../sim/rig/file/quantity.ts";

export type Site = Map<string, Uint8Array | string>;

function addFolder(site: Site, prefix: string, fromRoot: string): void {
  const folder = fileURLToPath(new URL(`../../../${fromRoot}`, import.meta.url));
  for (const name of readdirSync(folder, { recursive: true, encoding: "utf8" })) {
    const path = join(folder, name);
    if (statSync(path).isFile()) site.set(prefix + name.replaceAll("\\", "/"), readFileSync(path));
  }
}

function pageSite(attached: boolean): Site {
  const site: Site = new Map([["mode.json", JSON.stringify({ attached })]]);
  addFolder(site, "", "dist/ui/site");
  addFolder(site, "firmware/", "firmware");
  return site;
}

/** The page that talks to the server it came from. */
export function attachedSite(): Site {
  return pageSite(true);
}

/** The page that runs a rig's axes itself. What the rig took from parameter files is written out. */
export function standaloneSite({ title, axes }: Rig): Site {
  const site = pageSite(false);
  const written = axes.map(({ name, options: { storage, ...options }, travel }, n) => {
    const memory = storage && `axis-${n + 1}.bin`;
    if (memory) site.set(memory, storage);
    const travelPerTurn = travel === TURNS ? undefined : `${travel.perTurn} ${travel.unit}`;
    return { name, ...options, travelPerTurn, storage: memory };
  });
  return site.set("rig.yaml", stringify({ version: 1, title, axes: written }));
}
