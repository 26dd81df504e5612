import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import type { Machine, WholeMachine } from "../../../sim/machine-keys.ts";
import type { AxisInfo, Status } from "../../protocol.ts";
import { Toggle } from "../fields.tsx";
import { useStatus } from "../hooks.ts";
import type { Session } from "../session.ts";
import { changeMachine } from "./load.tsx";

/** A physical cause. Whether the drive trips, and on what, is up to its firmware. */
interface Defect {
  name: string;
  text: string;
  key: keyof Machine;
  broken: unknown;
  sound: unknown;
}

const SAG = 0.3;
const SURGE = 1.6;
const HOT_C = 130;

function defectsOf({ device, ratedBus_V }: AxisInfo, { inputs }: Status): Defect[] {
  const supply = (name: string, factor: number): Defect => {
    const broken = Math.round(factor * ratedBus_V);
    return { name, text: `The supply is at ${broken} V.`, key: "supply_V", broken, sound: ratedBus_V };
  };
  const flag = (name: string, text: string, key: keyof Machine): Defect => ({
    name,
    text,
    key,
    broken: true,
    sound: false,
  });
  const isServo = device !== "amd530b";
  const defects: (Defect | false)[] = [
    {
      name: "Jam",
      text: "The shaft is jammed. Now try to move it.",
      key: "heldSpeed_rpm",
      broken: 0,
      sound: null,
    },
    flag("No encoder", "The encoder is unplugged.", "encoderUnplugged"),
    flag("Short", "Two of the motor's leads touch.", "phaseShort"),
    supply("Low supply", SAG),
    isServo && supply("High supply", SURGE),
    isServo && {
      name: "Overheat",
      text: `The heatsink is at ${HOT_C} °C.`,
      key: "heatsink_C",
      broken: HOT_C,
      sound: null,
    },
    { name: "Open phase", text: "The motor's lead U is broken.", key: "openPhase", broken: "U", sound: null },
    isServo && flag("STO", "Both channels of safe torque off are open.", "safeTorqueOff"),
    inputs.some((input) => input.function === "Emergency stop") &&
      flag("E-stop", "The emergency stop is pressed.", "emergencyStop"),
  ];
  return defects.filter((defect) => defect !== false);
}

export function Defects({ session }: { session: Session }): VNode {
  const [defects, machine] = useStatus(
    session,
    (status) => [defectsOf(session.info, status), status.machine] as const,
  );
  /** What each key held before it was broken from here. */
  const before = useRef<Partial<Record<keyof WholeMachine, unknown>>>({});

  async function set({ name, text, key, broken, sound }: Defect, isBroken: boolean): Promise<void> {
    if (isBroken) {
      if (!defects.some((other) => other.key === key && other.broken === machine[key]))
        before.current[key] = machine[key];
      return changeMachine(session, { [key]: broken }, text);
    }
    // A heatsink cools slowly once it is let go, so it is first held at the ambient temperature.
    if (key === "heatsink_C")
      await session.attempt(session.call("set", { machine: { [key]: machine.ambient_C } }));
    return changeMachine(session, { [key]: before.current[key] ?? sound }, `"${name}" is mended.`);
  }

  return (
    <section aria-label="Break it">
      <h2>Break it</h2>
      <div class="defects">
        {defects.map((defect) => (
          <Toggle isOn={machine[defect.key] === defect.broken} onChange={(isOn) => set(defect, isOn)}>
            {defect.name}
          </Toggle>
        ))}
        <button type="button" onClick={() => session.step("powerCycle")}>
          Power cycle
        </button>
      </div>
    </section>
  );
}
