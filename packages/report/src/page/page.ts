import { Html, html, named, type Part } from "./html.js";
import { STYLE } from "./style.js";

export interface Section {
  readonly id: string;
  /** A word or two, for the list of contents. */
  readonly name: string;
  readonly heading: string;
  readonly body: Part;
}

/** The page has no script, and this policy has the browser refuse any request. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

export function page(title: string, subtitle: Part, sections: readonly Section[]): string {
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${title}</title>
<style>${new Html(STYLE)}</style>
</head>
<body>
<header>
<h1>${named(title)}</h1>
<p>${subtitle}</p>
${sections.length > 2 && html`<nav>${sections.map(({ id, name }) => html`<a href="#${id}">${name}</a>`)}</nav>`}
</header>
<main>
${sections.map(({ id, heading, body }) => html`<section id="${id}"><h2>${heading}</h2>${body}</section>\n`)}</main>
<footer>Made by Covarium. This file is complete in itself, and can be sent or printed as it is.</footer>
</body>
</html>
`.markup;
}
