import type { Hardware } from "../catalogue/types.ts";
import { Sensor, STEPS_PER_SECOND } from "../generated/codes.ts";
import { INPUT_COUNT, Reading } from "../generated/plant-codes.ts";
import type { DeviceTable } from "../tables/types.ts";
import { Eeprom } from "./eeprom.ts";
import { EncoderMemory } from "./encoder-memory.ts";
import type { Firmware } from "./image.ts";
import type { Machine, WholeMachine } from "./machine-keys.ts";
import { changedMachine } from "./machine.ts";
import { selfTestNumber } from "./nameplate.ts";
import { Plant } from "./plant.ts";
import { plantSettings } from "./plant-settings.ts";
import { connect, countsPerPulse, idleSensors } from "./wiring.ts";

/** All that outlasts a power cycle: the machine, and the parts of the board that its keys act on. */
export class Surroundings {
  readonly plant: Plant;
  readonly eeprom = new Eeprom();
  private readonly encoder: EncoderMemory;
  private firmware!: Firmware;
  private pulseFormat: number | undefined;

  /** The machine neither pushes nor holds the shaft until `release`. */
  constructor(
    plantModule: WebAssembly.Module,
    private readonly hardware: Hardware,
    private readonly table: DeviceTable,
    public machine: WholeMachine,
  ) {
    selfTestNumber(table, machine.selfTestFault);
    const settings = { ...plantSettings(hardware, machine), ExternalTorque_Nm: 0, IsHeld: false };
    this.plant = new Plant(plantModule, { settings, position_rev: machine.start_rev, seed: machine.seed });
    this.encoder = new EncoderMemory(hardware.motor);
    this.eeprom.fails = machine.storageFails;
    this.eeprom.bytesUntilCut = machine.powerCutAfter_bytes ?? Infinity;
  }

  /** Starts the clock, and lets the machine act. */
  release(): void {
    this.plant.epochStep = this.plant.steps;
    this.plant.takeEdges();
    this.set({ pulses: this.machine.pulses });
  }

  /** Changes nothing if it throws. */
  set(change: Machine): void {
    const { plant, eeprom, hardware } = this;
    const machine = changedMachine(
      hardware,
      this.machine,
      change,
      plant.exports.read(Reading.LoadPosition_rev),
    );
    const settings = plantSettings(hardware, machine);
    selfTestNumber(this.table, machine.selfTestFault);
    this.machine = machine;
    plant.configure(settings);
    eeprom.fails = machine.storageFails;
    if (change.powerCutAfter_bytes !== undefined)
      eeprom.bytesUntilCut = change.powerCutAfter_bytes ?? Infinity;
    if (change.pulses !== undefined)
      plant.exports.sendPulses(
        Math.abs(change.pulses?.count ?? 0),
        (change.pulses?.rate_Hz ?? 0) / STEPS_PER_SECOND,
      );
    this.expectPulses(this.pulseFormat);
    this.wire();
    this.showSensors();
  }

  /** Call before the firmware's `boot`. */
  powerOn(firmware: Firmware): void {
    this.firmware = firmware;
    if (this.eeprom.isCut) this.machine = { ...this.machine, powerCutAfter_bytes: null };
    this.eeprom.powerOn();
    this.plant.powerOn(firmware);
    this.encoder.powerOn(this.machine, this.plant.exports.read(Reading.Position_rev));
    this.expectPulses(undefined);
    this.showSensors();
  }

  wire(): void {
    for (let input = 0; input < INPUT_COUNT; input++) {
      this.plant.exports.wire(input, ...connect(input, this.firmware.inputWiring(input), this.machine));
    }
  }

  /** A sentence for each sensor among `keys` that no input has the function of. */
  idleSensors(keys: Machine = this.machine): string[] {
    const wirings = Array.from({ length: INPUT_COUNT }, (_, input) => this.firmware.inputWiring(input));
    return idleSensors(keys, wirings);
  }

  expectPulses(format: number | undefined): void {
    this.pulseFormat = format;
    this.plant.exports.weighPulses(countsPerPulse(this.machine, format));
  }

  askEncoder(request: number, value: number): number {
    return this.encoder.ask(request, value, this.machine, this.plant.exports.read(Reading.Position_rev));
  }

  /** The plant sees to the temperatures. */
  showSensors(): void {
    const { firmware, machine } = this;
    firmware.setSensor(Sensor.EncoderBattery_V, machine.encoderBattery_V);
    firmware.setSensor(Sensor.EncoderAlarms, this.encoder.alarms(machine));
    firmware.setSensor(Sensor.ControlSupply_V, machine.controlSupply_V);
    firmware.setSensor(Sensor.LiveMainsPhases, machine.supply_V > 0 ? machine.mainsPhases : 0);
    firmware.setSensor(Sensor.GateSupply_V, machine.gateSupply_V);
    firmware.setSensor(Sensor.SelfTest, selfTestNumber(this.table, machine.selfTestFault));
    firmware.setSensor(Sensor.Switches, machine.switches);
  }
}
