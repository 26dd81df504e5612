// Builds the sample device in ../sample, and runs it on the least board that the stack needs.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { parse } from "yaml";
import { SlaveChip } from "../../../host/sim/ethercat/chip.ts";
import { Narrator } from "../../../host/sim/ethercat/narrator.ts";
import { Segment } from "../../../host/sim/ethercat/segment.ts";
import { buildSii } from "../../../host/sim/ethercat/sii.ts";
import { filesUnder, writeIfChanged } from "../../../tools/files.ts";
import { emitBindings, emitObjects } from "../../../tools/tables/emit-objects.ts";
import { expandObjects } from "../../../tools/tables/objects.ts";
import { deviceFile, objectFile } from "../../../tools/tables/schema.ts";
import { Master } from "./master.ts";

const FOLDER = "tests/ethercat/sample";

const file = objectFile.parse(parse(readFileSync(`${FOLDER}/objects.yaml`, "utf8"), { merge: true }));
const groups = Object.fromEntries(Object.entries(file.groups).map(([id, name]) => [parseInt(id, 16), name]));
const [entries, slotCount] = expandObjects(file.objects, groups);

export const sampleTable = {
  image: "sample",
  title: "Sample",
  objects: entries,
  groups,
  faults: [],
  buses: {
    ethercat: {
      vendorName: "Nobody & Sons",
      type: "Sample",
      name: "Sample device",
      group: "Samples",
      groupName: "Samples",
      syncManagers: [0x1000, 0x1200, 0x1400, 0x1500],
      mailboxBytes: 128,
      eepromBytes: 1024,
      configuration: "050C",
      completeAccess: true,
      sdoInformation: true,
      freeRun: true,
    },
  },
};

function compile() {
  const layout = {
    device: deviceFile.parse({ title: "Sample", imageId: 0, names: true }),
    entries,
    groups,
    slotCount,
  };
  const modules = { objects: emitObjects(layout), bindings: emitBindings(layout, () => "../index") };
  for (const [name, source] of Object.entries(modules)) {
    writeIfChanged(
      `${FOLDER}/generated/${name}.ts`,
      source.replaceAll('"../../../', '"../../../../assembly/'),
    );
  }
  const hash = createHash("sha256").update(modules.objects + modules.bindings);
  const sources = [
    `${FOLDER}/index.ts`,
    ...["assembly/od", "assembly/comm/ethercat"].flatMap((folder) => filesUnder(folder)),
  ];
  for (const path of sources) hash.update(readFileSync(path));
  const image = `.cache/ethercat-sample-${hash.digest("hex").slice(0, 16)}.wasm`;
  if (!existsSync(image)) {
    const compiler = "node_modules/assemblyscript/bin/asc.js";
    execFileSync(process.execPath, [compiler, sources[0], "--optimizeLevel", "0", "--outFile", image]);
  }
  return new WebAssembly.Module(readFileSync(image));
}

let module;

/** A master with the sample device on its line, and the line's log. */
export function sampleLine() {
  const time = { steps: 0 };
  const log = [];
  const chip = new SlaveChip(time, buildSii(sampleTable));
  const narrator = new Narrator(1, sampleTable, (line) => log.push(line));
  const board = {
    lock() {},
    unlock() {},
    report: (...report) => narrator.hear(...report),
    readEsc: (address, into, length) => chip.readEsc(address, memory, into, length),
    writeEsc: (address, from, length) => chip.writeEsc(address, memory, from, length),
  };
  const firmware = new WebAssembly.Instance((module ??= compile()), { board }).exports;
  const memory = new Uint8Array(firmware.memory.buffer);
  // The firmware's count of steps wraps within the first hundredth of a second.
  firmware.start(-100);
  const segment = new Segment([{ chip, background: () => !!firmware.background() }]);
  const master = new Master({
    exchange: (frame) => (segment.process(frame), frame),
    run(seconds) {
      for (let left = Math.round(seconds * 16000); left > 0; left--) {
        if (time.steps >= chip.nextSyncStep) {
          chip.sync();
          firmware.syncStep();
        }
        firmware.fastStep();
        if (++time.steps % 16 === 0) firmware.background();
      }
    },
  });
  return { master, slave: master.slaves[0], log };
}
