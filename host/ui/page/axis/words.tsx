// The controlword and the statusword, bit by bit. What some bits mean depends on the mode.
import type { VNode } from "preact";
import { commandOf, MODES } from "../../../explain/cia402.ts";
import { hex } from "../../../explain/words.ts";
import { Card, Lamp } from "../card.tsx";
import { capitalised } from "../format.ts";
import { useStatus } from "../hooks.ts";
import type { Session } from "../session.ts";

type Names = Partial<Record<number, string>>;

// prettier-ignore
const CONTROL: Names = {
  0: "Switch on", 1: "Enable voltage", 2: "No quick stop", 3: "Enable operation", 7: "Fault reset", 8: "Halt",
};
const CONTROL_IN_MODE: Partial<Record<number, Names>> = {
  [MODES.pp]: { 4: "New set-point", 5: "Change at once", 6: "Relative" },
  [MODES.hm]: { 4: "Start homing" },
};

// prettier-ignore
const STATUS: Names = {
  0: "Ready to switch on", 1: "Switched on", 2: "Operation enabled", 3: "Fault", 4: "Voltage enabled", 5: "No quick stop",
  6: "Switch on disabled", 7: "Warning", 9: "Remote", 10: "Target reached", 11: "Internal limit",
};
const FOLLOWS = "Follows the command";
const STATUS_IN_MODE: Partial<Record<number, Names>> = {
  [MODES.pp]: { 12: "Set-point taken", 13: "Following error" },
  [MODES.pv]: { 12: "At rest" },
  [MODES.hm]: { 12: "Homing attained", 13: "Homing error" },
  [MODES.csp]: { 12: FOLLOWS, 13: "Following error" },
  [MODES.csv]: { 12: FOLLOWS },
  [MODES.cst]: { 12: FOLLOWS },
};
/** By image. */
const MAKERS_BITS: Partial<Record<string, Names>> = {
  sv660n: { 15: "Home found" },
  ismk: { 14: "Rotor angle known", 15: "Home found" },
  amd530b: { 8: "Abnormal stop", 14: "A rate is zero", 15: "Ready to start" },
};
const STATUS_TONES: Names = { 3: "bad", 7: "warning", 11: "warning", 13: "bad" };

interface WordProps {
  title: string;
  word: number;
  names: Names;
  /** The bits that CiA 402 leaves to the mode, and those that it reserves. The rest are the maker's. */
  ofMode: number[];
  reserved?: number;
  tones?: Names;
  meaning?: string;
}

function Word({ title, word, names, ofMode, reserved, tones, meaning }: WordProps): VNode {
  const otherwise = (bit: number): string =>
    ofMode.includes(bit) ? "Mode-specific" : bit === reserved ? "Reserved" : "Maker-specific";
  return (
    <Card title={title} class="word" aside={<b class="figure">0x{hex(word, 4)}</b>}>
      <ul class="lamps">
        {Array.from({ length: 16 }, (_, bit) => (
          <li>
            <Lamp isOn={((word >> bit) & 1) === 1} tone={tones?.[bit] ?? "accent"} />
            <span class="figure muted bit">{bit}</span>
            <span class={names[bit] ? "grow" : "grow muted"}>{names[bit] ?? otherwise(bit)}</span>
          </li>
        ))}
      </ul>
      {meaning && <p class="muted advice">{meaning}</p>}
    </Card>
  );
}

export function Controlword({ session }: { session: Session }): VNode {
  const [word, mode] = useStatus(session, ({ controlword, mode }) => [controlword, mode] as const);
  return (
    <Word
      title="Controlword"
      word={word}
      names={{ ...CONTROL, ...CONTROL_IN_MODE[mode] }}
      ofMode={[4, 5, 6, 9]}
      reserved={10}
      meaning={`${capitalised(commandOf(word))}.`}
    />
  );
}

export function Statusword({ session }: { session: Session }): VNode {
  const [word, mode] = useStatus(session, ({ statusword, mode }) => [statusword, mode] as const);
  const names = { ...STATUS, ...STATUS_IN_MODE[mode], ...MAKERS_BITS[session.table.image] };
  return <Word title="Statusword" word={word} names={names} ofMode={[12, 13]} tones={STATUS_TONES} />;
}
