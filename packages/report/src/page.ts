// A report as one HTML file, which has no script and asks for nothing else.

import type { Warning } from "@carom/core";
import { drawPanel, labelsOf } from "./draw.ts";
import type { Figure } from "./figure.ts";
import { type Markup, markup } from "./markup.ts";
import { colour } from "./plot.ts";
import { STYLE } from "./style.ts";

export interface Section {
  heading: string;
  text?: string[];
  /** Lines of notation, such as priors. */
  lines?: string[];
  /** The first row is the header. */
  table?: string[][];
  /** Whether the last column holds words, which are set to the left and may wrap. */
  endsInText?: boolean;
  /** The rows to mark, counted from the one after the header. */
  doubtful?: boolean[];
  figures?: (Pick<Figure, "panels"> & { title?: string; height?: number })[];
  /** These come last, and stay closed until the reader opens them. */
  folded?: Section[];
}

export interface Page {
  title: string;
  subtitle: string;
  warnings: readonly Warning[];
  /** What it means that there are none. */
  allClear: string;
  sections: Section[];
}

const PANEL = { width: 350, height: 240 };

function verdict({ warnings, allClear }: Page): Markup {
  const { length } = warnings;
  if (length === 0)
    return markup`<section class="verdict"><h2>No warnings</h2><p>${allClear}</p></section>`;
  const messages = warnings.map(({ message }) => markup`<p>${message}</p>`);
  return markup`<section class="verdict alarm"><h2>${length} warning${length > 1 && "s"}</h2>${messages}</section>`;
}

/** On a narrow screen, a name breaks before a bracket rather than within a word. */
function breakable(name: string): Markup[] {
  const parts = name.split(/(?<=..)(?=\[")/);
  return parts.map((part) => (parts.length > 1 ? markup`<span>${part}</span>` : markup`${part}`));
}

function table([header, ...rows]: string[][], { doubtful = [], endsInText }: Section): Markup {
  const body = rows.map(
    ([name, ...cells], k) =>
      markup`<tr${doubtful[k] && markup` class="doubt"`}><th scope="row">${breakable(name)}</th>${cells.map((cell) => markup`<td>${cell}</td>`)}</tr>`,
  );
  return markup`<div class="scroll" tabindex="0"><table${endsInText && markup` class="words"`}><thead><tr>${header.map((cell) => markup`<th scope="col">${cell}</th>`)}</tr></thead><tbody>${body}</tbody></table></div>`;
}

function figure({
  title,
  panels,
  height = PANEL.height,
}: NonNullable<Section["figures"]>[number]): Markup {
  const labels = labelsOf({ panels });
  const keys = labels.map(
    (label, k) => label && markup`<span><i style="background:${colour(k)}"></i>${label}</span>`,
  );
  const drawn = panels.map(
    (panel) =>
      markup`<figure><figcaption>${panel.title}</figcaption>${drawPanel(panel, labels, PANEL.width, panel.height ?? height)}</figure>`,
  );
  return markup`${title && markup`<h3>${title}</h3>`}${labels.length > 1 && markup`<div class="legend">${keys}</div>`}<div class="panels">${drawn}</div>`;
}

function contents(part: Section): Markup {
  const { text = [], lines, table: rows, figures = [], folded = [] } = part;
  const paragraphs = text.map((line) => markup`<p>${line}</p>`);
  const list = lines && markup`<ul>${lines.map((line) => markup`<li>${line}</li>`)}</ul>`;
  const closed = folded.map(
    (each) => markup`<details><summary>${each.heading}</summary>${contents(each)}</details>`,
  );
  return markup`${paragraphs}${list}${rows && table(rows, part)}${figures.map(figure)}${closed}`;
}

function section(part: Section): Markup {
  return markup`<section><h2>${part.heading}</h2>${contents(part)}</section>\n`;
}

export function pageHtml(page: Page): string {
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<meta name="generator" content="Carom"><link rel="icon" href="data:,"><title>${page.title}</title><style>${STYLE}</style></head>
<body><header><h1>${page.title}</h1><p>${page.subtitle}</p></header>
<main>${verdict(page)}${page.sections.map(section)}</main></body></html>`.text;
}
