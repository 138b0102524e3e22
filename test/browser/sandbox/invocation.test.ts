// Through Office.js's own dispatcher: arguments and results cross as JSON, as they do in Excel.
import { catalogue } from "../../../src/functions/catalogue";
import { openSandbox, type Sandbox } from "../support";
import { expectExampleResult } from "./example-result";

/** Office.js's numbers for the errors that a function throws. */
const VALUE_ERROR = 7;

let sandbox: Sandbox;
beforeAll(async () => {
  sandbox = await openSandbox();
});
afterAll(() => sandbox?.close());

function invoke(calls) {
  const sent = calls.map(([id, ...args]) => {
    const matrix = (value) =>
      value === undefined || value === null || Array.isArray(value) ? value : [[value]];
    const { parameters } = catalogue.find((fn) => fn.id === id);
    return {
      id,
      args: parameters.map((p, i) => (p["repeating"] ? args.slice(i).map(matrix) : matrix(args[i]))),
    };
  });
  return sandbox.page.evaluate(async (each) => (await globalThis["sandbox"].connection()).invoke(each), sent);
}

const excelError = (code) => ({ type: "CustomFunctionError", code });

test("every function answers its example", async () => {
  const results = await invoke(catalogue.map((fn) => [fn.id, ...fn.example]));
  expect(catalogue.filter((_, i) => !results[i].succeeded).map((fn) => fn.id)).toEqual([]);
  catalogue.forEach((fn, i) => expectExampleResult(fn, results[i].value));
  expect(sandbox.problems).toEqual([]);
});

test("bad input comes back as #VALUE! with its message, alone or within a spill", async () => {
  const [alone, within] = await invoke([
    ["STANDBYREL", 1000, 0.001, 2, 95],
    ["STANDBYREL", [[0], [-1]], 0.001, 2],
  ]);
  expect(alone).toEqual({
    succeeded: false,
    errorCode: VALUE_ERROR,
    value: expect.stringMatching(/^switchRel is 95/),
  });
  expect(within.value).toMatchObject([
    [1],
    [{ code: "#VALUE!", message: expect.stringMatching(/^time is -1/) }],
  ]);
});

test("an error that goes in comes out as the same error", async () => {
  const [within, alone] = await invoke([
    ["ACTIVEREL", [[0], [excelError("#DIV/0!")]], 0.001, 2],
    ["ACTIVEREL", excelError("#REF!"), 0.001, 2],
  ]);
  expect(within.value).toMatchObject([[1], [{ code: "#DIV/0!" }]]);
  expect(alone.value).toMatchObject([[{ code: "#REF!" }]]);
});

test("functions do not wait for the pane's code", async () => {
  await sandbox.page.route("**/taskpane.js", () => undefined);
  await sandbox.page.goto(sandbox.url, { waitUntil: "commit" });
  await sandbox.page.waitForSelector("body[data-ready]");
  expect((await invoke([["STANDBYREL", 0, 0.001, 2]]))[0].value).toEqual([[1]]);
  expect(await sandbox.pane.innerHTML("#root")).toBe("");
});
