import type { Sandbox } from "../support";

/** The Sweep tab, worked as a user would: by the names of its controls. */
export function sweepTab(sandbox: Sandbox) {
  const field = (name) => sandbox.pane.getByLabel(name, { exact: true });
  const button = (name) => sandbox.pane.getByRole("button", { name, exact: true });
  const text = (words) => sandbox.pane.getByText(words).first();

  /** Waits for the outcome of a write, and returns its message. */
  async function outcome() {
    const bar = sandbox.pane.locator(".fui-MessageBar");
    const message = await bar.innerText({ timeout: 250_000 });
    await button("Dismiss").click();
    return message.trim();
  }

  return {
    field,
    button,
    text,
    outcome,
    choose: (name) => sandbox.pane.getByRole("radio", { name }).check(),
    useFunction: (id) => field("Function").selectOption(id),

    async fill(values) {
      for (const [name, value] of Object.entries(values)) await field(name).fill(value);
    },

    async pick(name, address) {
      await sandbox.select(address);
      await button(`Use selection for ${name}`).click();
      await text(/^Working/).waitFor({ state: "hidden" });
    },

    /** Sweeps an input over a typed list, or over from, to, points and perhaps a spacing. */
    async sweep(name, values) {
      await field(`Sweep ${name}`).check();
      const axis = sandbox.pane.getByRole("group", { name: `${name} axis` });
      const isList = typeof values === "string";
      await axis.getByLabel("Spacing").selectOption(isList ? "list" : (values[3] ?? "linear"));
      for (const [index, label] of (isList ? ["Values"] : ["From", "To", "Points"]).entries()) {
        await axis.getByLabel(label, { exact: true }).fill(isList ? values : String(values[index]));
      }
    },

    async press() {
      await button("Write to sheet").click();
      return outcome();
    },

    /** Writes, and returns the sheet with a way to find cells by their labels. */
    async write() {
      expect(await this.press()).toMatch(/^Written to [^ ].*\.$/);
      return readSheet(sandbox);
    },
  };
}

export async function readSheet(sandbox: Sandbox, name?: string) {
  const sheet = await sandbox.sheet(name);
  const rowOf = (label) => sheet.values.findLastIndex((row) => row[0] === label);
  return {
    ...sheet,
    /** The address of the value beside a label. */
    cellOf: (label) => `B${rowOf(label) + 1}`,
    /** The rows under the header that starts with a label. */
    below: (label, part = "values") => sheet[part].slice(rowOf(label) + 1),
    calculated: sheet.formulas
      .flat()
      .filter((cell, index) => /^=/.test(cell) && cell !== sheet.values.flat()[index]),
  };
}
