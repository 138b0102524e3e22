// A sweep as the form holds it and as it is saved: the user's own text, not yet read as numbers.

export type Spacing = "linear" | "logarithmic" | "list";

export interface AxisDefinition {
  /** The key of the input that is swept. */
  readonly input: string;
  readonly spacing: Spacing;
  readonly from: string;
  readonly to: string;
  readonly points: string;
  readonly list: string;
}

export interface FunctionSource {
  readonly kind: "function";
  /** One for each result. They share the arguments that have the same name. */
  readonly functions: readonly string[];
  /** By parameter name: a value, a list, a table, or a reference such as `=Sheet1!B2`. */
  readonly arguments: Readonly<Record<string, string>>;
}

interface CellSource {
  readonly kind: "cell";
  /** The result cell, as `Sheet1!$B$9`. Empty until one is picked. */
  readonly cell: string;
}

/** An empty end is worked out from the percentage. */
interface OwnRange {
  readonly low: string;
  readonly high: string;
}

export interface SweepDefinition<Source = FunctionSource | CellSource> {
  readonly source: Source;
  readonly analysis: "table" | "sensitivity";
  /** For a table: down the rows, then across the columns. */
  readonly axes: readonly AxisDefinition[];
  /** For sensitivity, as are `ranges` and `held`. */
  readonly percent: string;
  readonly ranges: Readonly<Record<string, OwnRange>>;
  /** The keys of inputs that are not varied. */
  readonly held: readonly string[];
  /** Empty for one made from the labels. */
  readonly title: string;
  readonly valuesOnly: boolean;
  readonly chart: boolean;
  readonly resultScale: "automatic" | "linear" | "logarithmic";
}

export function blankSweep<Source>(source: Source): SweepDefinition<Source> {
  return {
    source,
    analysis: "table",
    axes: [],
    percent: "10",
    ranges: {},
    held: [],
    title: "",
    valuesOnly: false,
    chart: true,
    resultScale: "automatic",
  };
}
