import js from "@eslint/js";
import prettier from "eslint-config-prettier";
import vue from "eslint-plugin-vue";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

/** Keeps data flowing one way: each layer names the imports that it may not make. */
const layer = (files, ...patterns) => ({
  files,
  rules: { "@typescript-eslint/no-restricted-imports": ["error", { patterns }] },
});
const folders = (...names) => `^(\\.\\./)+(${names.join("|")})/`;
/** The wings of `solver/`. Each uses only those before it. */
const WINGS = [
  "model",
  "rules",
  "geometry",
  "engine",
  "paper",
  "operations",
  "campaign",
  "editing",
  "what-if",
  "files",
  "cli",
];
/** These start threads or processes, which a page cannot. */
const NOT_FOR_THE_PAGE = "engine/|paper/|cli/|operations/(solve|bound|planning)";
const solverStandsAlone = {
  regex: `${folders("db", "electron", "renderer")}|^(electron|better-sqlite3|vue|pinia)$`,
  message: "The solver knows nothing of the application.",
};

export default defineConfig(
  { ignores: ["dist", "release", ".cache", "test-results"] },
  js.configs.recommended,
  typescript.configs.recommended,
  vue.configs["flat/recommended"],
  prettier,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      eqeqeq: "error",
      "vue/no-v-html": "error",
      "vue/require-default-prop": "off",
      "@typescript-eslint/no-unused-vars": [
        "error",
        { ignoreRestSiblings: true, argsIgnorePattern: "^_", varsIgnorePattern: "^_$" },
      ],
    },
  },
  { files: ["**/*.vue"], languageOptions: { parserOptions: { parser: typescript.parser } } },
  {
    files: ["{solver,db,electron,renderer,build}/**/*.{ts,vue}"],
    rules: { "@typescript-eslint/explicit-module-boundary-types": "error" },
  },
  {
    files: ["{solver,renderer}/**/*.{ts,vue}"],
    ignores: ["solver/model/versions.ts"],
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector:
            "BinaryExpression[right.raw=/^\\d$/]:matches([left.name='version'], [left.property.name='version'])",
          message: "Only solver/model/versions.ts compares format versions.",
        },
      ],
    },
  },
  layer(["solver/**"], solverStandsAlone),
  WINGS.slice(0, -1).map((wing, index) =>
    layer(
      [`solver/${wing}/**`],
      solverStandsAlone,
      { regex: folders(...WINGS.slice(index + 1)), message: `The wings are, in order: ${WINGS.join(", ")}.` },
      ...(wing === "engine" || wing === "paper"
        ? [{ regex: folders("rules"), message: "The checker stays independent of what it checks." }]
        : []),
      ...(index < WINGS.indexOf("geometry") ? [{ regex: "^node:", message: "This also runs in the page." }] : []),
    ),
  ),
  layer(["db/**"], {
    regex: `${folders("electron", "renderer")}|/solver/(?!model/)|^(electron|vue|pinia)$`,
    message: "The database knows the model, not the algorithms or the application.",
  }),
  layer(["electron/**"], {
    regex: `${folders("renderer")}|^(vue|pinia)$`,
    message: "The service knows nothing of the page.",
  }),
  layer(["renderer/**"], {
    regex: `${folders("db", "electron")}(?!service/(commands|long-texts))|/solver/(${NOT_FOR_THE_PAGE})|^(node:|electron$|better-sqlite3$)`,
    allowTypeImports: true,
    message: "The page talks to the application service only.",
  }),
);
