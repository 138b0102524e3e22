// Each measure as one would type it in a sheet from a textbook: sums of powers and factorials,
// unreliability as 1 − R, and Markov chains by matrix inverse and matrix exponential.
import { expm, inv, matrix, multiply } from "mathjs";

const sum = (from, to, term) =>
  Array.from({ length: to - from + 1 }, (_, i) => term(from + i)).reduce((a, b) => a + b, 0);
const fact = (n) => (n <= 1 ? 1 : n > 170 ? Infinity : n * fact(n - 1));
const combin = (n, k) =>
  Array.from({ length: Math.min(k, n - k) }).reduce((value, _, i) => (value * (n - i)) / (i + 1), 1);

function measure(id, reliability, density) {
  if (id.endsWith("HAZARD")) return density / reliability;
  return id.includes("UNREL") ? 1 - reliability : reliability;
}

function coldStandby(id, [t, rate, units, switchRel, detector]) {
  const [x, y] = [rate * t, detector * t];
  const term = (j) =>
    y === 0 ? x ** j / fact(j) : (x / y) ** j * (1 - Math.exp(-y) * sum(0, j - 1, (i) => y ** i / fact(i)));
  const reliability = Math.exp(-x) * (1 + switchRel * sum(1, units - 1, term));
  const handedOver = switchRel * Math.exp(-x - y) * sum(0, units - 2, (j) => x ** j / fact(j));
  return measure(id, reliability, rate * (reliability - handedOver));
}

function active(id, [t, rate, units, required]) {
  const p = Math.exp(-rate * t);
  const term = (j) => combin(units, j) * p ** j * (1 - p) ** (units - j);
  return measure(id, sum(required, units, term), rate * required * term(required));
}

/** Only the lives that need no special function. */
function life(id, [t, text]) {
  const [, name, shape, scale] = /^(\w+)\((.*), (.*)\)$/.exec(text);
  const v = (t / scale) ** (name === "invweibull" ? -shape : shape);
  const slope = (shape * v) / t;
  const forms = {
    weibull: [Math.exp(-v), slope * Math.exp(-v)],
    invweibull: [1 - Math.exp(-v), slope * Math.exp(-v)],
    power: [1 - v, slope],
    exppower: [Math.exp(1 - Math.exp(v)), slope * Math.exp(v + 1 - Math.exp(v))],
  };
  return forms[name] && measure(id, ...forms[name]);
}

function bridge(id, [t, text]) {
  const [a, b, c, d, e] = [...text.matchAll(/exponential\((.*?)\)/g)].map(([, rate]) => Math.exp(-rate * t));
  return measure(id, c * (a + b - a * b) * (d + e - d * e) + (1 - c) * (a * d + b * e - a * d * b * e));
}

function repairable(id, args) {
  const [time, rate, repair, units] = id === "REPAIR.MTTF" ? [undefined, ...args] : args;
  if (time === "steady") {
    const weight = (failed) => (fact(units) / fact(units - failed)) * (rate / repair) ** failed;
    return 1 - sum(0, units - 1, weight) / sum(0, units, weight);
  }
  const size = id === "REPAIR.UNAVAIL" ? units + 1 : units;
  const entry = (i, j) =>
    ({ 1: (units - i) * rate, [-1]: repair, 0: -(units - i) * rate - (i > 0 ? repair : 0) })[j - i] ?? 0;
  const generator = Array.from({ length: size }, (_, i) =>
    Array.from({ length: size }, (_, j) => entry(i, j)),
  );
  if (time === undefined) return -sum(0, units - 1, (j) => inv(generator)[0][j]);
  const [chances] = expm(matrix(multiply(generator, time))).toArray();
  return 1 - sum(0, units - 1, (j) => chances[j]);
}

/** By family. A formula returns undefined where a sheet has none. */
export const textbook = {
  "cold standby": coldStandby,
  active,
  lives: life,
  "bridge network": bridge,
  repairable,
};
