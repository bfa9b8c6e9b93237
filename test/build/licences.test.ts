import { resolve } from "node:path";
import { expect, test } from "vitest";
import { licencesOf } from "../../build/licences.ts";

test.each([
  ["saxes", /Copyright .*Dubeau[^]*Permission to use/],
  ["astronomy-engine", /Copyright .*Don Cross[^]*Permission is hereby granted/],
  ["proj4", /=== mgrs .*\s+Copyright/],
])("bundling %s brings the licence text that it needs", (name, text) =>
  expect(licencesOf([resolve("node_modules", name, "index.js")])).toMatch(text),
);
