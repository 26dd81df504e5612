import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { writeIfChanged } from "./files.ts";

/** Writes a plot for the docs as an SVG file. */
export function writePlot(path: string, options: Plot.PlotOptions): void {
  const figure = Plot.plot({
    document: parseHTML("<html></html>").document,
    width: 860,
    marginTop: 30,
    marginBottom: 40,
    marginLeft: 50,
    style: { background: "white", color: "black", fontSize: "12px" },
    ...options,
  });
  figure.setAttribute("xmlns", "http://www.w3.org/2000/svg");
  writeIfChanged(path, `${figure.outerHTML.replace(/(\.\d\d)\d+/g, "$1")}\n`);
}
