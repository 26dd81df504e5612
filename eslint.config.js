import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";

/** Keeps the modules of one firmware layer from importing the layers named. */
function layer(folder, forbidden) {
  const pattern = {
    regex: `^(\\.\\./)+(${forbidden.join("|")})(/|$)`,
    message: `assembly/${folder} may not use this layer: see docs/architecture.md.`,
  };
  return {
    files: [`assembly/${folder}/**/*.ts`],
    rules: { "no-restricted-imports": ["error", { patterns: [pattern] }] },
  };
}

export default defineConfig(
  { ignores: ["dist", "firmware", "out", ".cache", "**/generated", "**/node_modules"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    files: ["**/*.js", "**/*.mjs"],
    languageOptions: { globals: { console: "readonly", process: "readonly", URL: "readonly" } },
  },
  {
    files: ["assembly/**/*.ts", "host/**/*.ts", "tools/**/*.ts", "bench/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    rules: {
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }],
    },
  },
  // AssemblyScript has 64-bit integer literals.
  { files: ["assembly/**/*.ts", "tests/firmware/**/*.ts"], rules: { "no-loss-of-precision": "off" } },
  layer("control", ["board", "drive", "od", "comm", "devices", "plant"]),
  layer("drive", ["od", "comm", "devices", "plant"]),
  layer("od", ["control", "drive", "comm", "devices", "plant"]),
  layer("comm", ["control", "drive", "devices", "plant"]),
  layer("devices", ["plant"]),
  layer("plant", ["board", "control", "drive", "od", "comm", "devices"]),
);
