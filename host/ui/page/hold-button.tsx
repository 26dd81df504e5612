import type { ComponentChildren, VNode } from "preact";
import { useRef } from "preact/hooks";

interface HoldProps {
  onHold(): void;
  onRelease(): void;
  disabled?: boolean;
  "aria-label"?: string;
  children: ComponentChildren;
}

/** Acts for as long as the pointer, Space or Enter holds it. */
export function HoldButton({ onHold, onRelease, ...rest }: HoldProps): VNode {
  const isHeld = useRef(false);
  if (rest.disabled) isHeld.current = false;
  function set(held: boolean): void {
    if (isHeld.current === held || rest.disabled) return;
    isHeld.current = held;
    (held ? onHold : onRelease)();
  }
  function onPointerDown(event: PointerEvent): void {
    if (event.button !== 0) return;
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
    set(true);
  }
  const onKey =
    (held: boolean) =>
    ({ key }: KeyboardEvent): void => {
      if (key === " " || key === "Enter") set(held);
    };
  const release = (): void => set(false);
  return (
    <button
      {...rest}
      type="button"
      class="hold"
      onPointerDown={onPointerDown}
      onPointerUp={release}
      onPointerCancel={release}
      onBlur={release}
      onKeyDown={onKey(true)}
      onKeyUp={onKey(false)}
    />
  );
}
