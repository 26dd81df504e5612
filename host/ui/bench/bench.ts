import type { z } from "zod";
import { suggestion } from "../../explain/words.ts";
import type { Timeline } from "../../serve/timeline.ts";
import { shown, validate } from "../../sim/validate.ts";
import { API_VERSION, failureOf, METHODS } from "../protocol.ts";
import type { FromBench, Method, Results, ToBench } from "../protocol.ts";
import { Recordings } from "./recordings.ts";
import { Station, type StationSetup } from "./station.ts";
import { factoryValues, valuesOf } from "./values.ts";

const LOG_LINES = 1000;

type Handlers = {
  [M in Method]: (params: z.output<(typeof METHODS)[M]>) => Results[M] | Promise<Results[M]>;
};

/** Answers the API beside the drives, in their thread. It only answers, so a slow reader costs it nothing. */
export class Bench {
  private readonly recordings: Recordings;
  private readonly lines: string[] = [];
  private lineCount = 0;

  private constructor(
    private readonly stations: Station[],
    private readonly title: string | undefined,
    timeline: Timeline,
    private readonly post: (answer: FromBench) => void,
  ) {
    this.recordings = new Recordings(timeline);
  }

  static async create(
    setups: StationSetup[],
    title: string | undefined,
    timeline: Timeline,
    post: (answer: FromBench) => void,
  ): Promise<Bench> {
    const defaults = await factoryValues(setups.map(({ axis }) => axis.options));
    const stations = setups.map((setup, n) => new Station(n + 1, setup, defaults[n]!, timeline));
    return new Bench(stations, title, timeline, post);
  }

  /** Whether a tuner is at work, which nobody needs to watch in real time. */
  get isTuning(): boolean {
    return this.stations.some(({ jobs }) => jobs.steering?.stage !== undefined);
  }

  log(line: string): void {
    this.lineCount++;
    if (this.lines.push(line) > LOG_LINES) this.lines.shift();
  }

  receive({ id, method, params }: ToBench): void {
    this.answer(method, params).then(
      (result) => this.post({ id, result }),
      (error) => this.post({ id, error: failureOf(error) }),
    );
  }

  private async answer(name: string, params: unknown): Promise<unknown> {
    if (!Object.hasOwn(METHODS, name))
      throw new Error(`No method is called ${shown(name)}. ${suggestion(name, Object.keys(METHODS))}`);
    const method = name as Method;
    return this.handlers[method](validate(METHODS[method] as z.ZodObject, params ?? {}) as never);
  }

  private at(axis: number): Station {
    const station = this.stations[axis - 1];
    if (station) return station;
    throw new RangeError(`There is no axis ${axis}. They count from 1 to ${this.stations.length}.`);
  }

  private readonly handlers: Handlers = {
    describe: () => ({
      version: API_VERSION,
      title: this.title ?? null,
      axes: this.stations.map(({ info }) => info),
    }),
    log: ({ after }) => ({
      lines: this.lines.slice(Math.max(0, this.lines.length - (this.lineCount - after))),
      next: this.lineCount,
    }),
    status: ({ axis }) => this.at(axis).status(),
    read: ({ axis, object }) => ({ value: this.at(axis).read(object) }),
    values: ({ axis }) => valuesOf(this.at(axis).drive),
    defaults: ({ axis }) => this.at(axis).defaults,
    history: ({ axis }) => this.at(axis).history,
    blackBox: ({ axis }) => this.at(axis).drive.blackBox() ?? null,
    write: ({ axis, object, value }) => ({ value: this.at(axis).write(object, value) }),
    set: ({ axis, machine }) => {
      const { drive } = this.at(axis);
      drive.set(machine);
      return drive.machine;
    },
    step: ({ axis, step }) => this.at(axis).step(step),
    key: ({ axis, key }) => (this.at(axis).keys.hold(key), null),
    record: ({ axis, signals }) => ({ recording: this.recordings.start(this.at(axis).drive, signals) }),
    take: ({ recording, stop }) => this.recordings.take(recording, stop),
    measure: ({ axis, options }) => this.at(axis).tuner.measure(options),
    testMove: ({ axis, options }) => this.at(axis).tuner.testMove(options),
    tune: ({ axis, options }) => this.at(axis).tuner.tune(options),
    cancel: ({ axis }) => (this.at(axis).jobs.interrupt("It was cancelled."), null),
  };
}
