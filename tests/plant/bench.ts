// The plant alone, with a function in place of the firmware.
import { chooseHardware } from "../../host/catalogue/choose.ts";
import { Actuator } from "../../host/generated/codes.ts";
import { Reading } from "../../host/generated/plant-codes.ts";
import { loadModule } from "../../host/sim/image.ts";
import { changedMachine, newMachine } from "../../host/sim/machine.ts";
import { Plant } from "../../host/sim/plant.ts";
import { plantSettings } from "../../host/sim/plant-settings.ts";

export const PERIOD_S = 1 / 16000;
export const TAU = 2 * Math.PI;
export const RPM = TAU / 60;

const module = await loadModule("plant");

export const result = (actuators, duties = [0.5, 0.5, 0.5]) =>
  duties.reduce(
    (word, duty, n) => word | (BigInt(Math.round(65535 * Math.min(1, Math.max(0, duty)))) << BigInt(16 * n)),
    BigInt(actuators) << 48n,
  );

export class Bench {
  /** Takes the samples, and returns the fast step's result. */
  control = () => 0n;
  timedEdge = 0;
  samples;
  /** The voltage that `regulate` last wanted, as a share of the most that stays sinusoidal. */
  modulation = 0;
  /** Every other call into the firmware, as [name, ...arguments]. */
  calls = [];

  constructor(machine = {}, device = "sv660n", motor = undefined) {
    this.hardware = chooseHardware(device, motor);
    this.motor = this.hardware.motor;
    this.stage = this.hardware.stage;
    this.machine = newMachine(this.hardware, machine);
    this.settings = plantSettings(this.hardware, this.machine);
    this.plant = new Plant(module, {
      settings: this.settings,
      position_rev: this.machine.start_rev,
      seed: this.machine.seed,
    });
    const noted = (name) => [name, (...values) => void this.calls.push([name, ...values])];
    this.plant.powerOn({
      ...Object.fromEntries(
        [
          "inputEdge",
          "indexEdge",
          "countPulses",
          "syncStep",
          "setSensor",
          "readSignal",
          "readPosition",
          "readObject",
        ].map(noted),
      ),
      fastStep: (u_A, v_A, bus_V, word, pins) =>
        this.control((this.samples = { u_A, v_A, bus_V, word, pins })),
      timedEdge: () => this.timedEdge,
      background: () => 0,
    });
  }

  read(name) {
    return this.plant.exports.read(Reading[name]);
  }

  callsOf(name) {
    return this.calls.filter((call) => call[0] === name).map((call) => call.slice(1));
  }

  set(change) {
    this.machine = changedMachine(this.hardware, this.machine, change, this.read("LoadPosition_rev"));
    this.plant.configure(plantSettings(this.hardware, this.machine));
    return this;
  }

  run(seconds) {
    this.plant.exports.run(Math.round(seconds / PERIOD_S), false);
    return this;
  }

  /** A reading after each step. */
  trace(name, seconds) {
    return Array.from({ length: Math.round(seconds / PERIOD_S) }, () => this.run(PERIOD_S).read(name));
  }

  hold(actuators, duties) {
    this.control = () => result(actuators, duties);
    return this;
  }

  /** The result that puts a voltage vector on the motor, with the common mode centred. */
  vector(alpha_V, beta_V, bus_V, actuators = 0) {
    const across_V = (Math.sqrt(3) / 2) * beta_V;
    const legs_V = [alpha_V, across_V - alpha_V / 2, -across_V - alpha_V / 2];
    const centre_V = (Math.max(...legs_V) + Math.min(...legs_V)) / 2;
    const halves_V =
      this.motor.phases === 2 ? [alpha_V / 2, beta_V / 2] : legs_V.map((leg_V) => leg_V - centre_V);
    return result(
      Actuator.Switching | actuators,
      halves_V.map((leg_V) => 0.5 + leg_V / bus_V),
    );
  }

  /** Regulates an RMS q current with a textbook PI pair, from the true currents and angle. */
  regulate(current_A, actuators = () => 0) {
    const { polePairs, phases, inductance_H, resistance_ohm } = this.motor;
    const integral_V = [0, 0];
    this.control = ({ bus_V }) => {
      const [u_A, v_A] = [this.read("CurrentU_A"), this.read("CurrentV_A")];
      const angle = TAU * (polePairs * this.read("Position_rev") + this.settings.Angle_cycles);
      const speed = polePairs * this.read("Speed_rpm") * RPM;
      const beta_A = phases === 2 ? v_A : (u_A + 2 * v_A) / Math.sqrt(3);
      const [d_A, q_A] = turn([u_A, beta_A], -angle);
      const errors_A = [-d_A, Math.SQRT2 * current_A - q_A];
      const induced_V = [-speed * inductance_H * q_A, speed * this.settings.Flux_Wb];
      const wanted_V = errors_A.map(
        (error_A, n) =>
          induced_V[n] +
          4000 * inductance_H * error_A +
          (integral_V[n] += 4000 * resistance_ohm * error_A * PERIOD_S),
      );
      this.modulation = (Math.hypot(...wanted_V) * Math.sqrt(3)) / bus_V;
      return this.vector(...turn(wanted_V, angle + 1.5 * speed * PERIOD_S), bus_V, actuators(bus_V));
    };
    return this;
  }

  /** What went in, less what was lost or is held. It stays the same if energy is conserved. */
  get balance_J() {
    const sum = (...names) => names.reduce((total, name) => total + this.read(`${name}_J`), 0);
    return (
      sum("Supplied", "ExternalWork") -
      sum("Copper", "Friction", "Resistors", "Kinetic", "Magnetic", "Capacitor", "Elastic")
    );
  }
}

export function turn([x, y], angle) {
  return [x * Math.cos(angle) - y * Math.sin(angle), x * Math.sin(angle) + y * Math.cos(angle)];
}

/** From the first and last upward crossings of the mean. */
export function frequency_Hz(values) {
  const middle = values.reduce((sum, value) => sum + value) / values.length;
  const crossings = values.flatMap((value, n) =>
    n > 0 && values[n - 1] < middle && value >= middle ? [n] : [],
  );
  return (crossings.length - 1) / ((crossings.at(-1) - crossings[0]) * PERIOD_S);
}
