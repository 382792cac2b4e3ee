import { type Estimate, UsageError } from "@covarium/core";
import type { ReportContent, ReportOptions } from "./content.js";
import { page } from "./page/page.js";
import { settingsSection } from "./sections/settings.js";
import { describeSize, summarySection } from "./sections/summary.js";
import { examine } from "./subject.js";

/** One HTML page that holds all it needs. */
export async function renderReport(content: ReportContent, options: ReportOptions = {}): Promise<string> {
  const { title = "Covariance report", data, notices = [] } = content;
  const { rephrase = (message) => message, registry } = options;
  const estimate = content.estimate as Estimate | undefined;
  if (!estimate) throw new UsageError("bad-option", "There is nothing to report.", "Give an estimate.");
  const subject = await examine(estimate, data, options);
  return page(title, describeSize(estimate), [
    summarySection(
      subject,
      estimate.warnings.map(({ message }) => rephrase(message)),
      notices.map(rephrase),
    ),
    settingsSection(subject, registry?.estimators.find(({ id }) => id === subject.method)?.citation),
  ]);
}
