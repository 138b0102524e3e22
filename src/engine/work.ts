/**
 * A long calculation, written as a generator that yields at least every few tens of milliseconds.
 * Whoever runs it decides whether to pause there (a cell, the pane) or to run straight on (a script).
 */
export type Work<T> = Generator<void, T, void>;

/** A result that is either ready or still to be worked out. */
export type Eventually<T> = T | Work<T>;

export function isWork<T>(value: Eventually<T>): value is Work<T> {
  return typeof value === "object" && value !== null && "next" in value && Symbol.iterator in value;
}

/** For `yield*` on a result that may or may not be ready. */
export function* settle<T>(value: Eventually<T>): Work<T> {
  return isWork(value) ? yield* value : value;
}

/** Runs work to its end without pausing. */
export function finish<T>(value: Eventually<T>): T {
  if (!isWork(value)) return value;
  for (;;) {
    const step = value.next();
    if (step.done) return step.value;
  }
}

const ATTEMPT_MS = 100;
const INTERRUPTED = new Error("Interrupted at a checkpoint");
let deadline = Infinity;

/**
 * Makes work of a plain calculation that fills tables on demand. Such tables sit deep inside
 * quadratures, where a generator would cost more than the arithmetic, so `checkpoint` unwinds the
 * attempt instead and the next attempt finds the finished entries waiting.
 */
export function* resumable<T>(attempt: () => T): Work<T> {
  for (;;) {
    const outer = deadline;
    deadline = Date.now() + ATTEMPT_MS;
    try {
      return attempt();
    } catch (error) {
      if (error !== INTERRUPTED) throw error;
    } finally {
      deadline = outer;
    }
    yield;
  }
}

/** Call just after storing a table entry, so that every attempt gets further than the last. */
export function checkpoint(): void {
  if (deadline !== Infinity && Date.now() > deadline) throw INTERRUPTED;
}
