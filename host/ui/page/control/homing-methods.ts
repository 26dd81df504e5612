// The homing methods of CiA 402, in a few words each.

const LAST_WITH_INDEX = 14;
/** Methods 17 to 30 are 1 to 14 without the index. */
const WITHOUT_INDEX = 16;

function landmark(method: number): string {
  if (method <= 2) return `${method === 1 ? "negative" : "positive"} limit`;
  if (method <= 6) return `home switch at the ${method <= 4 ? "+" : "−"} end`;
  const startsForward = method <= 10;
  const isNearEdge = (method - 7) % 4 < 2;
  return `home ${isNearEdge === startsForward ? "−" : "+"} edge, searching ${startsForward ? "forward" : "backward"}`;
}

const OTHERS: [number, string][] = [
  [33, "next index backward"],
  [34, "next index forward"],
  [35, "where it stands"],
];

/** `own` is the method that the drive has, which may be one of its maker's. */
export function homingMethods(own: number): [method: number, text: string][] {
  const numbers = Array.from({ length: LAST_WITH_INDEX }, (_, n) => n + 1);
  const methods = new Map([
    ...numbers.map((method) => [method, `${landmark(method)}, then the index`] as const),
    ...numbers.map((method) => [method + WITHOUT_INDEX, landmark(method)] as const),
    ...OTHERS,
  ]);
  if (!methods.has(own)) methods.set(own, own === 0 ? "none" : "the maker's own");
  return [...methods].map(([method, text]) => [method, `${method}: ${text}`]);
}
