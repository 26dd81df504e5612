// The control figures, each against the simulator's truth. docs/tuning.md gives the methods.
import { bandwidthOf, type ResponsePoint } from "../host/tuning/figures.ts";
import { COUNTS, enable, Mode, newAxis, oneTurn, RATED_NM, STEP_S } from "./control/axis.ts";
import { randomMachine, tryMachine, type Trial } from "./control/machines.ts";
import { currentLoop, speedLoop, torquePath } from "./control/truth.ts";
import type { Figure } from "./figure.ts";

const MACHINES = 120;
/** High gains for a plain PI, and for the same with the speed observer. */
export const FAST_GAINS = { "H08-15": 100, "H08-00": 7000, "H08-01": 1000, "H07-05": 0 };
export const OBSERVED_GAINS = { ...FAST_GAINS, "H08-00": 20000, "H08-40": 1, "H08-27": 170, "H08-29": 0 };

function* loopFigures(name: string, curve: ResponsePoint[], atLeast?: number): Generator<Figure> {
  const { bandwidth_Hz, peaking_dB } = bandwidthOf(curve);
  yield { name: `${name}: bandwidth`, value: bandwidth_Hz ?? NaN, unit: "Hz", atLeast };
  yield { name: `${name}: peaking`, value: peaking_dB, unit: "dB", atMost: 3 };
}

/** The largest error of the true speed over any tenth of a second, in five seconds at 1 rpm. */
export async function creepError(): Promise<number> {
  const drive = await newAxis(
    { inertiaRatio: 4, friction_Nm: 0.02, externalTorque_Nm: 0.02 - RATED_NM, brake: true },
    { "H08-15": 400 },
  );
  enable(drive, Mode.ProfileVelocity).write(0x60ff, 0, Math.round(COUNTS / 60));
  drive.run(1);
  const recording = drive.record(["shaft.position_rev"], { period_s: 0.1 });
  drive.run(5);
  const positions = recording.stop()["shaft.position_rev"];
  return Math.max(...positions.slice(1).map((position, n) => Math.abs((position - positions[n]!) * 600 - 1)));
}

/** An arm as heavy as the rest of the axis swings at 10 Hz. This is its tip after a move. */
export async function armSwing(parameters: Record<string, number>): Promise<number[]> {
  const machine = { inertiaRatio: 4, armResonance_Hz: 10, armInertiaRatio: 5 };
  const drive = await newAxis(machine, {
    "H08-15": 400,
    "H08-00": 2000,
    "H08-01": 400,
    "H08-02": 3200,
    "H07-05": 15,
    ...parameters,
  });
  // A move of 0.2 s would leave a 10 Hz arm at rest by itself, so this one takes 0.1 s.
  return oneTurn(enable(drive, Mode.ProfilePosition), 1, "plant.armPosition_rev", 400).error_rev;
}

/** From 0.2 s after the profile's end, by when the filtered command has arrived too. */
export function residual(error_rev: number[]): number {
  return Math.max(...error_rev.slice(0.2 / STEP_S).map(Math.abs));
}

function* machineFigures(trials: Trial[]): Generator<Figure> {
  const most = (pick: (trial: Trial) => number, among = trials): number => Math.max(...among.map(pick));
  const settling_ms = (among: Trial[]): number => 1000 * most(({ settling_s }) => settling_s, among);
  const rigid = trials.filter(({ machine }) => !machine.resonance_Hz);
  const stiff = trials.filter(
    ({ machine }) => (machine.resonance_Hz ?? 0) > 400 && machine.inertiaRatio! <= 30,
  );
  const stable = trials.filter(({ isStable }) => isStable).length;
  yield {
    name: `of ${MACHINES} random machines: tuned, and stable at twice the gain`,
    value: stable,
    unit: "machines",
    atLeast: MACHINES,
  };
  yield {
    name: "worst error of the total inertia",
    value: 100 * most((trial) => trial.inertiaError),
    unit: "%",
    atMost: 5,
  };
  yield {
    name: "worst error of the resonance",
    value: 100 * most((trial) => trial.resonanceError),
    unit: "%",
    atMost: 3,
  };
  yield { name: "least gain margin", value: -most((trial) => -trial.gainMargin_dB), unit: "dB", atLeast: 6 };
  yield {
    name: "least phase margin",
    value: -most((trial) => -trial.phaseMargin_deg),
    unit: "degrees",
    atLeast: 40,
  };
  yield {
    name: `longest settling, ${rigid.length} rigid machines`,
    value: settling_ms(rigid),
    unit: "ms",
    atMost: 10,
  };
  yield {
    name: `longest settling, ${stiff.length} above 400 Hz with a ratio up to 30`,
    value: settling_ms(stiff),
    unit: "ms",
    atMost: 30,
  };
}

export async function* measure(): AsyncIterable<Figure> {
  yield* loopFigures("current loop at half load", await currentLoop(500), 2000);
  yield* loopFigures("current loop at no load", await currentLoop(0), 2000);
  for (const [load, friction_Nm] of Object.entries({ "half load": RATED_NM / 2, "no load": 0.02 })) {
    yield* loopFigures(`speed loop at ${load}`, await speedLoop(FAST_GAINS, friction_Nm), 1000);
    yield* loopFigures(`with its observer, at ${load}`, await speedLoop(OBSERVED_GAINS, friction_Nm));
  }
  yield {
    name: "speed error over 0.1 s, at 1 rpm under rated load",
    value: 100 * (await creepError()),
    unit: "%",
    atMost: 10,
  };
  const swing_rev = residual(await armSwing({}));
  const cut = async (filter_Hz: number): Promise<number> =>
    swing_rev / residual(await armSwing({ "H09-38": 10 * filter_Hz }));
  yield {
    name: "a 10 Hz swing is cut by the end-of-arm filter",
    value: await cut(10),
    unit: "times",
    atLeast: 10,
  };
  yield {
    name: "the same with the filter 10 % off",
    value: Math.min(await cut(9), await cut(11)),
    unit: "times",
  };

  const path = await torquePath();
  const trials: Trial[] = [];
  for (let seed = 0; seed < MACHINES; seed++) {
    const trial = await tryMachine(randomMachine(seed), path);
    if (trial) trials.push(trial);
  }
  yield* machineFigures(trials);
}
