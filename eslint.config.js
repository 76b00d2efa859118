import js from "@eslint/js";
import imports, { createNodeResolver } from "eslint-plugin-import-x";
import globals from "globals";
import typescript from "typescript-eslint";

/** What each folder may import of ours, besides itself. docs/architecture.md explains the layers. */
const READER = ["interpreter/reader/tokenizer", "interpreter/reader/syntax-tree", "interpreter/reader/literals"];
const BELOW_PROJECT = ["model", "interpreter", "extractor", "manual", "emitters", "templates", "themes", "checks"];
const LAYERS = {
  model: [],
  startup: ["model"],
  interpreter: [],
  extractor: ["model", "interpreter"],
  manual: ["model", ...READER],
  emitters: ["model", ...READER, "templates", "themes", "playground"],
  templates: [],
  themes: [],
  checks: ["model", "interpreter"],
  playground: ["model", "interpreter", "checks", "emitters", "themes"],
  project: [...BELOW_PROJECT, "playground", "startup"],
  help: [...BELOW_PROJECT, "startup", "project"],
  editors: [...BELOW_PROJECT, "startup", "project", "help"],
  nlisp: ["model", "interpreter", "startup", "help"],
  cli: [...BELOW_PROJECT, "startup", "project", "help", "editors"],
};
/** These run in a browser too, so they import nothing from Node. */
const PORTABLE = ["model", "interpreter", "emitters", "templates", "themes", "playground"];

function layerRule(folder, mayUseNode) {
  const allowed = [folder, ...LAYERS[folder]].join("|");
  const patterns = [
    {
      regex: `^(\\.\\./)+(?!(${allowed})[/.])((${Object.keys(LAYERS).join("|")})/)`,
      message: `${folder}/ may import only: ${LAYERS[folder].join(", ") || "itself"}.`,
    },
  ];
  if (!mayUseNode)
    patterns.push({ regex: "^node:|(^|/)(hosts/)?node/", message: `${folder}/ must not depend on Node.` });
  return {
    "no-restricted-imports": ["error", { patterns }],
    "no-restricted-globals": mayUseNode ? "off" : ["error", "process", "Buffer", "require", "crypto", "performance"],
    "no-restricted-properties": mayUseNode
      ? "off"
      : ["error", { object: "Date", property: "now" }, { object: "Math", property: "random" }],
  };
}

export default typescript.config(
  { ignores: ["**/dist/", "site", "test/**/fixtures/"] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: "error",
      // Strings are bytes here, so patterns for control characters are meant.
      "no-control-regex": "off",
      "@typescript-eslint/no-non-null-assertion": "off",
      "@typescript-eslint/consistent-type-imports": ["error", { disallowTypeAnnotations: false }],
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  {
    files: ["**/*.ts"],
    ignores: ["test/**"],
    plugins: { "import-x": imports },
    settings: {
      "import-x/extensions": [".ts"],
      "import-x/parsers": { "@typescript-eslint/parser": [".ts"] },
      "import-x/resolver-next": [createNodeResolver({ extensionAlias: { ".js": [".ts", ".js"] } })],
    },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-import-type-side-effects": "error",
      // What `import()` loads runs later, so it closes no cycle.
      "import-x/no-cycle": ["error", { ignoreExternal: true, allowUnsafeDynamicCyclicDependency: true }],
    },
  },
  Object.keys(LAYERS).map((folder) => ({
    files: [`${folder}/**/*.ts`],
    rules: layerRule(folder, !PORTABLE.includes(folder)),
  })),
  { files: ["index.ts"], rules: { "no-restricted-imports": ["error", { patterns: ["./cli/*"] }] } },
  { files: ["interpreter/hosts/node/**/*.ts"], rules: layerRule("interpreter", true) },
);
