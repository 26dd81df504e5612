import type { Answer, FromBench, Method, Params, Results, ToBench } from "./protocol.ts";

/** Pairs requests with their answers, over anything that carries messages. */
export class Caller {
  private readonly waiting = new Map<number, (answer: Answer) => void>();
  private lastId = 0;
  private closing: Answer | undefined;

  constructor(private readonly send: (request: ToBench) => void) {}

  get isClosed(): boolean {
    return this.closing !== undefined;
  }

  ask(method: string, params: unknown): Promise<Answer> {
    return new Promise((resolve) => {
      if (this.closing) return resolve(this.closing);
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
    this.closing ??= { error: { message } };
    for (const resolve of this.waiting.values()) resolve(this.closing);
    this.waiting.clear();
  }
}
