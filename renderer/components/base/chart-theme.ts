import {
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  Filler,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
  Tooltip,
} from "chart.js";
import annotation from "chartjs-plugin-annotation";
import type { Palette } from "../../styles/palette.ts";

Chart.register(BarController, BarElement, LineController, LineElement, PointElement);
Chart.register(CategoryScale, LinearScale, Filler, Legend, Tooltip, annotation);

/** Makes the theme the default of every chart drawn from now on. */
export function applyChartTheme(palette: Palette): void {
  const { defaults } = Chart;
  Object.assign(defaults, { animation: false, maintainAspectRatio: false, locale: "en-US" });
  Object.assign(defaults, { color: palette.textMuted, borderColor: palette.border });
  Object.assign(defaults.font, { family: palette.font, size: 11 });
  Object.assign(defaults.elements.line, { borderWidth: 2 });
  Object.assign(defaults.elements.point, { radius: 0, hitRadius: 6 });
  Object.assign(defaults.plugins.legend, { align: "end" });
  Object.assign(defaults.plugins.legend.labels, { boxWidth: 18, boxHeight: 8 });
  Object.assign(defaults.plugins.tooltip, {
    backgroundColor: palette.surfaceRaised,
    borderColor: palette.borderStrong,
    borderWidth: 1,
    titleColor: palette.text,
    bodyColor: palette.text,
    boxPadding: 4,
  });
}
