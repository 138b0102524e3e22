import { writePlan } from "../../../src/taskpane/sheet/write";

// The browser tests fail one sync at a time. These are the failures that the sandbox cannot stage.
const plan = {
  name: "Sweep",
  size: { rows: 1, columns: 1 },
  blocks: [],
  formats: [],
  columnWidths: [],
  charts: [],
};
const progress = { signal: new AbortController().signal, report: jest.fn(), consent: jest.fn() };

/** A workbook that has only sheets. `onSync` may throw. */
function fakeExcel(onSync) {
  const sheets = [];
  const sheet = (name) => ({ activate: jest.fn(), delete: () => sheets.splice(sheets.indexOf(name), 1) });
  const worksheets = {
    items: [],
    load: jest.fn(),
    add: (name) => sheets.push(name) && sheet(name),
    getItemOrNullObject: sheet,
  };
  const context = {
    workbook: { worksheets, protection: { load: jest.fn() } },
    sync: async () => onSync(sheets),
  };
  globalThis.Excel = { run: (_, batch) => batch(context) };
  return sheets;
}

afterAll(() => delete globalThis.Excel);

test("a name held by a sheet that Excel does not list is passed over, and that sheet is not deleted", async () => {
  let refused = false;
  const sheets = fakeExcel((now) => {
    if (refused || !now.includes("Sweep")) return;
    refused = true;
    throw Object.assign(new Error("It exists."), { code: "ItemAlreadyExists" });
  });
  expect((await writePlan(plan, progress)).place).toBe("Sweep (2)");
  expect(sheets).toEqual(["Sweep", "Sweep (2)"]);
});

test("when Excel stays out of reach, the user is told what is left behind", async () => {
  fakeExcel((now) => {
    if (now.length > 0) throw new Error("The connection was lost");
  });
  await expect(writePlan(plan, progress)).rejects.toThrow(
    "The connection was lost. The unfinished sheet could not be removed: delete it.",
  );
});
