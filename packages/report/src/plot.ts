// Observable Plot, with no browser.

import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { Markup } from "./markup.ts";

/** These stand out on white and on near-black, and from each other for most colour-blind readers. */
export const COLOURS = [
  "#3b78d8",
  "#e8871e",
  "#2a9d8f",
  "#d1495b",
  "#9467bd",
  "#8c8c8c",
  "#b5a300",
  "#17a9cf",
];

export function colour(k: number): string {
  return COLOURS[k % COLOURS.length];
}

const { document } = parseHTML("<!doctype html><html><body></body></html>");

/** An <svg> element in the text's own colour and font. Its coordinates keep one decimal. */
export function plot(options: Plot.PlotOptions): Markup {
  const svg = Plot.plot({ ...options, document, className: "plot" });
  svg.querySelector("style")?.remove();
  svg.removeAttribute("font-family");
  svg.setAttribute("font-size", "11");
  for (const element of svg.querySelectorAll("path, rect, circle, line")) {
    for (const { name, value } of [...element.attributes]) {
      if (/^(d|x|y|cx|cy|width|height|[xy][12])$/.test(name)) {
        element.setAttribute(name, value.replace(/(\.\d)\d+(?![\de])/g, "$1"));
      }
    }
  }
  return new Markup(svg.outerHTML);
}
