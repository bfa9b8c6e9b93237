import type { z } from "zod";
import type { Fault } from "./errors.ts";

type Path = Fault["path"];

export function valueAt(root: unknown, path: Path): unknown {
  return path.reduce<unknown>((value, key) => (value as Record<string | number, unknown> | null)?.[key], root);
}

/** Quotes a user's value in a message, cut short where it is long. */
export function quoted(value: unknown): string {
  if (typeof value === "object" && value !== null) return Array.isArray(value) ? "a list" : "an object";
  if (typeof value !== "string") return String(value);
  return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
}

export function faultAt(root: unknown, path: Path, cause: string): Fault {
  const dotted = (keys: Path): string =>
    keys.map((key, index) => (typeof key === "number" ? `[${key}]` : index > 0 ? `.${key}` : key)).join("");
  if (typeof path[1] !== "number") return { path, place: dotted(path) || "top level", cause };
  const id = valueAt(root, [...path.slice(0, 2), "id"]);
  const row = dotted(path.slice(0, 2)) + (typeof id === "string" && id ? ` (${id.slice(0, 60)})` : "");
  return { path, place: path.length > 2 ? `${row}, ${dotted(path.slice(2))}` : row, cause };
}

const KINDS: Record<string, string> = {
  string: "text",
  number: "a number",
  int: "a whole number",
  boolean: "true or false",
  array: "a list",
  tuple: "a list",
};

function causeOf(issue: z.core.$ZodIssue, found: unknown): string {
  if (found === undefined) return "is missing";
  const but = `, not ${quoted(found)}`;
  const unit = typeof found === "string" ? " characters" : Array.isArray(found) ? " entries" : "";
  switch (issue.code) {
    case "invalid_type":
      return `must be ${KINDS[issue.expected] ?? "an object"}${but}`;
    case "invalid_value":
      return `must be ${issue.values.map(quoted).join(" or ")}${but}`;
    case "too_small":
      if (found === "" || (Array.isArray(found) && found.length === 0 && issue.minimum === 1))
        return "must not be empty";
      if (unit) return `must have at least ${issue.minimum}${unit}`;
      return `must be ${issue.inclusive ? "at least" : "above"} ${issue.minimum}${but}`;
    case "too_big":
      return unit ? `must have at most ${issue.maximum}${unit}` : `must be at most ${issue.maximum}${but}`;
    case "unrecognized_keys":
      return `has no field ${issue.keys.map(quoted).join(" or ")}`;
    default:
      return Array.isArray(found) && issue.code === "custom" ? issue.message : issue.message + but;
  }
}

/** What keeps the part of `root` at `path` from fitting `schema`. */
export function shapeFaults(schema: z.ZodType, root: unknown, path: Path = []): Fault[] {
  const { error } = schema.safeParse(valueAt(root, path));
  return (error?.issues ?? []).map((issue) => {
    const fullPath = [...path, ...(issue.path as Path)];
    return faultAt(root, fullPath, causeOf(issue, valueAt(root, fullPath)));
  });
}
