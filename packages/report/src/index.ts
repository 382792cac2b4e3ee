export type { ReportContent, ReportOptions } from "./content.js";
export { renderReport } from "./report.js";
