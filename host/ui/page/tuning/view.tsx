import type { VNode } from "preact";
import { useState } from "preact/hooks";
import {
  RESPONSE_NAMES,
  RESPONSES,
  type FrequencyResponse,
  type ResponseName,
} from "../../../tuning/response.ts";
import { Choice, NumberField, Toggle } from "../fields.tsx";
import { useSettings, type ViewProps } from "../hooks.ts";
import { writeParameters } from "../parameters/transfer.ts";
import { Bode } from "./bode.tsx";
import { Outcome } from "./outcome.tsx";
import { Progress } from "./progress.tsx";
import { motionOf, tuneAxis, type Phase, type Tuning, type TuningSettings } from "./sequence.ts";

const USUAL: TuningSettings = {
  backward_rev: 1,
  forward_rev: 1,
  speed_rpm: 600,
  phaseMargin_deg: 45,
  gainMargin_dB: 8,
};
const KINDS = RESPONSE_NAMES.map((name) => [name, RESPONSES[name].title] as const);

export function TuningView({ session }: ViewProps): VNode {
  const [settings, change] = useSettings(USUAL);
  const [isBode, setBode] = useState(false);
  const [response, setResponse] = useState<ResponseName>("plant");
  /** The latest two of each kind. */
  const [measured, addMeasured] = useSettings<Partial<Record<ResponseName, FrequencyResponse[]>>>({});
  const [tuned, setTuned] = useState<{ tuning: Tuning; isUndone: boolean }>();
  const [phase, setPhase] = useState<Phase | "Measuring">();
  const [failure, setFailure] = useState<string>();

  async function work(job: () => Promise<string>): Promise<void> {
    if (phase) return;
    setFailure(undefined);
    try {
      session.say(await job(), "good");
    } catch (error) {
      setFailure((error as Error).message);
      session.say("The drive's parameters are as they were.");
    }
    setPhase(undefined);
  }
  async function tune(): Promise<string> {
    const tuning = await tuneAxis(session, settings, setPhase);
    setTuned({ tuning, isUndone: false });
    return `Tuned: ${tuning.changes.length} parameters have changed. The motor is disabled.`;
  }
  async function measure(): Promise<string> {
    setPhase("Measuring");
    const latest = await session.call("measure", { options: { ...motionOf(settings), response } });
    addMeasured({ [response]: [latest, measured[response]?.[0]] });
    return "Measured. The motor is disabled.";
  }
  async function undo({ tuning, isUndone }: NonNullable<typeof tuned>): Promise<void> {
    const values = tuning.changes.map(
      ({ name, before, after }) => [name, isUndone ? after : before] as const,
    );
    const refusals = await writeParameters(session, Object.fromEntries(values));
    if (refusals.length) return session.say(refusals.join(" "), "bad");
    session.say(`The drive has its ${isUndone ? "tuned" : "earlier"} parameters again.`, "good");
    setTuned({ tuning, isUndone: !isUndone });
  }

  const field = (key: keyof TuningSettings, label: string, unit: string): VNode => (
    <NumberField
      key={key}
      label={label}
      unit={unit}
      value={settings[key]}
      onChange={(value) => change({ [key]: value })}
    />
  );
  const [latest, earlier] = measured[response] ?? [];
  const invitation = isBode
    ? "The drive shakes its machine and measures the response, from 6 Hz to 5 kHz."
    : "The drive measures its machine, chooses gains and filters, and checks the margins. A test move and the open loop are recorded before and after.";
  const shown = isBode
    ? latest && <Bode latest={latest} earlier={earlier} />
    : tuned && <Outcome session={session} {...tuned} onUndo={() => undo(tuned)} />;
  return (
    <>
      <div class="toolbar">
        <span class="segmented">
          <Toggle isOn={!isBode} onChange={() => setBode(false)}>
            Automatic
          </Toggle>
          <Toggle isOn={isBode} onChange={() => setBode(true)}>
            Bode plots
          </Toggle>
        </span>
        {field("backward_rev", "Room backward", "rev")}
        {field("forward_rev", "Room forward", "rev")}
        {field("speed_rpm", "Top speed", "rpm")}
        {isBode && <Choice label="Response" value={response} options={KINDS} onChange={setResponse} />}
        {!isBode && [
          field("phaseMargin_deg", "Phase margin", "deg"),
          field("gainMargin_dB", "Gain margin", "dB"),
        ]}
        <button
          type="button"
          class="primary run"
          aria-disabled={phase !== undefined}
          onClick={() => work(isBode ? measure : tune)}
        >
          {isBode ? "Measure" : "Tune"}
        </button>
      </div>
      {phase && <Progress session={session} phase={phase} />}
      {failure && (
        <p class="note bad" role="alert">
          {failure}
        </p>
      )}
      {shown ?? (
        <div class="card plotted">
          <p class="empty">
            {invitation} It moves the motor within the room that you give, and leaves it disabled.
          </p>
        </div>
      )}
    </>
  );
}
