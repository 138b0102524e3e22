import { type Eventually, isWork, type Work } from "../engine/work";
import { CellError } from "./cell";

/** Short enough for the pane, which shares the thread, to keep up with typing. */
const SLICE_MS = 40;

/** Excel makes a batch of calls in one go. Once their first slices add up to this, the rest wait their turn. */
const BATCH_MS = 400;
let unbrokenMs = 0;

/** Work that waits for a slice. One queue, so that a thousand cells share each slice. */
const waiting: ((until: number) => boolean)[] = [];

/**
 * Runs work a slice at a time, giving the thread back in between. What ends within the first slice
 * is returned at once. `watch` is called only otherwise, with a function that cancels the work; the
 * promise then rejects with an #N/A.
 */
export function runInSlices<T>(work: Eventually<T>, watch?: (cancel: () => void) => void): T | Promise<T> {
  if (!isWork(work)) return work;
  const start = waiting.length === 0 && unbrokenMs < BATCH_MS ? firstSlice(work) : undefined;
  if (start?.done) return start.value;
  return new Promise<T>((resolve, reject) => {
    let cancelled = false;
    watch?.(() => {
      cancelled = true;
      reject(new CellError("#N/A", "The calculation was cancelled."));
    });
    const resume = (until: number): boolean => {
      if (cancelled) return true;
      try {
        const step = runUntil(work, until);
        if (step.done) resolve(step.value);
        return step.done === true;
      } catch (thrown) {
        reject(thrown);
        return true;
      }
    };
    if (waiting.push(resume) === 1) soon(serve);
  });
}

function firstSlice<T>(work: Work<T>): IteratorResult<void, T> {
  const started = Date.now();
  const step = runUntil(work, started + SLICE_MS);
  const taken = Math.max(0, Date.now() - started);
  if (unbrokenMs === 0 && taken > 0) soon(() => (unbrokenMs = 0));
  unbrokenMs += taken;
  return step;
}

function runUntil<T>(work: Work<T>, until: number): IteratorResult<void, T> {
  for (;;) {
    const step = work.next();
    if (step.done || Date.now() >= until) return step;
  }
}

function serve(): void {
  const until = Date.now() + SLICE_MS;
  do {
    const resume = waiting.shift();
    if (resume && !resume(until)) waiting.push(resume);
  } while (waiting.length > 0 && Date.now() < until);
  if (waiting.length > 0) soon(serve);
}

/** A hidden page, as the runtime is while the pane is closed, has its timers slowed to one a second; messages are not. */
function soon(task: () => void): void {
  if (typeof document === "undefined" || !document.hidden || typeof MessageChannel === "undefined") {
    setTimeout(task, 0);
    return;
  }
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => {
    port1.close();
    task();
  };
  port2.postMessage(null);
}
