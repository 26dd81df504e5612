// Bundles the browser front end into dist/ui/site.
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { build } from "esbuild";
import { writeIfChanged } from "./files.ts";

const SOURCE = "host/ui/page";
const SITE = "dist/ui/site";

/** The bundles hold other people's code, whose licences must go with it. */
function licences(inputs: string[]): string {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/[^/]+/.exec(path) ?? []));
  const texts = [...folders].sort().map((folder) => {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    const text = file
      ? readFileSync(`${folder}/${file}`, "utf8")
      : readFileSync(`${folder}/README.md`, "utf8").split(/^#+ LICENSE/im)[1]!;
    return `${folder.split("/").at(-1)}\n\n${text.trim()}\n`;
  });
  return texts.join("\n\n");
}

export async function buildUi(): Promise<void> {
  const { metafile } = await build({
    entryPoints: {
      page: `${SOURCE}/main.tsx`,
      worker: `${SOURCE}/worker.ts`,
      style: `${SOURCE}/style/index.css`,
    },
    // The library looks for firmware/ two folders above its own file.
    outdir: `${SITE}/assets/app`,
    bundle: true,
    splitting: true,
    chunkNames: "shared",
    minify: true,
    format: "esm",
    target: "es2022",
    jsx: "automatic",
    jsxImportSource: "preact",
    metafile: true,
    logLevel: "silent",
  });
  for (const name of ["index.html", "icon.svg"]) cpSync(`${SOURCE}/${name}`, `${SITE}/${name}`);
  writeIfChanged(`${SITE}/licences.txt`, licences(Object.keys(metafile.inputs)));
}
