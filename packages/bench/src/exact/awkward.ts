// Small posteriors that are far from Gaussian, on which warm-up's hand-set numbers are tried.

import type { Case, Library } from "./case.ts";

type Body = Parameters<Library["defineModel"]>[0];
type Moments = Record<string, [mean: number, sd: number]>;

function known(moments: Moments, bodyOf: (library: Library) => Body): Case {
  return (library) => ({
    source: { model: library.defineModel(bodyOf(library)) },
    exact: Object.entries(moments).map(([name, [mean, sd]]) => ({ name, mean, sd })),
  });
}

export const AWKWARD: Record<string, Case> = {
  "a gamma of shape 0.3": known({ root: [0.6579, 0.2549] }, ({ dist }) => (m) => {
    m.derive("root", m.param("x", { prior: dist.gamma(0.3, 1) }).pow(0.15));
  }),
  "a banana": known({ x: [0, 1], y: [1, 1.5] }, ({ dist }) => (m) => {
    m.param("y", { prior: dist.normal(m.param("x", { prior: dist.normal(0, 1) }).square(), 0.5) });
  }),
  "a Cauchy among 30 normals": known({ angle: [0, Math.PI / Math.sqrt(12)] }, ({ dist }) => (m) => {
    m.param("rest", { shape: [30], prior: dist.normal(0, 1) });
    m.derive("angle", m.param("x", { prior: dist.cauchy(0, 1) }).atan());
  }),
  "ten Student t's with 5 degrees of freedom": known(
    { "size[0]": [0.949, 0.8752] },
    ({ dist }) =>
      (m) => {
        m.derive("size", m.param("x", { shape: [10], prior: dist.studentT(5, 0, 1) }).abs());
      },
  ),
  "twenty Laplace variables": known({ "x[0]": [0, Math.SQRT2] }, ({ dist }) => (m) => {
    m.param("x", { shape: [20], prior: dist.laplace(0, 1) });
  }),
  "two modes that touch": known({ x: [0, Math.sqrt(5)] }, ({ dist }) => (m) => {
    m.param("x", { prior: dist.mixture([0.5, 0.5], [dist.normal(-2, 1), dist.normal(2, 1)]) });
  }),
  "a sparse simplex": known({ "p[0]": [0.125, 0.1479] }, ({ dist }) => (m) => {
    m.param("p", { shape: [8], prior: dist.dirichlet(new Array<number>(8).fill(0.5)) });
  }),
  "a ring": known({ "x[0]": [0, 2.1433] }, ({ dist }) => (m) => {
    m.observe(dist.normal(m.param("x", { shape: [2] }).norm(), 0.25), 3);
  }),
};
