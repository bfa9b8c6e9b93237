import type { Plugin } from "esbuild";

/**
 * Libraries that make up half of a program's text, and that few jobs need. Every job starts a process, so each of these
 * is bundled apart, under its name here, and read on first use. Only their default exports may be imported.
 */
const LIBRARIES: Record<string, string> = {
  "iconv-lite": "encodings",
  "adm-zip": "zip-reader",
  proj4: "projections",
  "write-excel-file/node": "workbook-writer",
  "world-atlas/land-110m.json": "coarse-land",
  "world-atlas/land-50m.json": "fine-land",
};

const [ENTRY, STAND_IN] = ["library-entry", "library-stand-in"];

export const libraryEntries = Object.fromEntries(
  Object.entries(LIBRARIES).map(([library, bundle]) => [bundle, `${ENTRY}:${library}`]),
);

const standInFor = (library: string): string => `
  let loaded;
  const load = () => (loaded ??= require("./${LIBRARIES[library]}.cjs").default);
  export default /* @__PURE__ */ new Proxy(function () {}, {
    get: (_, key) => load()[key],
    apply: (_, self, args) => load().apply(self, args),
    construct: (_, args) => new (load())(...args),
  });`;

/** Builds `libraryEntries`, and gives the programs a stand-in for each library. */
export const loadedOnUse = (root: string): Plugin => ({
  name: "loaded-on-use",
  setup(build) {
    build.onResolve({ filter: /^[^/]/ }, ({ path, namespace }) => {
      if (namespace === STAND_IN) return { path, external: true };
      if (path.startsWith(`${ENTRY}:`)) return { path: path.slice(ENTRY.length + 1), namespace: ENTRY };
      return namespace === "file" && Object.hasOwn(LIBRARIES, path) ? { path, namespace: STAND_IN } : undefined;
    });
    build.onLoad({ filter: /./, namespace: STAND_IN }, ({ path }) => ({ contents: standInFor(path) }));
    build.onLoad({ filter: /./, namespace: ENTRY }, ({ path }) => ({
      contents: `export { default } from "${path}";`,
      resolveDir: root,
    }));
  },
});
