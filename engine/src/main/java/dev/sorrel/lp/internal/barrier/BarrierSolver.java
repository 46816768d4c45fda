package dev.sorrel.lp.internal.barrier;

import dev.sorrel.lp.Basis;
import dev.sorrel.lp.internal.cholesky.TileKernels;
import dev.sorrel.lp.internal.cholesky.WorkCounter;
import dev.sorrel.model.Model;
import java.util.Optional;
import java.util.function.LongPredicate;

/**
 * Takes an LP through the barrier and the crossover, in steps between which the caller may do other things. It proves
 * nothing: its basis, and its suspicion that there is no optimum, are for the simplex to confirm.
 */
public final class BarrierSolver {
    /** From so many multiply-adds on, the vector kernel repays its warm-up. */
    private static final double VECTORS_PAY_FROM = 3e9;

    /** Where a solve stands. Those after {@link #CONVERGED} are final. */
    public enum State {
        NEW,
        ITERATING,
        /** The crossover comes next. */
        CONVERGED,
        HAS_BASIS,
        SEEMS_INFEASIBLE,
        SEEMS_UNBOUNDED,
        STALLED,
        /** The factor would not fit in memory. */
        TOO_LARGE,
        STOPPED;

        public boolean isFinal() {
            return compareTo(CONVERGED) > 0;
        }
    }

    private final Model model;
    private final double[] lower;
    private final double[] upper;
    private final BarrierLp lp;
    private final long memory;
    private final WorkCounter counter;
    private final BestIterate best;

    /** Once the LP seems infeasible, the steps go to the elastic LP, which has its own best iterate. */
    private Optional<ElasticLp> elastic = Optional.empty();

    private BestIterate current;
    private int iterations;
    private State state = State.NEW;
    private Optional<FactorPlan> plan = Optional.empty();
    private Optional<InteriorPointMethod> method = Optional.empty();
    private Optional<Basis> basis = Optional.empty();

    /**
     * @param model a minimisation, whose bounds are replaced by the given ones
     * @param memory the most bytes that the solve may need
     * @param stop polled with the work so far, on the thread that calls {@link #step}
     */
    public BarrierSolver(Model model, double[] lower, double[] upper, long memory, LongPredicate stop) {
        this.model = model;
        this.lower = lower;
        this.upper = upper;
        lp = new BarrierLp(model, lower, upper);
        best = new BestIterate(lp);
        current = best;
        this.memory = memory;
        counter = new WorkCounter(stop);
        counter.spend(30 * lp.size());
    }

    /** Does the next of these: the ordering, the starting point, an iteration, the crossover. */
    public State step(int threads) {
        try {
            state = switch (state) {
                case NEW -> order();
                case ITERATING -> iterate(threads);
                case CONVERGED -> crossOver();
                default -> state;
            };
        } catch (OutOfMemoryError e) {
            // The estimate cannot know what else the heap holds, and the simplex may well do with what is left.
            state = State.TOO_LARGE;
        }
        state = counter.poll() ? State.STOPPED : state;
        if (state != State.ITERATING) {
            // Frees the factor.
            plan = Optional.empty();
            method = Optional.empty();
        }
        return state;
    }

    private State order() {
        plan = FactorPlanner.plan(current.point.lp, memory, counter);
        return plan.isPresent() ? State.ITERATING : State.TOO_LARGE;
    }

    private State iterate(int threads) {
        if (method.isEmpty()) {
            if (plan.orElseThrow().expectedMultiplyAdds() > VECTORS_PAY_FROM) {
                TileKernels.warmUpVectors();
            }
            method = Optional.of(new InteriorPointMethod(plan.orElseThrow(), current, counter));
        }
        State next = method.get().step(threads);
        if (elastic.isPresent()) {
            return next == State.ITERATING || next == State.CONVERGED ? next : State.SEEMS_INFEASIBLE;
        }
        iterations = method.get().iterations();
        if (next == State.SEEMS_INFEASIBLE) {
            elastic = Optional.of(new ElasticLp(model, lower, upper));
            current = new BestIterate(elastic.get().lp());
            counter.spend(100 * lp.size());
            return State.NEW;
        }
        return next;
    }

    private State crossOver() {
        basis = Crossover.basis(current.point, counter);
        if (elastic.isEmpty()) {
            return State.HAS_BASIS;
        }
        basis = basis.map(elastic.get()::sourceBasis);
        return State.SEEMS_INFEASIBLE;
    }

    public State state() {
        return state;
    }

    public long work() {
        return counter.work();
    }

    /** The work that the iterations are expected to need in all; 0 unless the solve is iterating. */
    public long expectedWork() {
        return plan.isPresent() ? plan.get().expectedWork() : 0;
    }

    /** Whether most of that work is in the factorizations, which further threads would speed up. */
    public boolean isFactorDominant() {
        return plan.isPresent() && 2 * plan.get().expectedFactorWork() > expectedWork();
    }

    public int iterations() {
        return iterations;
    }

    /** The best point so far, however the solve stands; empty before the starting point. */
    public Optional<InteriorPoint> point() {
        return Double.isFinite(best.error)
                ? Optional.of(new InteriorPoint(lp.modelValues(best.point.x), lp.modelDuals(best.point.y), best.error))
                : Optional.empty();
    }

    /** The model's basis: a nearly optimal one, or one of least violation if the LP seems infeasible. */
    public Optional<Basis> basis() {
        return basis;
    }
}
