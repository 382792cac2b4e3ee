const FONT = "system-ui, -apple-system, 'Segoe UI', Roboto, 'Liberation Sans', Arial, sans-serif";

export const STYLE = `
* { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact }
html { color-scheme: only light; -webkit-text-size-adjust: 100% }
body { max-width: 920px; margin: 0 auto; padding: 32px 20px; background: #fff; color: #1c2430; font: 16px/1.5 ${FONT};
  overflow-wrap: anywhere }
h1 { margin: 0; font-size: 1.9em; line-height: 1.2 }
h2 { margin: 0 0 8px; font-size: 1.3em; line-height: 1.25 }
h3 { margin: 20px 0 4px; font-size: 1em }
h2, h3 { break-after: avoid }
p { margin: 8px 0 }
strong { font-weight: 600 }
section { margin-top: 32px; padding-top: 20px; border-top: 1px solid #dde2e8 }
section:first-child { margin-top: 16px }
header p, footer, .aside { color: #556070 }
footer, .aside { font-size: .875em }
footer { margin-top: 36px }
nav { display: flex; flex-wrap: wrap; gap: 2px 18px; font-size: .875em }
a, summary { color: #1f5fa8 }
summary { margin-top: 10px; cursor: pointer }
.checks { display: grid; grid-template-columns: 1fr 1fr; gap: 12px; margin: 12px 0; padding: 0; list-style: none }
.checks li, .warning { padding: 10px 14px; border-left: 4px solid #8a94a3; border-radius: 4px; background: #f4f6f8;
  font-size: .94em; break-inside: avoid }
.checks li:last-child:nth-child(odd) { grid-column: 1 / -1 }
.checks strong { display: block; font-size: 1.06em }
.checks .good { border-color: #2b8052; background: #f0f8f3 }
.checks .bad, .warning { border-color: #c76b00; background: #fff6e8 }
.good strong::before { content: "✓ "; color: #2b8052 }
.bad strong::before { content: "! "; color: #c76b00 }
figure { margin: 0 0 16px; break-inside: avoid }
figcaption { margin-bottom: 12px }
svg { display: block; width: 100%; height: auto }
svg .cells { image-rendering: pixelated }
.narrow { display: none }
.panels { display: flex; justify-content: center; gap: 8px 24px }
.panels > div { flex: 1; min-width: 0; max-width: 520px }
.panels h3 { margin: 0 0 4px; text-align: center }
.key { display: flex; flex-wrap: wrap; justify-content: center; align-items: center; gap: 2px 18px; margin: 4px 0;
  font-size: .85em }
.key i { display: inline-block; width: 18px; height: 4px; margin-right: 6px; vertical-align: middle }
.ramp { flex-wrap: nowrap; gap: 8px; white-space: nowrap }
.ramp i { flex: 0 1 200px; height: 10px; margin: 0; outline: 1px solid #dde2e8 }
.table { margin: 12px 0 20px; overflow-x: auto }
table { width: 100%; border-collapse: collapse; font-size: .9em; font-variant-numeric: tabular-nums }
th, td { padding: 5px 8px; border-bottom: 1px solid #e6eaee; text-align: right; overflow-wrap: normal }
th { border-color: #aab2bd; font-weight: 600; vertical-align: bottom }
td { white-space: nowrap }
tr { break-inside: avoid }
.text { text-align: left; white-space: normal }
td.text { max-width: 22em; overflow-wrap: break-word }
@media screen and (max-width: 640px) {
  body { padding: 20px 14px; font-size: 15px }
  h1 { font-size: 1.5em }
  .checks { grid-template-columns: 1fr }
  .panels { flex-direction: column }
  .panels > div { max-width: none }
  .wide { display: none }
  .narrow { display: block }
  th, td { padding: 5px }
}
@page { margin: 16mm }
@media print {
  body { max-width: none; padding: 0; font-size: 10pt }
  nav { display: none }
  section { margin-top: 16px; padding-top: 12px }
  .table { overflow: visible; break-inside: avoid }
  details:not([open]) { display: none }
}
`;
