// The simulated hardware, and the loop that closes the firmware around it.
import { Actuator, OUTPUT_SHIFT } from "../codes";
import { Setting, Source } from "./codes";
import { background, fastStep, syncStep, timedEdge } from "./firmware";
import {
  brake,
  bus,
  encoder,
  heat,
  inputs,
  inverter,
  loop,
  mechanics,
  outputs,
  pulses,
  random,
  rotor,
  sensorU,
  sensorV,
  windings,
} from "./parts";
import { Recorder } from "./recorder";
import { PERIOD_S, setting, settings } from "./settings";

export { read } from "./parts";

const STEPS_PER_BACKGROUND: u32 = 16;
const STEPS_PER_WARMING: u32 = 64;
const ACTUATOR_SHIFT = 48;

const recorder = new Recorder();

export function settingsAddress(): usize {
  return changetype<usize>(settings);
}

export function stepsAddress(): usize {
  return changetype<usize>(loop);
}

/** Applies the settings. */
export function configure(): void {
  loop.substeps = <i32>setting(Setting.Substeps);
  loop.standingPins = <u32>setting(Setting.StandingPins);
  windings.configure();
  inverter.configure();
  bus.configure();
  mechanics.configure();
  brake.configure();
  sensorU.configure();
  sensorV.configure();
  encoder.configure();
  heat.advance(0);
}

/** Call once, after the first `configure`. */
export function assemble(position_rev: f64, seed: u32): void {
  mechanics.place(position_rev);
  random.seed(seed);
  sensorU.drawOffset(random);
  sensorV.drawOffset(random);
}

export function powerOn(): void {
  loop.result = 0;
  loop.timedEdge = 0;
  bus.powerOn();
  heat.powerOn();
  encoder.powerOn(rotor.position_rev);
}

export function wire(input: i32, from_rev: f64, to_rev: f64, isInverted: bool): void {
  inputs.wire(input, from_rev, to_rev, isInverted);
}

export function settleInputs(): void {
  inputs.settle(mechanics.load.position_rev);
}

export function sendPulses(count: f64, perStep: f64): void {
  pulses.send(count, perStep);
}

export function weighPulses(countsEach: i32): void {
  pulses.countsEach = countsEach;
}

export function startRecording(periodSteps: i32, firstInSteps: i32): void {
  recorder.restart(periodSteps, firstInSteps);
}

export function recordChannel(source: Source, item: i32): void {
  recorder.add(source, item);
}

export function recordAddress(): usize {
  return changetype<usize>(recorder.values);
}

/** How many values lie at `recordAddress`. The next run overwrites them. */
export function takeRecord(): i32 {
  const filled = recorder.filled;
  recorder.filled = 0;
  return filled;
}

/** Has the background called after the next step. */
export function wake(): void {
  loop.hasBackgroundWork = true;
}

/** Ends the run after the step that is under way. */
export function stop(): void {
  loop.mustStop = true;
}

/** Samples the sensors and runs the control interrupt. */
function interrupt(hasSync: bool): u64 {
  inputs.sample(mechanics.load.position_rev);
  encoder.sample(rotor.position_rev);
  if (pulses.left > 0) pulses.step();
  if (hasSync) syncStep();
  const noise = random.bits();
  return fastStep(
    sensorU.sample(windings.alpha_A, <u32>noise),
    sensorV.sample(windings.currentV_A, <u32>(noise >> 32)),
    <f32>bus.voltage_V,
    encoder.word,
    inputs.levels | encoder.pins | inverter.tripped | loop.standingPins,
  );
}

/** Lets one period pass under the result of the interrupt before. */
function passPeriod(): void {
  const actuators = <u32>(loop.result >> ACTUATOR_SHIFT);
  const from_rev = mechanics.load.position_rev;
  loop.actuators = actuators & 0xff;
  inverter.command(loop.result);
  bus.isChopping = (actuators & Actuator.Chopper) != 0;
  brake.step((actuators & Actuator.BrakeReleased) != 0);
  for (let n = loop.substeps; n > 0; n--) {
    windings.begin(rotor.midPosition_rev, rotor.midSpeed_rps);
    bus.advance(inverter.drive(bus.voltage_V));
    mechanics.advance(windings.torque_Nm);
  }
  const levels = actuators >> OUTPUT_SHIFT;
  if (levels != outputs.levels)
    outputs.change(levels, loop.timedEdge, loop.steps, from_rev, mechanics.load.position_rev);
}

/** Runs up to `steps` periods, the first after a SYNC0 pulse if `hasSync`. Returns how many it ran. */
export function run(steps: i32, hasSync: bool): i32 {
  let done = 0;
  loop.mustStop = false;
  while (done < steps && !loop.mustStop) {
    const result = interrupt(hasSync && done == 0);
    const edge = (<u32>(result >> ACTUATOR_SHIFT)) & Actuator.TimedEdge ? timedEdge() : 0;
    if (recorder.periodSteps != 0 && !recorder.step(loop.steps)) loop.mustStop = true;
    passPeriod();
    loop.result = result;
    loop.timedEdge = edge;
    loop.steps += 1;
    done++;
    const phase = ++loop.phase;
    if (phase % STEPS_PER_WARMING == 0) heat.advance(<f64>STEPS_PER_WARMING * PERIOD_S);
    if (phase % STEPS_PER_BACKGROUND == 0 || loop.hasBackgroundWork) loop.hasBackgroundWork = background();
  }
  return done;
}
