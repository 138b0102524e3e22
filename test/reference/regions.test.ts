import { expectClose, rel } from "../support/sheet";
import { casesOf } from "./cases";

const CLOSED_FORMS = ["cold standby", "active", "lives", "bridge network"];
const cases = casesOf("regions");

describe.each([...new Set(cases.map(([family]) => family))])("%s matches mpmath", (family) => {
  const ofFamily = cases.filter((each) => each[0] === family);
  test.each([...new Set(ofFamily.map(([, region]) => region))])("in the region: %s", (region) => {
    for (const [, , id, args, value] of ofFamily.filter((each) => each[1] === region)) {
      expectClose(
        rel(id, ...args),
        value < 2.3e-308 ? 0 : value,
        CLOSED_FORMS.includes(family) ? 1e-12 : 1e-9,
        [id, ...args],
      );
    }
  });
});
