package dev.sorrel.search.internal;

import dev.sorrel.internal.Meter;
import dev.sorrel.internal.Tolerances;
import dev.sorrel.lp.LpSolver;
import dev.sorrel.lp.LpStatus;
import dev.sorrel.model.Model;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.stream.IntStream;

/** A problem's LP with its domain: what the tree, strong branching, cuts and heuristics all work on. */
public final class Relaxation {
    public final Context context;
    public final Reformulation problem;
    public final Model model;
    public final Domain domain;
    public final LpSolver lp;
    public final LpSnapshot solution;
    /** The integer variables, ascending. */
    public final int[] integers;

    private final ObjectiveLattice lattice;
    private boolean marked;

    public Relaxation(Context context, Reformulation problem) {
        this.context = context;
        this.problem = problem;
        model = problem.model();
        boolean propagates = context.components.isEnabled(Settings.PROPAGATION);
        domain = new Domain(model, propagates ? problem.withoutCuts().rowCount() : 0);
        lp = context.settings.engine.load(model);
        solution = new LpSnapshot(model);
        integers = IntStream.range(0, model.variableCount())
                .filter(model::isInteger)
                .toArray();
        boolean integral = context.components.isEnabled(Settings.INTEGRAL_OBJECTIVE);
        lattice = integral ? ObjectiveLattice.of(problem) : ObjectiveLattice.CONTINUOUS;
    }

    public double cutoff() {
        return lattice.cutoff(context.incumbent.limit());
    }

    /** Solves the LP within the domain; an optimum that reaches the cutoff is reported as a cutoff. */
    public LpStatus solve(int iterationLimit) {
        domain.sendTo(lp);
        double cutoff = cutoff();
        LpStatus status = context.solve(lp, cutoff, iterationLimit);
        return status == LpStatus.OPTIMAL && lp.objective() >= cutoff ? LpStatus.CUTOFF : status;
    }

    /** Solves the node's own LP to the end, keeps its solution, and books the work under the given name. */
    public LpStatus solveNode(String meterName) {
        Meter meter = context.components.meter(meterName);
        long before = context.lpIterations;
        meter.start();
        marked = false;
        LpStatus status = solve(Integer.MAX_VALUE);
        if (status == LpStatus.OPTIMAL) {
            solution.read(lp);
        }
        meter.stop(context.lpIterations - before);
        return status;
    }

    /** Begins a probe or a dive; the caller passes the result to {@link #endExcursion}. */
    public int beginExcursion() {
        if (!marked) {
            // Takes in the fixings since the node's solve, so that each excursion need not.
            domain.sendTo(lp);
            context.solve(lp, Double.POSITIVE_INFINITY, 0);
            lp.mark();
            marked = true;
        }
        return domain.mark();
    }

    /** Returns the domain and the LP solver to the node. */
    public void endExcursion(int mark) {
        domain.undoTo(mark);
        domain.sendTo(lp);
        lp.rewind();
    }

    /** Must follow any lasting change of the domain. */
    void domainChanged() {
        marked = false;
    }

    /** The integer variables that are fractional at a point. */
    public int[] fractional(double[] point) {
        IntArrayList found = new IntArrayList();
        for (int j : integers) {
            if (!Tolerances.isIntegral(domain.clamp(j, point[j]))) {
                found.add(j);
            }
        }
        return found.toIntArray();
    }

    /** Offers a point as a solution; true if it became the incumbent. */
    public boolean offer(double[] point, String source) {
        int before = context.incumbent.count();
        if (model.objective(point) < cutoff()) {
            submit(point, source);
        }
        return context.incumbent.count() > before;
    }

    /** As {@link Incumbent#offer}, for a point of this problem. */
    LpStatus submit(double[] point, String source) {
        double[] rounded = point.clone();
        for (int j : integers) {
            rounded[j] = Math.rint(rounded[j]);
        }
        return context.incumbent.offer(problem.postsolve(rounded), source);
    }

    /** The incumbent's value of the variable that this one came from. It is a guide, and need not be feasible here. */
    public double incumbentValue(int variable) {
        double[] values = context.incumbent.values();
        return values == null ? 0 : values[problem.originalVariable(variable)];
    }
}
