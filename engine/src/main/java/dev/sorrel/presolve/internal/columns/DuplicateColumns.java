package dev.sorrel.presolve.internal.columns;

import dev.sorrel.presolve.internal.problem.Definitions;
import dev.sorrel.presolve.internal.problem.Numerics;
import dev.sorrel.presolve.internal.problem.Postsolve;
import dev.sorrel.presolve.internal.problem.WorkingProblem;
import dev.sorrel.presolve.internal.reduction.ParallelLines;
import dev.sorrel.presolve.internal.reduction.Reduction;

/**
 * Where the column and cost of y are s times those of x, lets x stand for {@code x + s y}. If y is an integer, the
 * range of x must fill the gaps between its steps; if x is an integer, so must y and s be.
 */
public final class DuplicateColumns implements Reduction {
    private static final double LARGEST_RATIO = 1e3;
    private static final double LARGEST_BOUND = 1e9;

    @Override
    public String name() {
        return "duplicate-columns";
    }

    @Override
    public String settingDescription() {
        return "Merges parallel columns";
    }

    @Override
    public int apply(WorkingProblem problem, long since) {
        ParallelLines parallel = new ParallelLines(problem.columnCount, problem.work);
        int found = 0;
        for (int j = 0; j < problem.columnCount && !problem.mustReturn(); j++) {
            if (!problem.hasColumn(j) || problem.columnLength(j) == 0 || problem.isFixed(j) || problem.isProtected(j)) {
                continue;
            }
            int other = parallel.add(j, problem.column(j), problem.cost(j));
            if (other >= 0 && (merge(problem, parallel, other, j) || merge(problem, parallel, j, other))) {
                found++;
            }
        }
        return found;
    }

    private static boolean merge(WorkingProblem problem, ParallelLines parallel, int kept, int removed) {
        double ratio = parallel.ratio(removed, kept);
        double range = problem.upper(kept) - problem.lower(kept);
        if (problem.isInteger(kept)) {
            if (!problem.isInteger(removed) || !Numerics.isIntegral(ratio) || Math.abs(ratio) > range + 1) {
                return false;
            }
            ratio = Math.rint(ratio);
        } else if (problem.isInteger(removed) && Math.abs(ratio) > range) {
            return false;
        }
        if (Math.abs(ratio) > LARGEST_RATIO
                || Math.abs(ratio) < 1 / LARGEST_RATIO
                || hasHugeBound(problem, kept)
                || hasHugeBound(problem, removed)) {
            return false;
        }
        problem.record(new Split(Bounds.of(problem, kept), Bounds.of(problem, removed), ratio));
        problem.conflicts.forget(kept);
        problem.setBounds(
                kept,
                problem.lower(kept) + problem.leastTerm(removed, ratio),
                problem.upper(kept) - problem.leastTerm(removed, -ratio));
        problem.removeColumn(removed);
        parallel.remove(removed);
        return true;
    }

    private static boolean hasHugeBound(WorkingProblem problem, int j) {
        return Double.isFinite(problem.lower(j)) && Math.abs(problem.lower(j)) > LARGEST_BOUND
                || Double.isFinite(problem.upper(j)) && Math.abs(problem.upper(j)) > LARGEST_BOUND;
    }

    private record Bounds(int variable, double lower, double upper, boolean integer) {
        static Bounds of(WorkingProblem problem, int j) {
            return new Bounds(j, problem.lower(j), problem.upper(j), problem.isDeclaredInteger(j));
        }
    }

    private record Split(Bounds kept, Bounds removed, double ratio) implements Postsolve.Step {
        @Override
        public int variable() {
            return removed.variable();
        }

        @Override
        public int[] integralInputs() {
            return new int[] {kept.variable()};
        }

        @Override
        public void apply(double[] values) {
            values[kept.variable()] += ratio * values[removed.variable()];
        }

        @Override
        public void describe(Definitions definitions) {
            definitions.markNonlinear(kept.variable());
            definitions.markNonlinear(removed.variable());
        }

        @Override
        public void undo(double[] values) {
            double sum = values[kept.variable()];
            double min = (sum - (ratio > 0 ? kept.upper() : kept.lower())) / ratio;
            double max = (sum - (ratio > 0 ? kept.lower() : kept.upper())) / ratio;
            double share = removed.integer() || kept.integer()
                    ? Numerics.clamp(0, Math.ceil(min), Math.floor(max))
                    : Numerics.clamp(0, min, max);
            values[removed.variable()] = Numerics.clamp(share, removed.lower(), removed.upper());
            values[kept.variable()] = sum - ratio * values[removed.variable()];
        }
    }
}
