import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Choice, NumberField } from "../fields.tsx";
import { HoldButton } from "../hold-button.tsx";
import { unitsOf } from "../format.ts";
import { usePoll, useSettings, useStatus } from "../hooks.ts";
import type { Session } from "../session.ts";
import { homingMethods } from "./homing-methods.ts";

const HOMING_METHOD = "6098h";
const METHOD_PERIOD_ms = 1000;
/** In turns and seconds. Every catalogue motor manages these. */
const USUAL = { position: 5, speed: 5, acceleration: 50 };

export function Motion({ session }: { session: Session }): VNode {
  const units = unitsOf(session.info.travel);
  const usual = (key: keyof typeof USUAL): number => Number((USUAL[key] * units[key].perBase).toPrecision(3));
  const [given, give] = useSettings({
    position: usual("position"),
    speed: usual("speed"),
    acceleration: usual("acceleration"),
  });
  const [method, setMethod] = useState(0);
  const readMethod = async (): Promise<void> =>
    setMethod(Number((await session.call("read", { object: HOMING_METHOD })).value));
  usePoll(session, true, METHOD_PERIOD_ms, readMethod);
  const isOff = useStatus(session, ({ state }) => state !== "operation enabled");

  const quantity = (key: keyof typeof USUAL, sign = 1): string => `${sign * given[key]} ${units[key].name}`;
  const field = (key: keyof typeof USUAL, label: string): VNode => (
    <NumberField
      label={label}
      unit={units[key].name}
      value={given[key]}
      onChange={(value) => give({ [key]: value })}
    />
  );
  const acceleration = quantity("acceleration");
  const stop = (): Promise<void> => session.step({ stop: { deceleration: acceleration } });
  const jog = (sign: number, label: string, text: string): VNode => (
    <HoldButton
      aria-label={label}
      disabled={isOff}
      onHold={() => session.step({ run: { speed: quantity("speed", sign), acceleration } })}
      onRelease={stop}
    >
      {text}
    </HoldButton>
  );
  const move = (how: "to" | "by"): VNode => (
    <button
      type="button"
      disabled={isOff}
      onClick={() =>
        session.step({ move: { [how]: quantity("position"), speed: quantity("speed"), acceleration } })
      }
    >
      Move {how}
    </button>
  );
  const chooseMethod = (value: number): Promise<void> =>
    session.attempt(session.call("write", { object: HOMING_METHOD, value })).then(readMethod);

  return (
    <>
      <div class="row">
        {field("speed", "Speed")}
        {field("acceleration", "Acceleration")}
      </div>
      <div class="row">
        {jog(-1, "Jog backward", "◀ Jog")}
        <button type="button" disabled={isOff} onClick={stop}>
          Stop
        </button>
        {jog(1, "Jog forward", "Jog ▶")}
      </div>
      <div class="row">
        {field("position", "Target")}
        {move("to")}
        {move("by")}
      </div>
      <div class="row homing">
        <Choice
          label="Homing method"
          value={method}
          options={homingMethods(method)}
          onChange={chooseMethod}
        />
        <button type="button" disabled={isOff} onClick={() => session.step("home")}>
          Home
        </button>
      </div>
    </>
  );
}
