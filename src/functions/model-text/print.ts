import type { Distribution, Member, RateOrModel } from "../../engine/model";
import { LIFE_FORMS } from "./forms";

const STANDBY_DEFAULTS = [undefined, "1", "0", "0", "0", "1", "false"];

/** The text of a model. This is a stored format: workbooks hold what it returns. */
export function printModel(model: Member): string {
  return `${model.kind}(${printArguments(model).join(", ")})`;
}

function printArguments(model: Member): string[] {
  switch (model.kind) {
    case "series":
    case "parallel":
      return model.blocks.map(printModel);
    case "kofn":
      return [String(model.required), ...model.blocks.map(printModel)];
    case "standby": {
      const { blocks, switchRel, detector, switchLife, dormancy, required, perDemand } = model;
      const options = [switchRel, detector, switchLife, dormancy, required, perDemand].map(printOption);
      return withoutDefaults([list(blocks.map(printModel)), ...options], STANDBY_DEFAULTS);
    }
    case "copies":
      return [printModel(model.block), String(model.count)];
    case "named":
      return [JSON.stringify(model.name), printModel(model.block)];
    case "network": {
      const links = model.links.map(({ from, to, block }) =>
        list([JSON.stringify(from), JSON.stringify(to), printModel(block)]),
      );
      return [list(links), JSON.stringify(model.source), JSON.stringify(model.target)];
    }
    default: {
      const form = LIFE_FORMS[model.kind];
      return withoutDefaults(
        form.map(({ name }) => String(model[name as keyof Distribution])),
        form.map(({ fallback }) => fallback?.toString()),
      );
    }
  }
}

function printOption(value: RateOrModel | boolean): string {
  return typeof value === "object" ? printModel(value) : String(value);
}

function list(items: readonly string[]): string {
  return `[${items.join(", ")}]`;
}

function withoutDefaults(values: readonly string[], defaults: readonly (string | undefined)[]): string[] {
  let length = values.length;
  while (length > 0 && values[length - 1] === defaults[length - 1]) length--;
  return values.slice(0, length);
}
