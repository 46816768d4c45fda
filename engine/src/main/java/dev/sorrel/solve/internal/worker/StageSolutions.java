package dev.sorrel.solve.internal.worker;

import dev.sorrel.internal.Meter;
import dev.sorrel.model.Model;
import dev.sorrel.model.Start;
import dev.sorrel.relaxation.internal.ObjectiveScale;
import dev.sorrel.relaxation.internal.Relaxation;
import dev.sorrel.solve.internal.formulation.Reformulation;
import dev.sorrel.solve.internal.solutions.Incumbent;
import dev.sorrel.solve.internal.solutions.StartSearch;
import dev.sorrel.tree.internal.environment.SolutionStore;
import dev.sorrel.tree.internal.environment.Verdict;
import java.util.ArrayList;
import java.util.List;

/** Takes the points of one stage to the incumbent, and the incumbent back to that stage as a point and a cutoff. */
final class StageSolutions implements SolutionStore {
    private static final int KEPT_SOLUTIONS = 5;

    private final Reformulation problem;
    private final Relaxation relaxation;
    private final Worker worker;
    private final Incumbent incumbent;
    private final List<double[]> solutions = new ArrayList<>();
    private int solutionsSeen;

    StageSolutions(Reformulation problem, Relaxation relaxation, Worker worker) {
        this.problem = problem;
        this.relaxation = relaxation;
        this.worker = worker;
        incumbent = worker.incumbent;
        adoptIncumbent(true);
    }

    /** The least difference in the objective that the search can tell at the best solution. */
    double resolution() {
        double magnitude = solutions.isEmpty() ? 0 : ObjectiveScale.magnitude(problem.model, solutions.get(0));
        double resolution = ObjectiveScale.RESOLUTION * magnitude;
        return resolution < 10 * relaxation.scale().step() ? 0 : resolution;
    }

    /** {@code inherited} is true of a solution that this worker did not find in this stage. */
    void adoptIncumbent(boolean inherited) {
        double magnitude = 0;
        if (incumbent.count() > solutionsSeen) {
            solutionsSeen = incumbent.count();
            solutions.add(0, problem.project(incumbent.values().orElseThrow()));
            solutions
                    .subList(Math.min(KEPT_SOLUTIONS, solutions.size()), solutions.size())
                    .clear();
            magnitude = ObjectiveScale.magnitude(problem.model, solutions.get(0));
        }
        double best = incumbent.limitLess(problem.offset);
        ObjectiveScale scale = relaxation.scale();
        double onStep = scale.nearestValue(best);
        double above = best - onStep;
        if (!(above > 0 && above < 1e-3 * (scale.step() > 0 ? scale.step() : 1)) || solutions.isEmpty()) {
            relaxation.lowerCutoff(scale.cutoff(best, magnitude));
        } else if (above <= (inherited ? usersTolerance() : 1e-6 * scale.step())) {
            // Presolve's arithmetic, or a polish, may leave a solution a hair above its step.
            relaxation.lowerCutoff(scale.cutoff(onStep, magnitude));
        } else {
            // The variables that presolve took out may have had far smaller costs than those that are left.
            relaxation.lowerCutoff(inherited ? best + 1e-4 * scale.step() : scale.cutoff(best, magnitude));
        }
    }

    /** The tolerance of the objective as the user wrote it, at the best solution. */
    private double usersTolerance() {
        Model original = problem.original;
        boolean[] integer = new boolean[original.variableCount()];
        for (int j = 0; j < integer.length; j++) {
            integer[j] = original.isInteger(j);
        }
        return ObjectiveScale.of(original, integer, false)
                .tolerance(ObjectiveScale.magnitude(original, incumbent.values().orElseThrow()));
    }

    private void adoptOwnSolution() {
        if (incumbent.count() > solutionsSeen) {
            adoptIncumbent(false);
        }
    }

    private Verdict adopting(Verdict verdict) {
        adoptOwnSolution();
        return verdict;
    }

    private long polishWork() {
        return 200_000_000 + worker.clock.now();
    }

    @Override
    public Verdict offer(double[] point, String source) {
        for (double value : point) {
            if (!Double.isFinite(value)) {
                return Verdict.INFEASIBLE;
            }
        }
        return adopting(incumbent.offer(problem.postsolve(point), source, polishWork()));
    }

    @Override
    public Verdict offerIntegers(double[] point, String source) {
        return adopting(incumbent.offerIntegers(problem.postsolve(point), source, Long.MAX_VALUE));
    }

    @Override
    public boolean offerUnchanged(double[] point, String source) {
        boolean taken = incumbent.offerUnchanged(problem.postsolve(point), source, polishWork());
        adoptOwnSolution();
        return taken;
    }

    @Override
    public void offerOriginal(Start values, String source, long work) {
        Model user = worker.formulation.user;
        StartSearch search = new StartSearch(source, incumbent, worker.nested, new Meter());
        if (values.isComplete(user)) {
            search.offer(values.valuesOrZero(user));
        } else {
            search.complete(values, work);
        }
        if (incumbent.count() > solutionsSeen) {
            adoptIncumbent(true);
        }
    }

    @Override
    public List<double[]> latest() {
        return solutions;
    }

    @Override
    public long count() {
        return incumbent.count();
    }

    @Override
    public double meanValue(int variable) {
        return incumbent.meanValue(problem.originalVariable(variable));
    }
}
