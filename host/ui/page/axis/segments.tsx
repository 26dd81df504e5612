import type { VNode } from "preact";
import type { DisplayDigit } from "../../../sim/panel.ts";

/** Clockwise from the top, and then the middle. */
const SHAPES = {
  a: "M8 4h14",
  b: "M26 8v13",
  c: "M26 29v13",
  d: "M8 46h14",
  e: "M4 29v13",
  f: "M4 8v13",
  g: "M8 25h14",
};

// prettier-ignore
const LIT: Partial<Record<string, string>> = {
  0: "abcdef", 1: "bc", 2: "abdeg", 3: "abcdg", 4: "bcfg", 5: "acdfg", 6: "acdefg", 7: "abc", 8: "abcdefg", 9: "abcdfg",
  A: "abcefg", B: "cdefg", C: "adef", D: "bcdeg", E: "adefg", F: "aefg", G: "acdef", H: "bcefg", I: "ef", J: "bcde",
  L: "def", N: "ceg", O: "abcdef", o: "cdeg", P: "abefg", R: "eg", S: "acdfg", T: "defg", U: "bcdef", Y: "bcdfg",
  "-": "g", _: "d", "^": "a", "=": "ad", " ": "",
};

export function Segments({ digits }: { digits: DisplayDigit[] }): VNode {
  const text = digits.map(({ character, point }) => character + (point ? "." : "")).join("");
  return (
    <svg
      class="segments"
      viewBox={`-6 0 ${38 * digits.length + 4} 50`}
      role="img"
      aria-label={`Display: ${text}`}
    >
      {digits.map(({ character, point, blinking }, n) => {
        const lit = LIT[character] ?? LIT[character.toUpperCase()] ?? "adg";
        return (
          <g class={blinking ? "blinking" : ""} transform={`translate(${38 * n}) skewX(-6)`}>
            {Object.entries(SHAPES).map(([name, d]) => (
              <path d={d} class={lit.includes(name) ? "on" : ""} />
            ))}
            <path d="M33 46h.1" class={point ? "on" : ""} />
          </g>
        );
      })}
    </svg>
  );
}
