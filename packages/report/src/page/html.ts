// Markup in which everything is text unless it was built here.

export class Html {
  constructor(readonly markup: string) {}
}

/** `false` and `undefined` leave nothing, so a part can be conditional. */
export type Part = Html | string | number | false | undefined | readonly Part[];

function markupOf(part: Part): string {
  if (part instanceof Html) return part.markup;
  if (Array.isArray(part)) return part.map(markupOf).join("");
  if (part === false || part === undefined) return "";
  return String(part).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function html(fixed: TemplateStringsArray, ...parts: readonly Part[]): Html {
  return new Html(fixed.reduce((markup, piece, k) => markup + markupOf(parts[k - 1]) + piece));
}

/** A name from the user's file. It is isolated, so that right-to-left letters cannot reorder the words around it. */
export const named = (name: string): Html => html`<bdi>${name}</bdi>`;

export interface Column<Row> {
  readonly heading: string;
  readonly cell: (row: Row) => Part;
  /** Words, which are set to the left. The default is figures. */
  readonly text?: boolean;
}

/** A column with nothing in it is left out. */
export function table<Row>(rows: readonly Row[], columns: readonly Column<Row>[]): Html {
  const used = columns.filter(({ cell }) => rows.some((row) => cell(row) !== undefined));
  const kind = ({ text }: Column<Row>): Part => text && html` class="text"`;
  const head = used.map((column) => html`<th scope="col"${kind(column)}>${column.heading}</th>`);
  const body = rows.map(
    (row) => html`<tr>${used.map((column) => html`<td${kind(column)}>${column.cell(row) ?? "–"}</td>`)}</tr>`,
  );
  return html`<div class="table" tabindex="0"><table><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table></div>`;
}

export const folded = (summary: string, content: Part): Html =>
  html`<details><summary>${summary}</summary>${content}</details>`;

/** A chart under its caption: how to read it, and then what it shows of these data. */
export const figure = (reading: Part, finding: Part, chart: Part): Html =>
  html`<figure><figcaption>${reading} <strong>${finding}</strong></figcaption>${chart}</figure>`;
