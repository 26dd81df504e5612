import type { VNode } from "preact";
import { DEVICE_NAMES, type DeviceName } from "../../catalogue/devices.ts";
import { demoRig } from "../demo-rig.ts";
import { Choice } from "./fields.tsx";
import { OpenButton } from "./files.tsx";
import type { Session } from "./session.ts";

const TITLES: Record<DeviceName, string> = {
  sv660n: "Inovance SV660N",
  amd530b: "HCFA AMD530B",
  ismk: "Kinco iSMK",
  fd1x5: "Kinco FD1X5",
};

interface Props {
  session: Session;
  onAxis(axis: number): void;
  onRig(file: string, bytes: Uint8Array): void;
}

function RigMenu({ onRig }: Pick<Props, "onRig">): VNode {
  function open(file: string, bytes: Uint8Array): void {
    document.getElementById("rigs")!.hidePopover();
    onRig(file, bytes);
  }
  return (
    <>
      <button type="button" popoverTarget="rigs">
        Change rig…
      </button>
      <div id="rigs" class="menu" popover="auto">
        <p class="muted">A carriage on a screw, with</p>
        {DEVICE_NAMES.map((device) => (
          <button type="button" onClick={() => open("demo", demoRig(device))}>
            {TITLES[device]}
          </button>
        ))}
        <hr />
        <OpenButton onOpen={(bytes, file) => open(file, bytes)}>Open a rig file…</OpenButton>
      </div>
    </>
  );
}

/** Chooses the axis and, where the drives run in the page, another rig. */
export function RigPicker({ session: { connection, info }, onAxis, onRig }: Props): VNode {
  const { axes, title } = connection.description;
  return (
    <>
      <h1 title={title ?? undefined}>
        {TITLES[info.device]} <span class="muted">{info.motor}</span>
      </h1>
      {axes.length > 1 && (
        <Choice
          bare
          label="Axis"
          value={info.axis}
          onChange={onAxis}
          options={axes.map(({ axis, name }) => [axis, `Axis ${name}`])}
        />
      )}
      {!connection.isAttached && <RigMenu onRig={onRig} />}
    </>
  );
}
