// From YAML or JSON text to fields that know their line and how they were typed.
import { Composer, Lexer, LineCounter, Parser, isAlias, isMap, isScalar, isSeq } from "yaml";
import type { CST, Document, Node, YAMLError } from "yaml";
import { LIMITS } from "../limits.ts";
import { RigError, quoted } from "./error.ts";
import { Field, type Entry } from "./field.ts";
import { UNDECODED, decodeText } from "./text.ts";

const TOO_DEEP = `this is nested more than ${LIMITS.nesting} levels deep. Check the brackets and indentation.`;

const HINTS: Partial<Record<YAMLError["code"], string>> = {
  TAB_AS_INDENT: "Indent with spaces.",
  BLOCK_AS_IMPLICIT_KEY: "Line up the keys of one level, and put text that has a colon in quotes.",
  BAD_DQ_ESCAPE: "Write a path with forward slashes, or in single quotes.",
};

/** What a line that the parser refuses may show, where the parser's own words would mislead. */
const SLIPS: [RegExp, string][] = [
  [/: +>=? *[-+\d]/, 'YAML has its own use for ">". Write "above" or "at least".'],
  [/^\s*```/, "this is a Markdown fence. Remove it, and the one at the end."],
  [/^\s*\/[/*]/, 'a comment starts with "#", not with a slash.'],
  [new RegExp(UNDECODED), "this line is in a legacy code page. Save the file as UTF-8."],
];

/** The composer recurses, so depth is checked while the parser, which does not, reads the text. */
function tokensOf(text: string, file: string, lines: LineCounter): CST.Token[] {
  const parser = new Parser(lines.addNewLine);
  const tokens: CST.Token[] = [];
  lines.addNewLine(0);
  for (const lexeme of new Lexer().lex(text)) {
    tokens.push(...parser.next(lexeme));
    if (parser.stack.length > LIMITS.nesting + 2)
      throw new RigError({ file, line: lines.lineStarts.length }, TOO_DEEP);
  }
  return [...tokens, ...parser.end()];
}

class Converter {
  private readonly anchors = new Map<string, Field>();
  /** What each anchor would add if it were written out. */
  private readonly sizes = new Map<Field, number>();
  private values = 0;

  constructor(
    private readonly file: string,
    private readonly lines: LineCounter,
  ) {}

  convert(node: Node | null, lineOfKey: number): Field {
    const line =
      node?.range && node.range[1] > node.range[0] ? this.lines.linePos(node.range[0]).line : lineOfKey;
    const before = this.values++;
    const field = this.read(node, line);
    if (this.values > LIMITS.values) {
      const problem = `the file has more than ${LIMITS.values} values, with its aliases written out. Split it up.`;
      throw new RigError({ file: this.file, line }, problem);
    }
    if (node?.anchor) {
      this.anchors.set(node.anchor, field);
      this.sizes.set(field, this.values - before);
    }
    return field;
  }

  private read(node: Node | null, line: number): Field {
    const place = { file: this.file, line };
    if (isAlias(node)) {
      const target = this.anchors.get(node.source);
      if (!target)
        throw new RigError(place, `*${node.source} has no anchor. Define &${node.source} above it.`);
      this.values += this.sizes.get(target)!;
      return target;
    }
    if (isSeq<Node>(node))
      return new Field(place, { items: node.items.map((item) => this.convert(item, line)) });
    if (isMap<Node, Node>(node)) {
      const entries = node.items.map((pair): Entry => {
        const key = this.convert(pair.key, line);
        return [key, this.convert(pair.value, key.place.line!).named(key.text())];
      });
      return new Field(place, { entries: merged(entries) });
    }
    const typed = isScalar(node) ? (node.source ?? "") : "";
    if (typed.length > LIMITS.characters)
      throw new RigError(
        place,
        `${quoted(typed)} has more than ${LIMITS.characters} characters. Shorten it, or check its quotes.`,
      );
    if (typed.includes(UNDECODED))
      throw new RigError(place, `${quoted(typed)} is in a legacy code page. Save the file as UTF-8.`);
    return new Field(place, { value: isScalar(node) ? node.value : null, typed });
  }
}

/** Applies YAML's merge key, and refuses a key that is given twice. */
function merged(entries: Entry[]): Entry[] {
  const byKey = new Map<string, Entry>();
  for (const entry of entries) {
    const [key] = entry;
    const earlier = byKey.get(key.text());
    if (earlier)
      key.fail(`${quoted(key.text())} is already on line ${earlier[0].place.line}. Keep one of them.`);
    byKey.set(key.text(), entry);
  }
  const sources = byKey.get("<<")?.[1].oneOrMore() ?? [];
  byKey.delete("<<");
  for (const entry of sources.flatMap((source) => source.entries()))
    if (!byKey.has(entry[0].text())) byKey.set(entry[0].text(), entry);
  return [...byKey.values()];
}

function isEmpty({ contents }: Document): boolean {
  return contents === null || (isScalar(contents) && contents.value === null);
}

function parseDocument(text: string, file: string): Field {
  const lines = new LineCounter();
  const composer = new Composer({ schema: "core", uniqueKeys: false, merge: false });
  const documents = [...composer.compose(tokensOf(text, file, lines))];
  const error = documents.flatMap(({ errors }) => errors)[0];
  if (error) {
    const line = lines.linePos(Math.min(error.pos[0], text.trimEnd().length)).line;
    const typed = text.slice(lines.lineStarts[line - 1], lines.lineStarts[line]).slice(0, LIMITS.characters);
    const hint = HINTS[error.code] ?? "Check the brackets, quotes and indentation here and just above.";
    const slip = SLIPS.find(([pattern]) => pattern.test(typed))?.[1];
    throw new RigError({ file, line }, slip ?? `${error.message.slice(0, 200).replace(/\.$/, "")}. ${hint}`);
  }
  const [document, second] = documents.filter((each) => !isEmpty(each));
  if (!document) throw new RigError({ file, line: 1 }, 'the file is empty. Start with "device: sv660n".');
  if (second) {
    const { line } = lines.linePos(second.range[0]);
    throw new RigError({ file, line }, 'a second document starts here. Remove "---", or split the file.');
  }
  return new Converter(file, lines).convert(document.contents, 1);
}

/** The version of rig and parameter files that this code reads and writes. */
export const FORMAT_VERSION = 1;

/** The top of a rig or parameter file. Its version is checked first, as a later one may have other keys. */
export function readDocument(bytes: Uint8Array, file: string): Field {
  if (bytes.length > LIMITS.file_bytes)
    throw new RigError({ file }, `the file is larger than ${LIMITS.file_bytes >> 20} MiB. Split it up.`);
  const root = parseDocument(decodeText(bytes, file), file);
  if (!root.isMapping) root.expected('keys such as "device: sv660n"');
  const version = root.at(["version"]);
  if (version !== root && version.number() !== FORMAT_VERSION)
    version.fail(
      `this servocore reads version ${FORMAT_VERSION} of the format, not ${version.number()}. Update it, or correct the number.`,
    );
  return root;
}
