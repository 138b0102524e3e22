import { positiveProbability, readNumber, whole } from "../../../src/functions/arguments/numbers";
import { parseNumber } from "../../../src/functions/arguments/typed-text";
import { expectError, rel } from "../../support/sheet";

test.each([
  [" 1E-3 ", 0.001],
  ["95%", 0.95],
  ["99.9\u00a0%", 0.999],
  ["99,999%", 0.99999],
  ["0,125", 0.125],
  ["1,5", 1.5],
  ["1234,567", 1234.567],
  ["5,4E\u22125", 5.4e-5],
  ["\u22122", -2],
  ["\u00a08\u202f760\u00a0", 8760],
  ["\ufeff.5", 0.5],
])("%j is the number %d", (text, value) => {
  expect(parseNumber(text)).toBe(value);
});

test.each([
  "1,000",
  "12,345",
  "1,000.5",
  "1.000,5",
  "6 years",
  "1 2",
  "0x10",
  "1e",
  "Infinity",
  "1e999",
  "-",
  "1/2",
])("%j is not a number", (text) => {
  expect(parseNumber(text)).toBeUndefined();
});

test("a message quotes the text and says what to type", () => {
  expectError(rel("ACTIVEREL", "1,000", 0.001, 2), "#VALUE!", 'time is "1,000"', "1000 or 1.000");
  expectError(rel("ACTIVEREL", "6 years", 0.001, 2), "#VALUE!", '"6 years"', "plain number");
  expectError(rel("ACTIVEREL", true, 0.001, 2), "#VALUE!", "time is TRUE");
  expectError(rel("STANDBYREL", 1, 1, 2, 1, 0, 0, "warm"), "#VALUE!", 'dormancy is "warm"', "cold or hot");
  expectError(
    rel("STANDBYREL", 1, 1, 2, 1, 0, 0, 0, 1, "maybe"),
    "#VALUE!",
    'perDemand is "maybe"',
    "TRUE or FALSE",
  );
});

test("a message names the argument, the value and the rule", () => {
  expect(() => readNumber("switchRel", 95, positiveProbability)).toThrow(
    "switchRel is 95; it must be from 0 to 1 (did you mean 95%?)",
  );
  expect(() => readNumber("units", 1234567.891, whole(1, 1e6))).toThrow(
    "units is 1234570; it must be a whole number from 1 to 1000000",
  );
});

test("a value whose six digits look right shows what is wrong with it", () => {
  expect(() => readNumber("switchRel", 1.0000001, positiveProbability)).toThrow("switchRel is 1 + 1E-7");
  expect(() => readNumber("units", 1000001, whole(1, 1e6))).toThrow("units is 1000000 + 1;");
});

test("a count that Excel would show as whole is whole", () => {
  expect(readNumber("units", 0.3 / 0.1, whole(1, 10))).toBe(3);
});

test("words and flags take any letter case", () => {
  expect(rel("STANDBYREL", 1, 1, 3, 0.9, 0, 0, " HOT ", 1, "true")).toBe(
    rel("STANDBYREL", 1, 1, 3, 0.9, 0, 0, 1, 1, 1),
  );
});
