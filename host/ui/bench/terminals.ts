import { hex } from "../../explain/words.ts";
import { InputFunction, Wiring } from "../../generated/codes.ts";
import type { Drive } from "../../sim/drive.ts";
import type { ObjectEntry } from "../../tables/types.ts";
import type { Terminal } from "../protocol.ts";

const INPUT_FUNCTIONS: Partial<Record<number, string>> = {
  [InputFunction.Enable]: "Enable",
  [InputFunction.FaultReset]: "Fault reset",
  [InputFunction.PositiveLimit]: "Positive limit",
  [InputFunction.NegativeLimit]: "Negative limit",
  [InputFunction.HomeSwitch]: "Home switch",
  [InputFunction.EmergencyStop]: "Emergency stop",
  [InputFunction.Probe1]: "Probe 1",
  [InputFunction.Probe2]: "Probe 2",
};

/** Kinco's functions are bits that combine, so its table lists no choices. */
const KINCO_OUTPUTS: Partial<Record<number, string>> = {
  0x01: "Ready",
  0x02: "Fault",
  0x04: "In position",
  0x08: "Zero speed",
  0x10: "Brake open",
  0x20: "Speed reached",
  0x40: "Index",
  0x80: "At the speed limit",
  0x100: "Enabled",
  0x200: "At a limit",
  0x400: "Homed",
  0x800: "Torque reached",
};

/** A drive's digital inputs and outputs, each with the function that it has now. */
export class Terminals {
  private readonly inputSettings: ObjectEntry[];
  private readonly outputSettings: ObjectEntry[];

  constructor(private readonly drive: Drive) {
    const named = (pattern: RegExp): ObjectEntry[] =>
      drive.table.objects.filter(({ name }) => pattern.test(name));
    this.inputSettings = named(/^(DI\d function|Function of input \d)$/);
    this.outputSettings = named(/^(DO\d function|Function of output \d)$/);
  }

  get inputs(): Terminal[] {
    const { drive } = this;
    const levels = drive.signal("plant.inputs");
    return this.inputSettings.flatMap((entry, n) => {
      const wiring = drive.board.firmware.inputWiring(n);
      if (wiring < 0) return [];
      return {
        number: n + 1,
        function: INPUT_FUNCTIONS[wiring & 0xff] ?? this.choice(entry),
        on: (levels >> n) % 2 !== 0,
        normallyClosed: (wiring & Wiring.NormallyClosed) !== 0,
      };
    });
  }

  get outputs(): Terminal[] {
    const levels = this.drive.outputs;
    return this.outputSettings.map((entry, n) => ({
      number: n + 1,
      function: this.choice(entry, KINCO_OUTPUTS),
      on: (levels >> n) % 2 !== 0,
    }));
  }

  private choice(entry: ObjectEntry, otherwise: Partial<Record<number, string>> = {}): string {
    const value = this.drive.read(entry.index, entry.sub);
    return value === 0 ? "None" : ((entry.options ?? otherwise)[value] ?? `Function ${hex(value, 2)}h`);
  }
}
