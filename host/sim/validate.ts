// Checks what a user gives against a schema, and says what is wrong in words that name the way out.
import { z } from "zod";
import { suggestion } from "../explain/words.ts";

/** An option that cannot be used. `path` leads to it: ["machine", "inertiaRatio"]. */
export class SetupError extends Error {
  override name = "SetupError";

  constructor(
    readonly path: readonly (string | number)[],
    /** The message without the path. */
    readonly reason: string,
    options?: ErrorOptions,
  ) {
    super(path.length > 0 ? `${path.join(".")}: ${reason}` : reason, options);
  }
}

export function between(least: number, most: number): z.ZodNumber {
  return z.number().min(least).max(most);
}

/** A value as it appears in a message. */
export function shown(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, 60));
  if (typeof value === "object" && value !== null) return Array.isArray(value) ? "a list" : "a set of keys";
  return typeof value === "bigint" ? `the BigInt ${value}n` : String(value);
}

const KINDS: Record<string, string> = {
  number: "a finite number",
  int: "a whole number",
  boolean: "true or false",
  string: "text",
  object: "a set of keys",
  record: "a set of keys",
};

function reasonFor(issue: z.core.$ZodIssue): string {
  const given = shown(issue.input);
  if (issue.code === "invalid_type" && issue.expected in KINDS) {
    return issue.input === undefined
      ? `this is missing. Give ${KINDS[issue.expected]}.`
      : `expected ${KINDS[issue.expected]}, not ${given}.`;
  }
  if (issue.code === "too_small" && typeof issue.input === "number")
    return `${given} is too small. The least is ${issue.minimum}.`;
  if (issue.code === "too_big" && typeof issue.input === "number")
    return `${given} is too large. The most is ${issue.maximum}.`;
  if (issue.code === "invalid_value") {
    const advice = suggestion(String(issue.input ?? ""), issue.values.map(String));
    return issue.input === undefined ? `this is missing. ${advice}` : `${given} is not known. ${advice}`;
  }
  return issue.message;
}

/** The value as the schema parses it. An unknown key outranks other mistakes, as it often causes them. */
export function validate<T extends z.ZodObject>(
  schema: T,
  value: unknown,
  path: readonly string[] = [],
): z.output<T> {
  const result = schema.safeParse(value, { reportInput: true });
  if (result.success) return result.data;
  const { issues } = result.error;
  const issue = issues.find(({ code }) => code === "unrecognized_keys") ?? issues[0]!;
  const at = [...path, ...(issue.path as (string | number)[])];
  if (issue.code !== "unrecognized_keys") throw new SetupError(at, reasonFor(issue));
  const key = issue.keys[0]!;
  const known = issue.path.reduce<z.ZodObject>(
    (outer, name) => objectWithin(outer.shape[name as string]),
    schema,
  );
  throw new SetupError(
    [...at, key],
    `unknown key ${shown(key)}. ${suggestion(key, Object.keys(known.shape))}`,
  );
}

function objectWithin(schema: z.ZodType): z.ZodObject {
  return schema instanceof z.ZodObject ? schema : objectWithin((schema as z.ZodOptional<z.ZodType>).unwrap());
}
