import { NoAnswer } from "../refusal";
import type { Work } from "../work";

/** Some milliseconds of arithmetic. */
const OPERATIONS_A_STEP = 3e6;
let sincePause = 0;

/** Counts arithmetic done, and tells when it is time to yield. */
export function pauseDue(operations: number): boolean {
  sincePause += operations;
  if (sincePause < OPERATIONS_A_STEP) return false;
  sincePause = 0;
  return true;
}

/** A minute or two. */
export const MOST_OPERATIONS = 1e11;

/** The probabilities change too quickly, for too long, to be followed within the limits of work and accuracy. */
export class Restless extends NoAnswer {
  constructor() {
    super(
      "This chain is too large and keeps changing for too long to be solved to nine digits at this time; try a shorter time, or steady.",
    );
  }
}

type Pause = Work<never> extends Generator<infer Yielded> ? Yielded : never;

/** Yields items, and nothing where it could pause. */
export type Source<T> = Generator<T | Pause, void, void>;

/**
 * A sequence that is worked out as far as it is asked for. Whoever needs the next item drives the one
 * source, so cells that take turns share the work, and a cancelled cell leaves nothing half done.
 */
export class Sequence<T extends object> {
  readonly items: (T | undefined)[] = [];
  private failure?: { readonly thrown: unknown };

  /** Unless `keep`, only the newest item is held, and they must be asked for in order. */
  constructor(
    private readonly source: Source<T>,
    private readonly keep = true,
  ) {}

  /** The item at an index, or undefined if the sequence ends before it. */
  *get(index: number): Work<T | undefined> {
    while (index >= this.items.length) {
      const step = this.next();
      if (step.done) break;
      if (!step.value) yield;
      else if (this.items.push(step.value) > 1 && !this.keep) this.items[this.items.length - 2] = undefined;
    }
    return this.items[index];
  }

  private next(): ReturnType<Source<T>["next"]> {
    if (this.failure) throw this.failure.thrown;
    try {
      return this.source.next();
    } catch (thrown) {
      this.failure = { thrown };
      throw thrown;
    }
  }
}

/** Work that is done once, however many ask for its result. */
export function once<T>(work: () => Work<T>): () => Work<T> {
  function* source(): Source<[T]> {
    yield [yield* work()];
  }
  const result = new Sequence(source());
  return function* () {
    return ((yield* result.get(0)) as [T])[0];
  };
}
