// Draws docs/torque-speed.svg: `npx tsx tools/plot-torque-speed.ts`, after a build.
import * as Plot from "@observablehq/plot";
import { writePlot } from "./svg.ts";
import { errorsOf, measure, SMK60_CURVES } from "./torque-speed.ts";

const results = await Promise.all(
  SMK60_CURVES.map(async (curve) => ({ curve, measured: await measure(curve) })),
);
const lines = results.flatMap(({ curve: { motor, supply_V }, measured }) =>
  measured.map((point) => ({ ...point, motor, supply: `${supply_V} V` })),
);
const dots = results.flatMap(({ curve, measured }) =>
  errorsOf(curve, measured).map((error, n) => ({
    ...curve.printed[n]!,
    motor: curve.motor,
    supply: `${curve.supply_V} V`,
    label: `${error < 0 ? "−" : "+"}${Math.abs(100 * error).toFixed(1)} %`,
  })),
);

const place = { x: "speed_rpm", y: "torque_Nm", fx: "motor" };
writePlot("docs/torque-speed.svg", {
  height: 380,
  marginTop: 44,
  marginLeft: 40,
  marginRight: 40,
  ariaLabel: "Simulated and printed torque-speed curves of the SMK60 motors",
  fx: { label: null, padding: 0.12 },
  x: { label: "Speed (rpm)", grid: true, tickFormat: "d", domain: [0, 4600], ticks: 5 },
  y: { label: "Torque (N m)", grid: true, domain: [0, 4.2] },
  color: { range: ["#c2410c", "#1d4ed8"] },
  marks: [
    Plot.line(lines, { ...place, stroke: "supply", clip: true }),
    Plot.dot(dots, { ...place, fill: "supply", r: 4 }),
    Plot.text(dots, {
      ...place,
      text: "label",
      fill: "supply",
      textAnchor: "start",
      dx: 8,
      dy: -9,
      stroke: "white",
    }),
    Plot.text(
      dots.filter((_, n) => n % 4 === 1),
      { ...place, text: "supply", fill: "supply", textAnchor: "end", dx: -14, dy: 8 },
    ),
  ],
});
