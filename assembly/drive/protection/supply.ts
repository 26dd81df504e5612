import { Sensor } from "../../codes";
import { LowPass, lowPass } from "../../control/low-pass";
import { STEPS_PER_TICK, TICK_S } from "../../control/numbers";
import { Cause } from "../cause";
import { Dwell } from "../dwell";
import { Motion } from "../motion";
import { Sensors } from "../sensors";
import { Sequencer } from "../sequencer";
import { Task } from "../task";

/** Why the power stage cannot be switched on. */
export enum NotReady {
  None,
  ControlSupply,
  MainsPhase,
  Bus,
}

/** The thermal time constants of a braking resistor and of its transistor: estimates. */
const RESISTOR_TIME_S: f32 = 20;
const CHOPPER_TIME_S: f32 = 2;
/** How far above the heatsink the transistor gets when it feeds the smallest resistor without a pause. */
const CHOPPER_RISE_K: f32 = 150;
const RESISTOR_WARNING: f32 = 0.9;

/** Watches the supplies, and runs the braking chopper within what its resistor can take. */
export class Supply extends Task {
  overvoltage_V: f32 = 0;
  undervoltage_V: f32 = 0;
  ready_V: f32 = 0;
  controlReady_V: f32 = 0;
  chopperOn_V: f32 = 0;
  chopperOff_V: f32 = 0;
  /** 0 for no resistor. */
  resistor_ohm: f32 = 0;
  /** What the resistor can shed for ever. */
  resistor_W: f32 = 1;
  smallestResistor_ohm: f32 = 0;
  hottestChopper_C: f32 = 0;
  watchesPhases: bool = false;
  readonly phaseLoss: Dwell = new Dwell();

  bus_V: f32 = 0;
  isChopping: bool = false;
  /** Above this voltage, `stepHigh` has work to do. */
  attention_V: f32 = 0;
  hasMainPower: bool = false;
  notReady: NotReady = NotReady.Bus;
  /** The resistor's heat, as a share of what it can take. */
  readonly resistorLoad: LowPass = lowPass(RESISTOR_TIME_S, TICK_S);
  private chopperHeat: LowPass = lowPass(CHOPPER_TIME_S, TICK_S);
  private choppedSteps: i32 = 0;

  constructor(
    private motion: Motion,
    private sensors: Sensors,
    private sequencer: Sequencer,
  ) {
    super();
  }

  stepHigh(): void {
    const bus_V = this.bus_V;
    const isOver = bus_V > this.overvoltage_V;
    this.motion.faults.watch(Cause.Overvoltage, isOver);
    const isWanted = bus_V > (this.isChopping ? this.chopperOff_V : this.chopperOn_V);
    this.isChopping = isWanted && this.resistor_ohm > 0 && this.resistorLoad.output < 1;
    this.choppedSteps += i32(this.isChopping);
    this.attention_V =
      this.isChopping || isOver
        ? -1
        : this.chopperOn_V < this.overvoltage_V
          ? this.chopperOn_V
          : this.overvoltage_V;
  }

  tick(): void {
    const faults = this.motion.faults;
    const isPowered = this.sequencer.isPowered;
    const isBusLow = this.bus_V < this.undervoltage_V;
    const isControlLow = this.sensors.get(Sensor.ControlSupply_V) < this.controlReady_V;
    const livePhases = this.sensors.bits(Sensor.LiveMainsPhases);
    const lacksPhase = this.watchesPhases && livePhases < this.motion.plate.mainsPhases;

    // Taking the main power from an idle drive is no fault, but a fault stays for as long as its cause.
    faults.watch(Cause.Undervoltage, isBusLow && (isPowered || faults.stands(Cause.Undervoltage)));
    faults.watch(
      Cause.ControlSupplyLow,
      isControlLow && (isPowered || faults.stands(Cause.ControlSupplyLow)),
    );
    faults.watch(Cause.MainsPhaseLost, this.phaseLoss.update(lacksPhase && livePhases > 0));
    this.hasMainPower = this.hasMainPower && isPowered ? !isBusLow : this.bus_V >= this.ready_V;
    this.notReady = isControlLow
      ? NotReady.ControlSupply
      : lacksPhase && (livePhases > 0 || this.hasMainPower)
        ? NotReady.MainsPhase
        : this.hasMainPower
          ? NotReady.None
          : NotReady.Bus;
    if (this.choppedSteps != 0 || this.resistorLoad.output > 0.001) this.accountForChopper();
  }

  private accountForChopper(): void {
    const faults = this.motion.faults;
    const duty_per_ohm =
      this.resistor_ohm > 0 ? <f32>this.choppedSteps / <f32>STEPS_PER_TICK / this.resistor_ohm : <f32>0;
    this.choppedSteps = 0;
    const load = this.resistorLoad.step((this.bus_V * this.bus_V * duty_per_ohm) / this.resistor_W);
    faults.watch(Cause.ResistorOverload, load > RESISTOR_WARNING);
    const rise_K = this.chopperHeat.step(CHOPPER_RISE_K * duty_per_ohm * this.smallestResistor_ohm);
    faults.watch(
      Cause.ChopperHot,
      rise_K > 1 && this.sensors.get(Sensor.HeatsinkTemperature_C) + rise_K > this.hottestChopper_C,
    );
  }
}
