// The report's style sheet.

import { Markup } from "./markup.ts";

export const STYLE = new Markup(`
:root { color-scheme: light dark; --ink: #1f2328; --soft: #59636e; --paper: #fff; --tint: #f6f8fa; --rule: #d8dee4; --alarm: #9a3412; --alarm-tint: #fff4e8; --calm: #116329; --calm-tint: #e9f8ee; }
@media (prefers-color-scheme: dark) { :root { --ink: #e6edf3; --soft: #9aa4af; --paper: #0f1318; --tint: #181e26; --rule: #30363d; --alarm: #ffb877; --alarm-tint: #33200f; --calm: #7ee2a0; --calm-tint: #10281a; } }
* { box-sizing: border-box; }
body { margin: 0 auto; max-width: 72rem; padding: 1.5rem 1rem 4rem; font: 16px/1.5 system-ui, sans-serif; color: var(--ink); background: var(--paper); overflow-wrap: anywhere; }
h1 { font-size: 1.6rem; line-height: 1.25; margin: 0; }
h2 { font-size: 1.2rem; margin: 2.5rem 0 .25rem; padding-top: 1rem; border-top: 1px solid var(--rule); }
h3 { font-size: 1rem; margin: 1.5rem 0 0; }
p { max-width: 48rem; margin: .25rem 0 .75rem; color: var(--soft); }
.verdict { margin: 1.25rem 0; padding: .75rem 1rem; border-radius: 6px; border-left: 4px solid var(--calm); background: var(--calm-tint); }
.verdict.alarm { border-color: var(--alarm); background: var(--alarm-tint); }
.verdict h2 { margin: 0; padding: 0; border: 0; font-size: 1rem; color: var(--calm); }
.verdict.alarm h2 { color: var(--alarm); }
.verdict p { color: var(--ink); margin: .4rem 0 0; }
.scroll { overflow: auto; max-height: 44rem; width: fit-content; max-width: 100%; margin: .75rem 0; border: 1px solid var(--rule); border-radius: 6px; }
table { border-collapse: separate; border-spacing: 0; font-size: .875rem; font-variant-numeric: tabular-nums; }
th, td { padding: .3rem .75rem; text-align: right; white-space: nowrap; background: var(--paper); }
thead th { position: sticky; top: 0; z-index: 1; background: var(--tint); border-bottom: 1px solid var(--rule); }
tr > :first-child { position: sticky; left: 0; text-align: left; }
.words tr > :last-child { text-align: left; white-space: normal; overflow-wrap: break-word; }
tbody th { font-weight: 500; }
thead tr > :first-child { z-index: 2; }
tbody tr:nth-child(even) > * { background: var(--tint); }
tbody tr.doubt > * { color: var(--alarm); background: var(--alarm-tint); }
ul { list-style: none; margin: .5rem 0; padding: 0 0 0 1.5rem; text-indent: -1.5rem; font: .875rem/1.6 ui-monospace, monospace; }
details { margin: .5rem 0; }
summary { cursor: pointer; font-size: .9375rem; }
.legend { display: flex; flex-wrap: wrap; gap: 0 1rem; margin: .5rem 0; font-size: .875rem; }
.legend i { display: inline-block; width: .75em; height: .75em; margin-right: .35em; border-radius: 2px; }
.panels { display: grid; gap: .5rem 1rem; grid-template-columns: repeat(auto-fill, minmax(min(19rem, 100%), 1fr)); }
figure { margin: 0; }
figcaption { font-size: .875rem; font-weight: 600; margin: .5rem 0 0 .5rem; }
svg { display: block; width: 100%; height: auto; overflow: visible; }
th span { display: inline-block; }
@media (max-width: 40rem) {
  h1 { font-size: 1.3rem; }
  th, td { padding: .3rem .45rem; }
  th:first-child { white-space: normal; overflow-wrap: break-word; max-width: 11rem; }
  th span { max-width: 10rem; }
}
`);
