import { equal } from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { RigError } from "../../../host/sim/rig/file/error.ts";
import { rigOf } from "../../rig/support.ts";

const FIXTURES = "tests/rig/fixtures";
const EXAMPLES = readdirSync("examples").filter((name) => name.endsWith(".yaml"));
const SAMPLES = [`${FIXTURES}/rig-v1.yaml`, ...EXAMPLES.map((name) => `examples/${name}`)].map((path) =>
  readFileSync(path, "utf8"),
);
const FILES = { "parameters-v1.yaml": readFileSync(`${FIXTURES}/parameters-v1.yaml`) };
const TOKEN = /[\w.+-]+/g;
const WORDS = [...new Set(SAMPLES.flatMap((text) => text.match(TOKEN)))];
// prettier-ignore
const ODDITIES = ["", "~", "[]", "{}", "[[1]]", "{ a: 1 }", "*a", "&a 1", "!!binary x", "<<", "? [1]", ".nan", ".inf", "1e999", "-0", "-1", "1e-320", "1e18", "__proto__", "constructor", "toString"];

export const rigFiles = {
  name: "rig-files",
  inputs: 20,
  share: 0.02,
  isAsync: true,
  depths: ["read", "refused"],
  prepare({ random: { pick, often, damaged }, reach, count }) {
    const reworded = (text) => {
      const { 0: token, index } = pick([...text.matchAll(TOKEN)]);
      return text.slice(0, index) + pick(often(0.5) ? WORDS : ODDITIES) + text.slice(index + token.length);
    };
    return {
      async feed() {
        const text = reworded(pick(SAMPLES).replace(/#.*/g, ""));
        try {
          await rigOf(often(0.8) ? text : Uint8Array.from(damaged(Buffer.from(text))), FILES);
          reach("read");
        } catch (error) {
          if (!(error instanceof RigError) || /\[object |\(undefined|is undefined/.test(error.message))
            throw error;
          reach("refused");
        }
        count();
      },
      verify: async () => equal((await rigOf(SAMPLES[0], FILES)).axes.length, 2),
    };
  },
};
