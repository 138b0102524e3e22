import type { Locate } from "./formats";
import type { PlannedAxis, PlannedChart } from "./plan";

/** More markers than this run into a band. */
const MOST_MARKERS = 30;

function chartType({ kind, x }: PlannedChart): Excel.ChartType {
  if (kind === "bars") return Excel.ChartType.columnClustered;
  if (kind === "tornado") return Excel.ChartType.barClustered;
  return x.rows * x.columns > MOST_MARKERS
    ? Excel.ChartType.xyscatterLinesNoMarkers
    : Excel.ChartType.xyscatterLines;
}

/** Excel takes 255 characters in a chart's text, and may read a series name that starts with = as a formula. */
function chartText(text: string): string {
  return text.replace(/^=/, " =").slice(0, 255);
}

/** Starts a chart. Excel guesses series from the source range, so sync before `fillChart` puts them right. */
export function startChart(sheet: Excel.Worksheet, locate: Locate, planned: PlannedChart): Excel.Chart {
  const { values } = planned.series[0];
  const chart = sheet.charts.add(chartType(planned), locate(values), values.columns > 1 ? "Rows" : "Columns");
  const { row, column, rows, columns } = planned.position;
  chart.setPosition(
    locate({ row, column, rows: 1, columns: 1 }),
    locate({ row: row + rows - 1, column: column + columns - 1, rows: 1, columns: 1 }),
  );
  chart.series.load("items/name");
  return chart;
}

export function fillChart(chart: Excel.Chart, locate: Locate, planned: PlannedChart): void {
  const guessed = chart.series.items;
  for (const extra of guessed.slice(1).reverse()) extra.delete();
  planned.series.forEach(({ name, values }, index) => {
    // The first is kept, because a chart with no series has no axes.
    const series = index === 0 && guessed.length > 0 ? guessed[0] : chart.series.add();
    series.name = chartText(name);
    series.setValues(locate(values));
    series.setXAxisValues(locate(planned.x));
    if (planned.kind === "tornado") {
      series.overlap = 100;
      series.gapWidth = 50;
    }
  });
  chart.title.text = chartText(planned.title);
  chart.legend.visible = planned.series.length > 1;
  if (planned.series.length > 1) chart.legend.position = "Bottom";

  // The category axis is x in a scatter chart, and the upright one in a bar chart.
  const { categoryAxis, valueAxis } = chart.axes;
  labelAxis(categoryAxis, planned.xAxis);
  labelAxis(valueAxis, planned.yAxis);
  categoryAxis.tickLabelPosition = "Low";
  if (planned.kind === "tornado") {
    categoryAxis.reversePlotOrder = true;
    // Reversing the categories takes the value axis to the top; this brings it back.
    categoryAxis.position = "Maximum";
  }
}

function labelAxis(axis: Excel.ChartAxis, planned: PlannedAxis): void {
  axis.title.text = chartText(planned.title);
  // Left alone, the labels would take the many decimals of the cells.
  axis.numberFormat = planned.numberFormat ?? "General";
}

/** Apart from `fillChart`, because some editions of Excel refuse it and the chart is still worth having. */
export function makeLogarithmic(chart: Excel.Chart, { xAxis, yAxis }: PlannedChart): void {
  const axes = [
    [chart.axes.valueAxis, yAxis],
    [chart.axes.categoryAxis, xAxis],
  ] as const;
  for (const [axis, { logarithmic, span }] of axes) {
    if (!logarithmic) continue;
    axis.scaleType = "Logarithmic";
    // By default the other axis crosses at 1, and the scale runs on to 1 however small the values are.
    axis.position = "Minimum";
    if (span) [axis.minimum, axis.maximum] = span;
  }
}
