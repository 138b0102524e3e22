import { checkpoint, finish, resumable } from "../../src/engine/work";
import { runInSlices } from "../../src/functions/slices";

beforeEach(() => jest.useFakeTimers());
afterEach(() => {
  jest.runAllTimers();
  jest.useRealTimers();
});

/** Work whose every step takes 30 ms of the fake clock. */
function* slow(steps, log = []) {
  for (let step = 0; step < steps; step++) {
    jest.setSystemTime(Date.now() + 30);
    log.push(step);
    yield;
  }
  return steps;
}

test("quick work is answered at once", () => {
  expect(runInSlices(7)).toBe(7);
  expect(runInSlices(slow(1))).toBe(1);
});

test("long work gives the thread back, and then finishes", async () => {
  const log = [];
  const result = runInSlices(slow(10, log));
  expect(log).toHaveLength(2);
  await jest.runAllTimersAsync();
  await expect(result).resolves.toBe(10);
});

test("cancelled work stops, and the rest goes on", async () => {
  const log = [];
  let cancel;
  const cancelled = runInSlices(slow(10, log), (stop) => (cancel = stop));
  const other = runInSlices(slow(5));
  cancel();
  await expect(cancelled).rejects.toMatchObject({ code: "#N/A" });
  await jest.runAllTimersAsync();
  await expect(other).resolves.toBe(5);
  expect(log).toHaveLength(2);
});

test("a batch of slow calls does not hold the thread for the sum of their first slices", async () => {
  const log = [];
  const results = Array.from({ length: 50 }, () => runInSlices(slow(3, log)));
  expect(log.length).toBeLessThan(5);
  await jest.runAllTimersAsync();
  await expect(Promise.all(results)).resolves.toEqual(new Array(50).fill(3));
});

test("nor does a batch of calls that each end within their first slice", async () => {
  const log = [];
  const results = Array.from({ length: 100 }, () => runInSlices(slow(1, log)));
  expect(log.length).toBeLessThan(20);
  await jest.runAllTimersAsync();
  await expect(Promise.all(results)).resolves.toEqual(new Array(100).fill(1));
  expect(runInSlices(slow(1))).toBe(1);
});

test("an interrupted attempt resumes with what it stored", () => {
  const table = [];
  let attempts = 0;
  const work = resumable(() => {
    attempts++;
    while (table.length < 10) {
      jest.setSystemTime(Date.now() + 60);
      table.push(table.length);
      checkpoint();
    }
    return table.length;
  });
  expect(finish(work)).toBe(10);
  expect(attempts).toBeGreaterThan(4);
  expect(checkpoint).not.toThrow();
});
