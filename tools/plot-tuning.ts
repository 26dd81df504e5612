// Draws the plots of docs/tuning.md: `npx tsx tools/plot-tuning.ts`, after a build.
import * as Plot from "@observablehq/plot";
import { armSwing } from "../bench/control.ts";
import { enable, Mode, newAxis, oneTurn, STEP_S } from "../bench/control/axis.ts";
import { measureResponse, tune, type ResponseOptions } from "../host/index.ts";
import { TRUSTED_COHERENCE } from "../host/tuning/figures.ts";
import { writePlot } from "./svg.ts";

/** As in examples/tuning.yaml. */
const MACHINE = { inertiaRatio: 9, resonance_Hz: 600, friction_Nm: 0.05 };
const [BEFORE, AFTER] = ["#c2410c", "#1d4ed8"];
const STEPS_PER_POINT = 16;

const { parameters } = await tune(await newAxis(MACHINE));

async function response(options: ResponseOptions, given = {}): Promise<object[]> {
  const { points } = await measureResponse(await newAxis(MACHINE, given), options);
  return points.filter(({ coherence }) => coherence >= TRUSTED_COHERENCE);
}

function label(text: string, x: number, y: number, fill: string): Plot.Markish {
  return Plot.text([[x, y]], { text: [text], fill, textAnchor: "start" });
}

const gain = { x: "frequency_Hz", y: "gain_dB", clip: true };
writePlot("docs/tuning-response.svg", {
  height: 340,
  ariaLabel: "The plant's gain, and the open loop's before and after tuning",
  x: {
    label: "Frequency (Hz)",
    type: "log",
    grid: true,
    ticks: [10, 30, 100, 300, 1000, 3000],
    tickFormat: "d",
  },
  y: { label: "Gain (dB)", grid: true, domain: [-60, 50] },
  marks: [
    Plot.ruleY([0]),
    Plot.line(await response({}), { ...gain, stroke: "gray" }),
    Plot.line(await response({ response: "open-loop" }), { ...gain, stroke: BEFORE }),
    Plot.line(await response({ response: "open-loop" }, parameters), { ...gain, stroke: AFTER }),
    label("plant, in rad/s per N m", 720, 40, "gray"),
    label("open loop before", 12, -22, BEFORE),
    label("open loop after", 12, 8, AFTER),
  ],
});

/** The error in thousandths of a turn, against milliseconds from the profile's end. */
function errorLine(error_rev: number[], stroke: string): Plot.Markish {
  const points = error_rev.map((error, n) => [1000 * n * STEP_S, 1000 * error]);
  return Plot.line(
    points.filter((_, n) => n % STEPS_PER_POINT === 0),
    { stroke, clip: true },
  );
}

const settling = async (given = {}): Promise<number[]> =>
  oneTurn(enable(await newAxis(MACHINE, given), Mode.ProfilePosition)).error_rev;
const timeAxis = { label: "Time from the profile's end (ms)", grid: true, tickFormat: "d" };

writePlot("docs/tuning-move.svg", {
  height: 240,
  ariaLabel: "The load's error after a move, before and after tuning",
  x: timeAxis,
  y: { label: "Load's error (thousandths of a turn)", grid: true, nice: true },
  marks: [
    errorLine(await settling(), BEFORE),
    errorLine(await settling(parameters), AFTER),
    label("before", 35, -10, BEFORE),
    label("after", 20, -2, AFTER),
  ],
});

writePlot("docs/tuning-arm.svg", {
  height: 240,
  ariaLabel: "An arm's swing after a move, without and with the end-of-arm filter",
  x: timeAxis,
  y: { label: "Arm's error (thousandths of a turn)", grid: true, nice: true },
  marks: [
    errorLine(await armSwing({}), BEFORE),
    errorLine(await armSwing({ "H09-38": 100 }), AFTER),
    label("no filter", 1020, 270, BEFORE),
    label("filter", 2, -330, AFTER),
  ],
});
