// The cells that a fit did not take as they were.
import type { FlaggedCell } from "@covarium/core";
import { folded, html, named, table } from "../page/html.js";
import type { Section } from "../page/page.js";
import { count, short } from "../page/words.js";
import type { Subject } from "../subject/subject.js";

const [OPEN, MOST] = [10, 500];

const REASONS: Record<FlaggedCell["reason"], string> = {
  code: "a code for a missing value",
  split: "the return of an unadjusted split",
  outlier: "far outside its column, and not explained by its row",
};

export function setAsideSection({ estimate: { preparation } }: Subject): Section | undefined {
  const cells = preparation?.flaggedCells ?? [];
  if (cells.length === 0) return undefined;
  const list = table(cells.slice(0, MOST), [
    { heading: "Row", cell: ({ row }) => row },
    { heading: "Variable", text: true, cell: ({ variable }) => named(variable) },
    { heading: "Value", cell: ({ value }) => short(value, 4) },
    { heading: "Expected from its row", cell: ({ prediction }) => short(prediction, 4) },
    { heading: "Why", text: true, cell: ({ reason }) => REASONS[reason] },
  ]);
  const body = [
    html`<p>The fit treated ${count(cells.length, "cell")} as missing. The file was not changed. Check that they are errors: a rare, real value can look like one.</p>`,
    cells.length > OPEN ? folded(cells.length > MOST ? `The first ${MOST}` : "All of them", list) : list,
  ];
  return { id: "set-aside", name: "Set aside", heading: "Which cells were set aside", body };
}
