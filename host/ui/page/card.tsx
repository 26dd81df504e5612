import type { ComponentChildren, VNode } from "preact";

interface CardProps {
  title: string;
  /** Stands at the right of the title. */
  aside?: ComponentChildren;
  class?: string;
  children: ComponentChildren;
}

export function Card({ title, aside, class: kind = "", children }: CardProps): VNode {
  return (
    <section class={`card ${kind}`} aria-label={title}>
      <header>
        <h2>{title}</h2>
        {aside}
      </header>
      {children}
    </section>
  );
}

/** Its state is in its shape and its name too, not in its colour alone. */
export function Lamp({ isOn, tone = "" }: { isOn: boolean; tone?: string }): VNode {
  return <span class={`lamp ${tone} ${isOn ? "on" : ""}`} role="img" aria-label={isOn ? "on" : "off"} />;
}
