// Draws the active sheet's charts over the grid, which has none of its own, and keeps them up to date.
import { IRenderManagerService, SHEET_VIEWPORT_KEY } from "@univerjs/preset-sheets-core";
import { numfmt } from "@univerjs/presets";
import { Chart as Drawing, type ChartConfiguration } from "chart.js/auto";
import { type Axis, type Chart, chartsOn } from "../host/charts";
import { makeRoom } from "./cells";
import { generalText } from "./display";
import { book, services, type Sheet, univerAPI } from "./univer";

/** The first colours of Excel's default theme. */
const COLOURS = ["#156082", "#e97132", "#196b24", "#0f9ed5", "#a02b93", "#4ea72e", "#0d3a4e", "#994010"];
const SCROLLBAR_PIXELS = 12;

const numeric = (value: unknown): number | null => (typeof value === "number" ? value : null);

function numberScale(axis: Axis): object {
  const logarithmic = axis.scaleType === "Logarithmic";
  const label = (value: number): string | null => {
    if (logarithmic && !/^1e/.test(value.toExponential())) return null;
    return axis.numberFormat === "General" ? generalText(value) : numfmt.format(axis.numberFormat, value);
  };
  return {
    type: logarithmic ? "logarithmic" : "linear",
    min: numeric(axis.minimum) ?? undefined,
    max: numeric(axis.maximum) ?? undefined,
    reverse: axis.reversePlotOrder,
    title: { display: axis.title.text !== "", text: axis.title.text },
    ticks: { callback: label, maxRotation: 0 },
  };
}

function configuration(chart: Chart): ChartConfiguration {
  const { categoryAxis, valueAxis } = chart.axes;
  const series = chart.series.items;
  const lines = chart.chartType.startsWith("XYScatter");
  const sideways = chart.chartType === "BarClustered";
  const categories = {
    // Excel stacks horizontal bars from the bottom up, and Chart.js from the top down.
    reverse: categoryAxis.reversePlotOrder !== sideways,
    title: { display: categoryAxis.title.text !== "", text: categoryAxis.title.text },
    grid: { display: false },
  };
  const datasets = series.map((each, i) => {
    const { x, y } = each.points();
    const colour = COLOURS[i % COLOURS.length];
    return {
      label: each.name,
      data: y.map((value, k) => (lines ? { x: numeric(x[k]) ?? k + 1, y: numeric(value) } : numeric(value))),
      backgroundColor: colour,
      borderColor: colour,
      borderWidth: lines ? 2 : 0,
      showLine: true,
      pointRadius: chart.chartType === "XYScatterLines" ? 2.5 : 0,
      grouped: !series.some(({ overlap }) => overlap === 100),
      base: numeric(valueAxis.positionAt) ?? undefined,
    };
  });
  return {
    type: lines ? "scatter" : "bar",
    data: { labels: lines ? undefined : series[0]?.points().x.map(String), datasets },
    options: {
      animation: false,
      maintainAspectRatio: false,
      layout: { padding: 8 },
      indexAxis: sideways ? "y" : "x",
      scales: {
        [sideways ? "y" : "x"]: lines ? numberScale(categoryAxis) : categories,
        [sideways ? "x" : "y"]: numberScale(valueAxis),
      },
      plugins: {
        title: { display: chart.title.text !== "", text: chart.title.text, font: { size: 14 } },
        legend: {
          display: chart.legend.visible,
          position: chart.legend.position === "Right" ? "right" : "bottom",
          labels: { boxWidth: 12 },
        },
      },
    },
  } as ChartConfiguration;
}

const drawn = new Map<Chart, { figure: HTMLElement; drawing: Drawing; content: string }>();

function erase(chart: Chart): void {
  drawn.get(chart)?.drawing.destroy();
  drawn.get(chart)?.figure.remove();
  drawn.delete(chart);
}

function draw(chart: Chart, layer: HTMLElement): void {
  const config = configuration(chart);
  const content = JSON.stringify([config, chart.axes]);
  if (drawn.get(chart)?.content === content) return;
  erase(chart);
  const figure = layer.appendChild(document.createElement("figure"));
  figure.setAttribute("role", "img");
  figure.setAttribute("aria-label", `Chart: ${chart.title.text}`);
  const drawing = new Drawing(figure.appendChild(document.createElement("canvas")), config);
  drawn.set(chart, { figure, drawing, content });
}

function place(element: HTMLElement, left: number, top: number, width: number, height: number): void {
  element.style.cssText = `left: ${left}px; top: ${top}px; width: ${width}px; height: ${height}px`;
}

/** Fits the layer to the cells in view, and each chart to the cells it covers. */
function layOut(sheet: Sheet, layer: HTMLElement): void {
  const render = services.get(IRenderManagerService).getRenderUnitById(book.getId());
  const view = render?.scene.getViewport(SHEET_VIEWPORT_KEY.VIEW_MAIN);
  if (!render || !view) return;
  const zoom = sheet.getZoom();
  const canvas = render.engine.getCanvasElement().getBoundingClientRect();
  const first = sheet.getRange(0, 0).getCellRect();
  const [left, top] = [canvas.left + first.left * zoom, canvas.top + first.top * zoom];
  place(layer, left, top, canvas.right - left - SCROLLBAR_PIXELS, canvas.bottom - top - SCROLLBAR_PIXELS);
  for (const [chart, { figure }] of drawn) {
    const area = makeRoom(sheet, chart.area);
    const from = sheet.getRange(area.startRow, area.startColumn).getCellRect();
    const to = sheet.getRange(area.endRow, area.endColumn).getCellRect();
    const [x, y] = [
      from.left - first.left - view.viewportScrollX,
      from.top - first.top - view.viewportScrollY,
    ];
    place(figure, x * zoom, y * zoom, (to.right - from.left) * zoom, (to.bottom - from.top) * zoom);
  }
}

let pending = false;

export function refreshCharts(): void {
  if (pending) return;
  pending = true;
  requestAnimationFrame(() => {
    pending = false;
    const layer = document.getElementById("charts") as HTMLElement;
    const sheet = book.getActiveSheet();
    const charts = chartsOn(sheet);
    for (const chart of drawn.keys()) if (!charts.includes(chart)) erase(chart);
    for (const chart of charts) draw(chart, layer);
    if (charts.length > 0) layOut(sheet, layer);
  });
}

/** Edits, results, scrolling and zooming are all commands to Univer. */
export function drawCharts(): void {
  univerAPI.addEvent(univerAPI.Event.CommandExecuted, refreshCharts);
  new ResizeObserver(refreshCharts).observe(document.body);
}
