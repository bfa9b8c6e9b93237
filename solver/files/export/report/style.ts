import { Markup } from "../markup.ts";

/** For screen and paper alike. The colours stay apart in greyscale, and none is the only signal. */
export const REPORT_STYLE = new Markup(`
@page { size: A4; margin: 14mm 13mm 16mm; @bottom-right { content: counter(page) " / " counter(pages); font: 8pt sans-serif; color: #566173; } }
* { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
body { max-width: 980px; margin: 0 auto; padding: 28px; color: #17202e; background: #fff;
  font: 13px/1.45 Inter, "Segoe UI", system-ui, Helvetica, Arial, sans-serif; font-variant-numeric: tabular-nums; }
h1 { margin: 14px 0 2px; font-size: 2em; line-height: 1.2; overflow-wrap: anywhere; }
h2 { margin: 2em 0 0.6em; font-size: 1.2em; break-after: avoid; }
p { margin: 0.4em 0; }
code { font: 0.92em ui-monospace, Consolas, "DejaVu Sans Mono", monospace; }
.muted, dt, figcaption, footer { color: #566173; }
.sheet { width: 100%; table-layout: fixed; border-spacing: 0; }
.sheet > * > tr > td { padding: 0; }
.running { display: flex; justify-content: space-between; align-items: center; gap: 1em; margin-bottom: 8px;
  padding-bottom: 8px; border-bottom: 2px solid #17202e; font-weight: 600; }
.mark { padding: 1px 10px; border: 2px solid; border-radius: 4px; letter-spacing: 0.1em; }
.APPROVED { color: #14683a; } .DRAFT { color: #a32020; }
.approval { margin: 1.2em 0; padding: 0.7em 1em; border-left: 4px solid; background: #f4f6f9; break-inside: avoid; }
dl { display: grid; grid-template-columns: max-content 1fr; gap: 0.15em 1.2em; margin: 0; color: #17202e; }
dd { margin: 0; overflow-wrap: anywhere; white-space: pre-wrap; }
.tiles { display: grid; grid-template-columns: repeat(4, 1fr); gap: 0.8em; margin: 1.2em 0; }
.tiles div { padding: 0.6em 0.9em; border: 1px solid #d5dae2; border-radius: 6px; }
.tiles b { display: block; font-size: 1.7em; line-height: 1.25; }
.pair { display: grid; grid-template-columns: 1fr 1fr; gap: 0 2.5em; align-items: start; }
.data { width: 100%; border-collapse: collapse; }
.data th, .data td { padding: 0.22em 0.55em; border-bottom: 1px solid #e3e7ed; text-align: left; white-space: nowrap; }
.data th { border-color: #8b95a5; color: #566173; font-size: 0.92em; }
.data tr { break-inside: avoid; }
.data .number { text-align: right; }
.data .long { white-space: normal; overflow-wrap: anywhere; }
.data .title { padding-top: 1em; border: 0; color: inherit; font-size: 1.1em; }
.bar { display: block; min-width: 5em; height: 0.6em; background: #e3e7ed; }
.bar i { display: block; height: 100%; background: #2563b8; }
figure { margin: 0; break-inside: avoid; }
figcaption { margin-top: 0.4em; font-size: 0.92em; }
svg { display: block; width: 100%; } svg text { font-size: 11px; fill: #566173; }
footer { margin-top: 2.5em; font-size: 0.92em; }
@media print { body { max-width: none; padding: 0; font-size: 8.5pt; } .lists { break-before: page; } .lists .data { font-size: 7.5pt; } }
`);
