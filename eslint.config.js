import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";

/** Keeps the modules of a folder from importing its sibling folders named, or whatever else `more` matches. */
function layer(folder, forbidden, more = []) {
  const patterns = [`^(\\.\\./)+(${forbidden.join("|")})(/|$)`, ...more].map((regex) => ({
    regex,
    message: `${folder} may not use this layer: see docs/architecture.md.`,
  }));
  return { files: [`${folder}/**/*.{ts,tsx}`], rules: { "no-restricted-imports": ["error", { patterns }] } };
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
    files: ["assembly/**/*.ts", "host/**/*.{ts,tsx}", "tools/**/*.ts", "bench/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    rules: {
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }],
    },
  },
  // AssemblyScript has 64-bit integer literals.
  { files: ["assembly/**/*.ts", "tests/firmware/**/*.ts"], rules: { "no-loss-of-precision": "off" } },
  layer("assembly/control", ["board", "drive", "od", "comm", "devices", "plant"]),
  layer("assembly/drive", ["od", "comm", "devices", "plant"]),
  layer("assembly/od", ["control", "drive", "comm", "devices", "plant"]),
  layer("assembly/comm", ["control", "drive", "devices", "plant"]),
  layer("assembly/devices", ["plant"]),
  layer("assembly/plant", ["board", "control", "drive", "od", "comm", "devices"]),
  ...["ports", "record", "export", "report"].map((folder) => layer(`host/${folder}`, ["cli", "serve", "ui"])),
  layer("host/serve", ["cli"]),
  // The library also runs in a browser.
  ...["sim", "catalogue", "explain", "tuning"].map((folder) =>
    layer(`host/${folder}`, ["cli", "serve", "ui", "ports", "record", "export"], ["^node:"]),
  ),
);
