// One value of a file, read as what its place calls for. YAML's own guess at a type is not trusted, as
// it makes numbers of 0x6040 and 60E0, so a scalar keeps the characters that were typed.
import { suggestion } from "../../../explain/words.ts";
import { RigError, quoted, type Place } from "./error.ts";

export type Entry = [key: Field, value: Field];

type Content = { value: unknown; typed: string } | { items: Field[] } | { entries: Entry[] };

const DECIMAL = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const SWITCH: Record<string, boolean> = { true: true, yes: true, on: true, 1: true };
Object.assign(SWITCH, { false: false, no: false, off: false, 0: false });

/** Names match in any letter case, and with or without spaces, hyphens and underscores. */
export function folded(name: string): string {
  return name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s_-]/g, "");
}

export function matching<T extends string>(word: string, names: readonly T[]): T | undefined {
  return names.find((name) => folded(name) === folded(word));
}

/** The usual slips behind a key that makes no sense. */
export function keyHint(key: string, value: Field): string | undefined {
  if (/\uFF1A/.test(key)) return "Its colon is a full-width one: type an ASCII colon and a space.";
  if (!value.isEmpty) return undefined;
  if (/^\d/.test(key) && !key.includes(":")) return "Write numbers with a decimal point, and no commas.";
  return key.includes(":") ? "Put a space after the colon." : undefined;
}

export class Field {
  constructor(
    readonly place: Place,
    private readonly content: Content,
    /** The key under which it stands, for messages. */
    readonly name: string = "",
  ) {}

  named(name: string): Field {
    return new Field(this.place, this.content, name);
  }

  fail(problem: string): never {
    throw new RigError(this.place, problem);
  }

  /** Refuses the value as not being `wanted`. */
  expected(wanted: string): never {
    const { content } = this;
    let found = "items" in content ? "a list" : "a mapping";
    if ("typed" in content) found = this.isEmpty ? "nothing" : quoted(content.typed);
    const comma = "typed" in content && /\d,\d/.test(content.typed);
    const hint = comma ? " Write numbers with a decimal point, and no commas." : "";
    this.fail(`${this.name ? `${quoted(this.name)} needs` : "expected"} ${wanted}, but has ${found}.${hint}`);
  }

  get isEmpty(): boolean {
    return "value" in this.content && this.content.value === null;
  }

  get isList(): boolean {
    return "items" in this.content;
  }

  get isMapping(): boolean {
    return "entries" in this.content;
  }

  text(wanted = "text"): string {
    if (!("typed" in this.content) || this.isEmpty) this.expected(wanted);
    return this.content.typed.trim();
  }

  /** The text, with a typographic minus made plain. */
  numeral(wanted: string): string {
    return this.text(wanted).replace(/^[\u2212\u2013]/, "-");
  }

  number(): number {
    const text = this.numeral("a number");
    if (!DECIMAL.test(text) || !Number.isFinite(Number(text))) this.expected("a number");
    return Number(text);
  }

  boolean(): boolean {
    const word = this.text("true or false").toLowerCase();
    return Object.hasOwn(SWITCH, word) ? SWITCH[word]! : this.expected("true or false");
  }

  choice<T extends string>(what: string, names: readonly T[]): T {
    const word = this.text(`a ${what}`);
    return matching(word, names) ?? this.fail(`unknown ${what} ${quoted(word)}. ${suggestion(word, names)}`);
  }

  items(): Field[] {
    if (this.isEmpty) return [];
    return "items" in this.content ? this.content.items : this.expected('a list, each item after "- "');
  }

  oneOrMore(): Field[] {
    return this.isList ? this.items() : [this];
  }

  entries(): Entry[] {
    if (this.isEmpty) return [];
    return "entries" in this.content ? this.content.entries : this.expected('a mapping of "key: value"');
  }

  /** The values of a mapping that may have these keys and no other. */
  keys<T extends string>(names: readonly T[]): Partial<Record<T, Field>> {
    const found: Partial<Record<T, Field>> = {};
    for (const [key, value] of this.entries()) {
      const word = key.text();
      const name =
        matching(word, names) ??
        key.fail(`unknown key ${quoted(word)}. ${keyHint(word, value) ?? suggestion(word, names)}`);
      if (found[name]) key.fail(`"${name}" is given twice. Keep one of them.`);
      found[name] = value;
    }
    return found;
  }

  /** As `keys`, where a value that is no mapping is short for the first key. */
  options<T extends string>(names: readonly [T, ...T[]]): Partial<Record<T, Field>> {
    if (this.isMapping || this.isEmpty) return this.keys(names);
    const found: Partial<Record<T, Field>> = {};
    found[names[0]] = this;
    return found;
  }

  /** Plain data, for a schema to check. A number in quotes is a number, and `words` are put in their own spelling. */
  data(words: readonly string[] = []): unknown {
    const { content } = this;
    const spelt = (text: string): string => matching(text, words) ?? text;
    if ("items" in content) return content.items.map((item) => item.data(words));
    if ("entries" in content)
      return Object.fromEntries(
        content.entries.map(([key, value]) => [spelt(key.text()), value.data(words)]),
      );
    if (typeof content.value !== "string") return content.value;
    const text = this.numeral("text");
    if (DECIMAL.test(text)) return Number(text);
    if (/\d,\d/.test(text)) this.expected("a number");
    return Object.hasOwn(SWITCH, text.toLowerCase()) ? this.boolean() : spelt(text);
  }

  /** The deepest field along a path of keys and list positions. */
  at([first, ...rest]: readonly PropertyKey[]): Field {
    if (first === undefined) return this;
    const next = this.isMapping
      ? this.entries().find(([key]) => folded(key.text()) === folded(String(first)))?.[1]
      : this.isList && this.items()[Number(first)];
    return next ? next.at(rest) : this;
  }
}
