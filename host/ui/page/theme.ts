import { Listeners } from "../../sim/listeners.ts";

/** For what is drawn on a canvas, which no style sheet reaches. */
export const themeChanges = new Listeners<[]>();

function setDark(isDark: boolean): void {
  document.documentElement.dataset["theme"] = isDark ? "dark" : "light";
  themeChanges.tell();
}

export function followSystemTheme(): void {
  const query = matchMedia("(prefers-color-scheme: dark)");
  query.onchange = () => setDark(query.matches);
  setDark(query.matches);
}

export function toggleTheme(): void {
  setDark(document.documentElement.dataset["theme"] !== "dark");
}

/** The value of a custom property of the style sheet. */
export function colour(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
}
