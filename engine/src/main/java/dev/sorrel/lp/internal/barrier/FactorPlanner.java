package dev.sorrel.lp.internal.barrier;

import dev.sorrel.lp.internal.cholesky.AdjacencyGraph;
import dev.sorrel.lp.internal.cholesky.CholeskyFactor;
import dev.sorrel.lp.internal.cholesky.EliminationTree;
import dev.sorrel.lp.internal.cholesky.Orderings;
import dev.sorrel.lp.internal.cholesky.WorkCounter;
import java.util.Optional;

/**
 * Chooses the form of the Newton system and its ordering. The likelier form is ordered by minimum degree. The other
 * form and nested dissection are tried where they cost little beside the factorizations that they could make cheaper.
 */
final class FactorPlanner {
    /** The share of the factorizations' work that a try of the other form, or of nested dissection, may cost. */
    private static final double TRIAL_SHARE = 0.2;

    private static final int MOST_DISSECTIONS = 4;

    /** The memory that each entry of a graph needs while it is ordered. */
    private static final int BYTES_PER_GRAPH_ENTRY = 64;

    /** The memory of the LP, the iterates and the directions, for each of the LP's nonzeros, rows and columns. */
    private static final int BYTES_PER_LP_ENTRY = 150;

    private final long memory;
    private final WorkCounter counter;
    private Optional<FactorPlan> best = Optional.empty();

    private FactorPlanner(long memory, WorkCounter counter) {
        this.memory = memory;
        this.counter = counter;
    }

    /** Empty if no factor would fit in so many bytes, or if the counter stopped. */
    static Optional<FactorPlan> plan(BarrierLp lp, long memory, WorkCounter counter) {
        FactorPlanner planner = new FactorPlanner(memory - BYTES_PER_LP_ENTRY * lp.size(), counter);
        NewtonForm primal = new NewtonForm(lp, false);
        NewtonForm dual = new NewtonForm(lp, true);
        NewtonForm likely = orderingWork(dual) < orderingWork(primal) ? dual : primal;
        NewtonForm other = likely == dual ? primal : dual;
        planner.tryMinimumDegree(likely);
        double chance = Math.min(1, (likely.kept.length + 1.0) / (other.kept.length + 1.0));
        if (planner.best.isEmpty() || planner.repays(orderingWork(other) / (chance * chance * chance))) {
            planner.tryMinimumDegree(other);
        }
        planner.tryDissections();
        return planner.best.filter(plan -> !counter.isStopped() && planner.fits(plan.tree()));
    }

    private static double orderingWork(NewtonForm form) {
        double size = form.kept.length;
        return 4.0 * form.products + 60 * Math.min(form.products, size * size / 2) + 600 * size;
    }

    private boolean repays(double work) {
        return best.isPresent() && work < TRIAL_SHARE * best.get().expectedFactorWork() && !counter.isStopped();
    }

    private boolean fits(EliminationTree tree) {
        return tree.entries() <= CholeskyFactor.MAX_ENTRIES && tree.bytes() <= memory;
    }

    private void tryMinimumDegree(NewtonForm form) {
        // The factor has at least half of the graph's entries, so a larger graph cannot win.
        long useful = best.isPresent() ? 2 * best.get().tree().entries() : Long.MAX_VALUE;
        long most = Math.min(Math.min(useful, Integer.MAX_VALUE / 4), memory / BYTES_PER_GRAPH_ENTRY);
        Optional<AdjacencyGraph> graph = most < 0 ? Optional.empty() : form.graph((int) most, counter);
        if (graph.isPresent()) {
            offer(form, Orderings.minimumDegree(graph.get(), counter));
        }
    }

    /** Each further seed gains less, and none is tried once dissection has clearly lost. */
    private void tryDissections() {
        for (int seed = 0; seed < MOST_DISSECTIONS && best.isPresent(); seed++) {
            FactorPlan known = best.get();
            AdjacencyGraph graph = known.tree().graph();
            if (!repays((1 + 3.0 * seed) * Orderings.dissectionWork(graph))) {
                return;
            }
            Optional<EliminationTree> tree = Orderings.nestedDissection(graph, seed, counter);
            offer(known.form(), tree);
            if (tree.isPresent() && tree.get().factorWork() > 1.5 * known.tree().factorWork()) {
                return;
            }
        }
    }

    private void offer(NewtonForm form, Optional<EliminationTree> tree) {
        if (tree.isPresent()) {
            FactorPlan plan = new FactorPlan(form, tree.get());
            if (best.isEmpty() || plan.expectedWork() < best.get().expectedWork()) {
                best = Optional.of(plan);
            }
        }
    }
}
