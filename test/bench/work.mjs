// Inputs for the benchmark. Every call of these gives new numbers, so that no cache answers.
let state = 1;

/** A number from 1 to 1.01 that differs each time. */
export function fresh() {
  state = (state * 48271) % 2147483647;
  return 1 + state / 2147483647 / 100;
}

export function times(count, last) {
  const step = (last * fresh()) / count;
  return Array.from({ length: count }, (_, i) => [(i + 1) * step]);
}

/** Transitions of a stiff chain: wear at about 1E-6, repair at about 1, and an overhaul from every tenth state. */
export function stiffChain(states) {
  const rows = [];
  for (let i = 1; i < states; i++) {
    rows.push([`s${i - 1}`, `s${i}`, 1e-6 * (states - i) * fresh()], [`s${i}`, `s${i - 1}`, fresh()]);
    if (i % 10 === 0) rows.push([`s${i}`, "s0", 0.01 * fresh()]);
  }
  return rows;
}

export const UP_STATES = [["s0"], ["s1"], ["s2"]];

export function generatorOf(rows, states, time) {
  const generator = Array.from({ length: states }, () => new Array(states).fill(0));
  for (const [from, to, rate] of rows) {
    generator[from.slice(1)][to.slice(1)] += rate * time;
    generator[from.slice(1)][from.slice(1)] -= rate * time;
  }
  return generator;
}

export const weibull = () => `weibull(${(2 * fresh()).toFixed(6)}, ${(1000 * fresh()).toFixed(3)})`;

export function dissimilar(required, units) {
  return `kofn(${required}, ${Array.from({ length: units }, weibull).join(", ")})`;
}

export function grid(rows, columns) {
  const links = [];
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      if (row > 0) links.push(`["${row - 1}.${column}", "${row}.${column}", ${weibull()}]`);
      if (column > 0) links.push(`["${row}.${column - 1}", "${row}.${column}", ${weibull()}]`);
    }
  }
  return `network([${links.join(", ")}], "0.0", "${rows - 1}.${columns - 1}")`;
}
