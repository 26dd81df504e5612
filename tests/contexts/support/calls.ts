// Follows every path through an image's code, taken or not.
import loadWabt from "wabt";

const { readWasm } = await loadWabt();

/** The instructions of each function as lists of words, and the names by which functions are known. */
export function disassemble(bytes) {
  const text = readWasm(bytes, {}).toText({ foldExprs: false, inlineExport: false });
  const pairs = (pattern) => [...text.matchAll(pattern)].map((match) => match.slice(1));
  const imports = new Map(
    pairs(/\(import "board" "(\w+)" \(func \(;(\d+);\)/g).map(([name, n]) => [n, name]),
  );
  const exports = new Map(pairs(/\(export "(\w+)" \(func (\d+)\)/g));
  const table = pairs(/\(elem .* func ([\d ]+)\)/g).flatMap(([list]) => list.split(" "));
  const bodies = new Map(
    pairs(/^ {2}\(func \(;(\d+);\).*\n((?: {4}.*\n)*)/gm).map(([n, body]) => [
      n,
      body.split("\n").map((line) => line.replace(/\(;.*?;\)|;;.*/g, "").match(/[\w.]+/g) ?? []),
    ]),
  );
  const calleesOf = ([op, n]) => (op === "call" ? [n] : op === "call_indirect" ? table : []);
  return { imports, exports, bodies, calleesOf };
}

/** The imports that a function can reach. */
export function importsReached({ imports, bodies, calleesOf }, start) {
  const reached = new Set([start]);
  for (const n of reached) for (const callee of bodies.get(n)?.flatMap(calleesOf) ?? []) reached.add(callee);
  return [...reached].flatMap((n) => imports.get(n) ?? []).sort();
}

const [FREE, HELD] = [1, 2];

/** Where the lock is nested, let go while free, or kept at a return, and the imports called under it. */
export function followLock(code) {
  const mistakes = [];
  const underLock = new Set();
  for (const [n, body] of code.bodies) {
    // A state is the set of what is possible, and 0 where no path leads.
    let state = FREE;
    const blocks = [{ exits: 0 }];
    const complain = (what) => mistakes.push(`Function ${n} ${what}.`);
    const jump = (depth) => {
      const block = blocks.at(-1 - Number(depth));
      if (block.op !== "loop") block.exits |= state;
      else if (state & ~block.entry) complain("changes the lock in each turn of a loop");
    };
    const call = (callee) => {
      const name = code.imports.get(callee);
      if (name === "unlock") {
        if (state & FREE) complain("unlocks without the lock");
        return void (state = FREE);
      }
      if (state & HELD) for (const reached of importsReached(code, callee)) underLock.add(reached);
      if (name === "lock") state = HELD;
    };
    for (const words of body) {
      const [op, ...depths] = words;
      if (op === "block" || op === "loop" || op === "if") blocks.push({ op, entry: state, exits: 0 });
      else if (op === "else") {
        const block = blocks.at(-1);
        Object.assign(block, { op, exits: block.exits | state });
        state = block.entry;
      } else if (op === "end") {
        const block = blocks.pop();
        state |= block.exits | (block.op === "if" ? block.entry : 0);
      } else if (op === "br" || op === "br_if" || op === "br_table") depths.forEach(jump);
      else if (op === "return") jump(blocks.length - 1);
      else if (state) code.calleesOf(words).forEach(call);
      if (["br", "br_table", "return", "unreachable"].includes(op)) state = 0;
    }
    if ((state | blocks[0].exits) & HELD) complain("returns with the lock");
  }
  if (underLock.has("lock")) mistakes.push("The lock is nested.");
  return { mistakes, underLock: [...underLock].sort() };
}
