export { drawNetwork, type FigureOptions, type NetworkFigure } from "./graph/figure.js";
export { renderReport } from "./report.js";
export type { ReportContent, ReportOptions } from "./subject/content.js";
