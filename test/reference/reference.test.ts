import { casesOf, evaluateFormula, holds } from "./cases";

describe.each(["redundancy", "systems", "repairable", "design"])(
  "the reference values in %s.json",
  (name) => {
    test.each(casesOf(name).map((each) => [each.formula.slice(0, 120), each]))("%s", (_, each) => {
      const got = evaluateFormula(each.formula);
      const wanted = each.error ? `${each.error} naming "${each.naming}"` : each.expect;
      expect(holds(each, got) ? wanted : got).toEqual(wanted);
    });
  },
);
