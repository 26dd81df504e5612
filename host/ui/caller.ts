import type { Answer, FromBench, Method, Params, Results, ToBench } from "./protocol.ts";

/** Pairs requests with their answers, over anything that carries messages. */
export class Caller {
  private readonly waiting = new Map<number, (answer: Answer) => void>();
  private lastId = 0;
  /** Why it has been closed, if it has. */
  closure: string | undefined;

  constructor(private readonly send: (request: ToBench) => void) {}

  get isClosed(): boolean {
    return this.closure !== undefined;
  }

  ask(method: string, params: unknown): Promise<Answer> {
    return new Promise((resolve) => {
      if (this.closure !== undefined) return resolve({ error: { message: this.closure } });
      const id = ++this.lastId;
      this.send({ id, method, params });
      this.waiting.set(id, resolve);
    });
  }

  /** Throws if the answer is a failure. */
  async call<M extends Method>(method: M, params: Params<M>): Promise<Results[M]> {
    const answer = await this.ask(method, params);
    if ("error" in answer) throw Object.assign(new Error(), answer.error);
    return answer.result as Results[M];
  }

  take({ id, ...answer }: FromBench): void {
    this.waiting.get(id)?.(answer);
    this.waiting.delete(id);
  }

  /** Fails what waits, and all that is asked from now on. */
  close(message: string): void {
    this.closure ??= message;
    for (const resolve of this.waiting.values()) resolve({ error: { message } });
    this.waiting.clear();
  }
}
