import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { JSON_SCHEMAS } from "../../../solver/model/json-schemas.ts";

test.each(Object.entries(JSON_SCHEMAS))("docs/%s.schema.json is current (node build/schemas.ts)", (name, schema) => {
  const published = readFileSync(new URL(`../../../docs/${name}.schema.json`, import.meta.url), "utf8");
  expect(JSON.parse(published)).toEqual(schema);
});
