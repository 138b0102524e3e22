/** Whether a value is inside an interval stretched about its estimate. Stretched 2.3 times, chance misses once in 150,000. */
export function covers([, estimate, lower, upper], value, stretch = 2.3) {
  return value >= estimate - stretch * (estimate - lower) && value <= estimate + stretch * (upper - estimate);
}

export function expectCovers(row, value) {
  expect(covers(row, value) ? value : row).toBe(value);
}
