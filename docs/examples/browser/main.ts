// The page: two sliders, three live samplers, and a full fit on request. `pnpm run example` serves it.

import { anisotropic, sample } from "carom";
import { essBulk } from "carom/diagnostics";
import { continuous, type Mover, type Ridge, randomWalk } from "./movers.ts";

const SAMPLERS = [
  { name: "Zig-Zag", key: "zigzag", colour: "#3b78d8" },
  { name: "Bouncy Particle", key: "bps", colour: "#e8871e" },
  { name: "Random-walk Metropolis", key: "rwm", colour: "#2a9d8f" },
] as const;
/** The canvas reaches this many standard deviations each way. */
const REACH = 3.2;
const MOST_DRAWS = 16_000;

function find<Found extends HTMLElement>(selector: string, within: ParentNode = document): Found {
  return within.querySelector(selector) as Found;
}

function rounded(value: number): string {
  return Number.isFinite(value) ? value.toLocaleString("en", { maximumSignificantDigits: 3 }) : "–";
}

function readRidge(): Ridge {
  const [power, degrees] = ["#epsilon", "#theta"].map(
    (id) => find<HTMLInputElement>(id).valueAsNumber,
  );
  find("#epsilon-shown").textContent = (10 ** power).toPrecision(2);
  find("#theta-shown").textContent = `${degrees}`;
  return { epsilon: 10 ** power, theta: (degrees * Math.PI) / 180 };
}

/** Gives what to do on each frame. */
function show(ridge: Ridge, move: Mover, name: string, colour: string): (frame: number) => void {
  const section = find<HTMLTemplateElement>("template").content.children[0].cloneNode(
    true,
  ) as HTMLElement;
  find("h2", section).textContent = name;
  find("main").append(section);
  const canvas = find<HTMLCanvasElement>("canvas", section);
  const pen = canvas.getContext("2d") as CanvasRenderingContext2D;
  const unit = canvas.width / (2 * REACH);
  pen.setTransform(unit, 0, 0, -unit, canvas.width / 2, canvas.height / 2);
  pen.lineWidth = 1.5 / unit;
  let draws: number[] = [];
  let [evaluations, cost, seen, every] = [0, 0, 0, 1];

  return (frame) => {
    const stretch = move();
    evaluations += stretch.evaluations;
    draws.push(...stretch.draws.filter(() => seen++ % every === 0));
    if (draws.length > MOST_DRAWS)
      [draws, every] = [draws.filter((_, n) => n % 2 === 0), 2 * every];

    pen.globalCompositeOperation = "destination-out";
    pen.fillStyle = "#0004";
    pen.fillRect(-REACH, -REACH, 2 * REACH, 2 * REACH);
    pen.globalCompositeOperation = "source-over";
    pen.strokeStyle = "#8886";
    pen.beginPath();
    pen.ellipse(0, 0, 2.45, 2.45 * ridge.epsilon, -ridge.theta, 0, 2 * Math.PI);
    pen.stroke();
    pen.strokeStyle = colour;
    pen.beginPath();
    for (let at = 0; at < stretch.corners.length; at += 2)
      pen.lineTo(stretch.corners[at], stretch.corners[at + 1]);
    pen.stroke();

    if (frame % 10 !== 0) return;
    const ess = essBulk([draws]);
    // Once the kept draws are nearly independent their ESS stops growing, so the last cost stands.
    if (every === 1 || ess < draws.length / 4) cost = evaluations / ess;
    find(".work", section).textContent = rounded(evaluations);
    find(".ess", section).textContent = rounded(Math.round(evaluations / cost));
    find(".cost", section).textContent = rounded(cost);
  };
}

let views: ((frame: number) => void)[] = [];
let frame = 0;

function restart(): void {
  const ridge = readRidge();
  find("main").replaceChildren();
  frame = 0;
  views = SAMPLERS.map(({ name, key, colour }) =>
    show(ridge, key === "rwm" ? randomWalk(ridge) : continuous(ridge, key), name, colour),
  );
}

async function fit(): Promise<void> {
  const target = anisotropic(readRidge());
  const costs: string[] = [];
  for (const { name, key } of SAMPLERS) {
    const { summary } = await sample({ target, sampler: key });
    costs.push(`${name} ${rounded(summary.cost.evaluationsPerEss)}`);
  }
  find("#fitted").textContent =
    `Evaluations for each effective draw, after warm-up: ${costs.join(", ")}.`;
}

find("form").addEventListener("input", restart);
find("#fit").addEventListener("click", fit);
restart();
setInterval(() => {
  if (document.hidden) return;
  for (const view of views) view(frame);
  frame++;
}, 50);
