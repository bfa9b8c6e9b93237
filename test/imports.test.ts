import { globSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";

test("no file of the source imports itself, however indirectly, not even for a type", () => {
  const importsOf = (file) =>
    Array.from(
      readFileSync(file, "utf8").matchAll(/^(?:import|export) [^;]*? from "(\.[^"]*\.(?:ts|vue))"/gm),
      ([, path]) => join(dirname(file), path),
    );
  const [circles, done] = [[], new Set()];
  function visit(file, way) {
    if (way.includes(file)) circles.push([...way.slice(way.indexOf(file)), file].join(" → "));
    if (done.has(file)) return;
    done.add(file);
    for (const next of importsOf(file)) visit(next, [...way, file]);
  }
  for (const file of globSync("{solver,db,electron,renderer}/**/*.{ts,vue}")) visit(file, []);

  expect(done.size).toBeGreaterThan(400);
  expect(circles).toEqual([]);
});
