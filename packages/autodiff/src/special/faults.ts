// Counts the solves of ODEs that went wrong on this thread. Compiled code has no other way to say why a value is NaN.

/** A solve's outcome is 0, or one more than a place in this list. Only the first of these gives an answer. */
export const SOLVER_FAULTS = ["slowedByStiffness", "notFinite", "tooManySteps", "stiff"] as const;
export type SolverFault = (typeof SOLVER_FAULTS)[number];
export type SolverFaults = Partial<Record<SolverFault, number>>;

const counts = SOLVER_FAULTS.map(() => 0);

/** A solve adds this to its outcome for each step that it took. */
export const STEP_MARK = 2 ** -32;
let steps = 0;

/** How many steps all the solves on this thread have taken. */
export const solverSteps = (): number => steps;

/** It gives 1 if the solve has no answer. */
export function countFault(outcome: number): number {
  steps += (outcome % 1) / STEP_MARK || 0;
  if (outcome >= 1 && outcome < counts.length + 1) counts[Math.floor(outcome) - 1]++;
  return +(outcome >= 2);
}

/** Adds those that happen during `work` to a tally. */
export function countingFaults<Result>(tally: SolverFaults, work: () => Result): Result {
  const before = [...counts];
  try {
    return work();
  } finally {
    SOLVER_FAULTS.forEach((fault, k) => {
      if (counts[k] > before[k]) tally[fault] = (tally[fault] ?? 0) + counts[k] - before[k];
    });
  }
}

const CAUSES: Record<SolverFault, string> = {
  notFinite: "the solution or its slope became NaN or infinite, or the times were out of order",
  tooManySteps: "the solver ran out of steps. Raise maxSteps, or loosen the tolerances",
  stiff:
    "the system is stiff, so the solver ran out of steps. Carom's solver is explicit: put the fastest " +
    "parts of the system at their equilibrium, give its rates tighter priors, or raise maxSteps",
  slowedByStiffness:
    "the system is stiff, which makes Carom's explicit solver slow, though its answer is right",
};

/** The cause of the commonest, as a clause. */
export function describeFaults(faults: SolverFaults): string | undefined {
  const [commonest] = SOLVER_FAULTS.filter((fault) => faults[fault]).sort(
    (a, b) => Number(faults[b]) - Number(faults[a]),
  );
  return CAUSES[commonest];
}
