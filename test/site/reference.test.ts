import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../../src/cli/package";
import { catalogue } from "../../src/functions/catalogue";
import { CellError } from "../../src/functions/cell";
import { helpPage } from "../../src/site/help-pages";
import { referenceMarkdown } from "../../src/site/reference-markdown";
import { rel } from "../support/sheet";

test("docs/functions.md is current; if not, run `npm run docs`", () => {
  expect(readFileSync(join(PACKAGE_ROOT, "docs/functions.md"), "utf8")).toBe(referenceMarkdown());
});

test.each(catalogue.map((fn) => [fn.id, fn.example] as const))(
  "the example of %s has no error",
  (id, example) => {
    expect([rel(id, ...example)].flat(2).filter((cell) => cell instanceof CellError)).toEqual([]);
  },
);

test("a function's words stay text in its help page", () => {
  expect(helpPage({ ...catalogue[0], summary: "a <b> & c" }, [])).toContain("a &#60;b&#62; &#38; c");
});
