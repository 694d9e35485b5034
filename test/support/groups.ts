// A small hierarchy with no data, whose posterior is its prior. The fixtures of version 1 are of this model.

export const GROUPS = `import { defineModel, dist } from "carom";
export default defineModel((m) => {
  const mu = m.param("mu", { prior: dist.normal(0, 1) });
  const tau = m.param("tau", { prior: dist.logNormal(0, 0.3) });
  m.param("theta", { shape: [3], prior: dist.normal(mu, tau) });
});`;

export const exact = [
  { name: "mu", mean: 0, sd: 1 },
  { name: "tau", mean: Math.exp(0.045), sd: Math.sqrt(Math.exp(0.18) - Math.exp(0.09)) },
  { name: "theta[2]", mean: 0, sd: Math.sqrt(1 + Math.exp(0.18)) },
];
