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

/** Chooses the axis and, where the drives run in the page, another rig. */
export function RigPicker({ session: { connection, info }, onAxis, onRig }: Props): VNode {
  const { axes, title } = connection.description;
  const onDemo = (device: DeviceName | ""): void => {
    if (device) onRig("demo", demoRig(device));
  };
  return (
    <>
      {axes.length > 1 && (
        <Choice
          bare
          label="Axis"
          value={info.axis}
          onChange={onAxis}
          options={axes.map(({ axis, name }) => [axis, `Axis ${name}`])}
        />
      )}
      <h1 title={title ?? undefined}>
        {TITLES[info.device]} <span class="muted">{info.motor}</span>
      </h1>
      {!connection.isAttached && (
        <>
          <Choice<DeviceName | "">
            bare
            label="Start a demo axis"
            value=""
            onChange={onDemo}
            options={[["", "New demo…"], ...DEVICE_NAMES.map((device) => [device, TITLES[device]] as const)]}
          />
          <OpenButton onOpen={(bytes, file) => onRig(file, bytes)}>Open rig…</OpenButton>
        </>
      )}
    </>
  );
}
