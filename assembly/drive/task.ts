/** Work for the control context that runs once a millisecond, in a step that it shares with few others. */
export class Task {
  /** The next task of the same step. */
  next: Task | null = null;

  tick(): void {}
}
