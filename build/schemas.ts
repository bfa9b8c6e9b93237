// Writes the JSON Schemas in docs/ from the validator. A test fails when they are out of date.
import { writeFileSync } from "node:fs";
import { JSON_SCHEMAS } from "../solver/model/json-schemas.ts";

for (const [name, schema] of Object.entries(JSON_SCHEMAS))
  writeFileSync(new URL(`../docs/${name}.schema.json`, import.meta.url), `${JSON.stringify(schema, null, 2)}\n`);
