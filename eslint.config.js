import { existsSync, readFileSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import { createTypeScriptImportResolver } from "eslint-import-resolver-typescript";
import { importX } from "eslint-plugin-import-x";
import globals from "globals";
import tseslint from "typescript-eslint";

/** A layer imports only from those below it. Layers in one row do not import each other. */
const SRC_LAYERS = [
  ["demo"],
  ["index.ts"],
  ["panels"],
  ["view"],
  ["groups"],
  ["commands"],
  ["client"],
  ["state"],
];
const WORKER_LAYERS = [
  ["engine.ts", "main.ts"],
  ["service"],
  ["statistics", "words", "lines"],
  ["queries"],
  ["mirror"],
  ["kernels"],
  ["matchers"],
  ["text"],
  ["protocol"],
];
/** All that the extension may take from `worker`. */
const WORKER_DOORS = [
  "protocol/index.ts",
  "main.ts",
  "service/service.ts",
  "queries/literal/in-view.ts",
  "queries/literal/nearby.ts",
  "queries/literal/seeks.ts",
  "queries/replacing/template.ts",
  "matchers/describe.ts",
];

function layerZones(root, rows) {
  return rows.flatMap((row, depth) =>
    row.flatMap((layer) =>
      rows
        .slice(0, depth + 1)
        .flat()
        .filter((other) => other !== layer)
        .map((other) => ({ target: `${root}/${layer}`, from: `${root}/${other}` })),
    ),
  );
}

const zones = [
  ...layerZones("src", SRC_LAYERS),
  ...layerZones("worker", WORKER_LAYERS),
  { target: "worker", from: "src" },
  { target: ["src", "worker"], from: "testing" },
  {
    target: SRC_LAYERS.flat()
      .slice(1)
      .map((layer) => `src/${layer}`),
    from: "worker",
    except: WORKER_DOORS,
  },
  // The demo is a host like any other.
  { target: "src/demo", from: "src", except: ["demo", "index.ts"] },
  { target: "src/demo", from: "worker", except: ["engine.ts"] },
];

/** The project's own files that a module imports: for values, for types or lazily. */
function importsOf(file, code = readFileSync(file, "utf8")) {
  return [...code.matchAll(/(?:from |import[( ])"(\.[^"]+)\.js"/g)]
    .map(([, path]) => resolve(dirname(file), `${path}.ts`))
    .filter(existsSync);
}

const knownImports = new Map();

/** `import-x/no-cycle` passes over imports of types, which tie files together just as much for a reader. */
const noCycle = {
  create: (context) => ({
    Program(node) {
      const { filename, sourceCode } = context;
      knownImports.set(filename, importsOf(filename, sourceCode.text));
      const paths = new Map([[filename, [filename]]]);
      for (const [file, path] of paths) {
        if (!knownImports.has(file)) knownImports.set(file, importsOf(file));
        for (const next of knownImports.get(file)) {
          const message = `Import cycle: ${path.map((one) => relative("", one)).join(", ")}.`;
          if (next === filename) context.report({ node, message });
          else if (!paths.has(next)) paths.set(next, [...path, next]);
        }
      }
      knownImports.delete(filename);
    },
  }),
};

export default defineConfig(
  { ignores: ["dist", "dist-demo", "test-results", "examples/*/lib", "examples/*/labextensions"] },
  js.configs.recommended,
  tseslint.configs.strict,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  {
    files: ["src/**/*.ts", "worker/**/*.ts"],
    ignores: ["**/*.test.ts", "worker/kernels/assembly/**"],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { "import-x": importX, project: { rules: { "no-cycle": noCycle } } },
    settings: {
      ...importX.flatConfigs.typescript.settings,
      "import-x/resolver-next": [createTypeScriptImportResolver()],
    },
    rules: {
      "import-x/no-restricted-paths": ["error", { zones }],
      "project/no-cycle": "error",
      "@typescript-eslint/no-floating-promises": "error",
      "@typescript-eslint/no-misused-promises": "error",
      "@typescript-eslint/no-unsafe-assignment": "error",
      "@typescript-eslint/no-unsafe-member-access": "error",
      "no-restricted-properties": [
        "error",
        { property: "innerHTML", message: "Users' text reaches the page as text only." },
      ],
    },
  },
  {
    files: ["src/**/*.ts"],
    ignores: ["**/*.test.ts", "src/demo/**", "src/client/dispatch.ts"],
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector: "MemberExpression[property.name=dispatch]",
          message: "Use client/dispatch.ts.",
        },
      ],
    },
  },
  {
    files: ["worker/**/*.ts"],
    ignores: ["**/*.test.ts"],
    rules: {
      "no-restricted-imports": ["error", { patterns: ["@codemirror/*"] }],
      "no-restricted-globals": ["error", "window", "document"],
    },
  },
);
