import { makeStyles, tokens } from "@fluentui/react-components";
import {
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  type ChartConfiguration,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
} from "chart.js";
import { type KeyboardEvent, type PointerEvent, type ReactElement, useEffect, useRef } from "react";

Chart.register(
  BarController,
  BarElement,
  CategoryScale,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
);

const useStyles = makeStyles({
  frame: {
    position: "relative",
    height: "clamp(90px, 19vh, 190px)",
    borderRadius: tokens.borderRadiusMedium,
    ":focus-visible": { outline: `2px solid ${tokens.colorStrokeFocus2}` },
  },
});

interface Props {
  readonly config: ChartConfiguration;
  readonly label: string;
  /** Which of the `count` points is being read, and what it reads. */
  readonly index: number;
  readonly count: number;
  readonly reading: string;
  readonly onIndex: (index: number) => void;
}

/** A plot whose points are read by pointing at them, or with the arrow keys. */
export function PlotCanvas({ config, label, index, count, reading, onIndex }: Props): ReactElement {
  const styles = useStyles();
  const canvas = useRef<HTMLCanvasElement>(null);
  const chart = useRef<Chart>();

  useEffect(() => {
    const drawn = (chart.current = new Chart(canvas.current as HTMLCanvasElement, config));
    return () => drawn.destroy();
  }, [config]);

  useEffect(() => {
    chart.current?.setActiveElements(
      config.data.datasets.map((_, datasetIndex) => ({ datasetIndex, index })),
    );
    chart.current?.update();
  }, [config, index]);

  const point = ({ nativeEvent: { offsetX, offsetY } }: PointerEvent): void => {
    const upright = config.options?.indexAxis === "y";
    const marks = chart.current?.getDatasetMeta(0).data ?? [];
    const distances = marks.map(({ x, y }) => Math.abs(upright ? y - offsetY : x - offsetX));
    onIndex(Math.max(0, distances.indexOf(Math.min(...distances))));
  };

  const step = (event: KeyboardEvent): void => {
    const [back, on] = [index - 1, index + 1];
    const next = { ArrowLeft: back, ArrowUp: back, ArrowRight: on, ArrowDown: on, Home: 0, End: count - 1 }[
      event.key
    ];
    if (next === undefined) return;
    event.preventDefault();
    onIndex(Math.max(0, Math.min(count - 1, next)));
  };

  return (
    <div
      role="slider"
      tabIndex={0}
      aria-label={label}
      aria-valuemin={0}
      aria-valuemax={count - 1}
      aria-valuenow={index}
      aria-valuetext={reading}
      className={styles.frame}
      onPointerMove={point}
      onKeyDown={step}
    >
      <canvas ref={canvas} />
    </div>
  );
}
