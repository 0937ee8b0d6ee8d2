import {
  Chart,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
  Tooltip,
  type ChartDataset,
  type ChartOptions,
} from 'chart.js';
import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { FONT_FAMILY, theme, type Theme } from '../drawing/theme.ts';
import { formatCompact, formatCost } from '../model/format.ts';

Chart.register(Legend, LinearScale, LineController, LineElement, PointElement, Tooltip);
Chart.defaults.font.family = FONT_FAMILY;
Chart.defaults.font.size = 11;

type Points = { x: number; y: number }[];
export type Series = ChartDataset<'line', Points>;

interface Props {
  label: string;
  height: number;
  series: Series[];
  /** With no title the chart is a bare sketch of the lines. */
  xTitle?: string;
  /** For values that are no costs. */
  format?: (y: number) => string;
  onPick?: (x: number) => void;
}

function optionsFor(
  { xTitle, series, format, onPick }: Props,
  { ink, grid }: Theme,
): ChartOptions<'line'> {
  const display = xTitle !== undefined;
  const axis = { type: 'linear', display, grid: { color: grid }, border: { color: grid } } as const;
  return {
    animation: false,
    maintainAspectRatio: false,
    locale: 'en-US',
    layout: { padding: 2 },
    interaction: { mode: 'index', intersect: false },
    onClick: (_, [hit]) => hit && onPick?.(series[hit.datasetIndex].data[hit.index].x),
    scales: {
      x: {
        ...axis,
        bounds: 'data',
        title: { display, text: xTitle, color: ink },
        ticks: { color: ink, precision: 0 },
      },
      y: {
        ...axis,
        bounds: display ? 'ticks' : 'data',
        ticks: {
          color: ink,
          maxTicksLimit: 6,
          callback: (value) => (format ?? formatCompact)(Number(value)),
        },
      },
    },
    plugins: {
      legend: {
        display: display && series.length > 1,
        labels: { color: ink, boxWidth: 14, boxHeight: 1 },
      },
      tooltip: {
        enabled: display,
        callbacks: {
          title: ([{ parsed }]) => `${xTitle}: ${parsed.x}`,
          label: ({ dataset, parsed }) =>
            `${dataset.label}: ${(format ?? formatCost)(parsed.y ?? 0)}`,
        },
      },
    },
  };
}

export function LineChart(props: Props): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const chart = useRef<Chart<'line', Points> | null>(null);
  const colours = theme.value;

  useEffect(() => {
    if (!canvas.current) return;
    const options = optionsFor(props, colours);
    chart.current ??= new Chart(canvas.current, { type: 'line', data: { datasets: [] }, options });
    chart.current.data.datasets = props.series;
    chart.current.options = options;
    chart.current.update();
  });
  useEffect(() => () => chart.current?.destroy(), []);

  return (
    <div class="chart" style={{ height: `${props.height}px` }}>
      <canvas ref={canvas} role="img" aria-label={props.label} />
    </div>
  );
}
