// One HTML file that needs no network: tables, text and zoomable plots.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { Block, Page, PlotsBlock, TableBlock, TableRow } from "./blocks.ts";
import { Html, html, scriptData } from "./html.ts";
import { STYLE } from "./style.ts";
import { view } from "./viewer.ts";

const POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:";

/** A longer table scrolls, so that the plots stay near. */
const LONG_TABLE_ROWS = 24;

function uplotFile(name: string): string {
  return readFileSync(createRequire(import.meta.url).resolve(`uplot/dist/${name}`), "utf8");
}

function table({ columns, rows, rightAligned = [] }: TableBlock): Html {
  const widths = columns.map((_, n) =>
    rows.reduce((most, { cells }) => Math.max(most, cells[n]?.length ?? 0), 0),
  );
  const widest = widths.indexOf(Math.max(...widths));
  const classOf = (n: number): string => (n === widest ? "widest" : rightAligned.includes(n) ? "figure" : "");
  const row = ({ cells, details = [], tone, zoom }: TableRow): Html => {
    const small = details.map((line) => html`<small>${line}</small>`);
    const link = zoom && html` tabindex="0" data-zoom="${zoom.plots} ${zoom.from} ${zoom.to}"`;
    // Text runs on under the columns after it while they are empty.
    const span = cells.slice(widest + 1).some(Boolean) ? 1 : cells.length - widest;
    const content = (span > 1 ? cells.slice(0, widest + 1) : cells).map((cell, n) =>
      n === widest
        ? html`<td class="widest" colspan="${span}">${cell}${small}</td>`
        : html`<td class="${classOf(n)}">${cell}</td>`,
    );
    return html`<tr class="${tone}" ${link}>
      ${content}
    </tr>`;
  };
  const heads = columns.map((name, n) => html`<th class="${classOf(n)}">${name}</th>`);
  return html`<div class="scroller ${rows.length > LONG_TABLE_ROWS && "long"}">
    <table>
      <thead>
        <tr>
          ${heads}
        </tr>
      </thead>
      <tbody>
        ${rows.map(row)}
      </tbody>
    </table>
  </div>`;
}

function section(block: Block, n: number): Html {
  const heading = block.heading !== undefined && html`<h2>${block.heading}</h2>`;
  if (block.kind === "table") {
    const hint =
      block.rows.some(({ zoom }) => zoom) && html`<span class="hint">Click a row to zoom to it.</span>`;
    return html`<section>
      <div class="bar">${heading}${hint}</div>
      ${table(block)}
    </section>`;
  }
  if (block.kind === "text") {
    const paragraphs = block.paragraphs.map((text) => html`<p class="${block.tone}">${text}</p>`);
    return html`<section>${heading}${paragraphs}</section>`;
  }
  const plots = block.plots.map(
    ({ name, unit }) =>
      html`<div class="plot">
        <div class="bar">
          <h3>${name} <span>${unit}</span></h3>
        </div>
      </div>`,
  );
  return html`<section class="plots" id="plots-${n}">
    <div class="bar">
      ${heading}<span class="hint">Drag to zoom. Click a name to hide its curve.</span
      ><button disabled>Show all</button>
    </div>
    ${plots}
    <p class="hint x-name">${block.x.name}, ${block.x.unit}</p>
  </section>`;
}

export function renderPage({ title, subtitle, verdict, blocks }: Page): string {
  const plotted = blocks.filter((block): block is PlotsBlock => block.kind === "plots");
  // Run from source, the function's text has tsx's calls of `__name` in it.
  const script = `${uplotFile("uPlot.iife.min.js")}\nconst __name = (f) => f;\n(${view.toString()})`;
  // prettier-ignore
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<title>${title}</title>
<link rel="icon" href="data:,">
<style>${new Html(uplotFile("uPlot.min.css") + STYLE)}</style>
</head>
<body>
<header>
<div class="bar"><h1>${title}</h1>${verdict && html`<span class="verdict ${verdict.tone}">${verdict.text}</span>`}</div>
<p>${subtitle}</p>
</header>
<main>${blocks.map(section)}</main>
<script>${new Html(script)}(uPlot, ${scriptData(plotted)});</script>
</body>
</html>
`.markup;
}
