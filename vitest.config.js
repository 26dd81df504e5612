import { defineConfig } from "vitest/config";

const SYSTEM = { testTimeout: 180_000, hookTimeout: 300_000 };
/** These may run side by side. The other system tests follow the wall clock, so each has the machine to itself. */
const BUILDS = ["tests/system/{benchmark,c-runtime,component,engines,install,report}.test.ts"];

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          name: "unit",
          include: ["tests/**/*.test.ts"],
          exclude: ["tests/system/**", "**/node_modules/**"],
          testTimeout: 120_000,
          isolate: false,
        },
      },
      {
        test: {
          ...SYSTEM,
          name: "system-builds",
          include: BUILDS,
          globalSetup: "tests/system/support/install-engines.ts",
          maxWorkers: 2,
          sequence: { groupOrder: 1 },
        },
      },
      {
        test: {
          ...SYSTEM,
          name: "system-buses",
          include: ["tests/system/**/*.test.ts"],
          exclude: BUILDS,
          fileParallelism: false,
          sequence: { groupOrder: 2 },
        },
      },
    ],
  },
});
