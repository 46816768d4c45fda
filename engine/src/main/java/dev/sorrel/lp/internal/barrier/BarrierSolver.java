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

    private final BarrierLp lp;
    private final long memory;
    private final WorkCounter counter;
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
        lp = new BarrierLp(model, lower, upper);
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
            method = Optional.empty();
            state = State.TOO_LARGE;
        }
        state = counter.isStopped() ? State.STOPPED : state;
        return state;
    }

    private State order() {
        plan = FactorPlanner.plan(lp, memory, counter);
        return plan.isPresent() ? State.ITERATING : State.TOO_LARGE;
    }

    private State iterate(int threads) {
        if (method.isEmpty()) {
            prepareKernel();
            method = Optional.of(new InteriorPointMethod(plan.orElseThrow(), counter));
        }
        return method.get().step(threads);
    }

    /** Has the faster kernel made ready in the background, if this solve is large enough to gain by it. */
    public void prepareKernel() {
        if (plan.isPresent() && plan.get().expectedMultiplyAdds() > VECTORS_PAY_FROM) {
            TileKernels.warmUpVectors();
        }
    }

    private State crossOver() {
        basis = Crossover.basis(method.orElseThrow().best(), counter);
        return State.HAS_BASIS;
    }

    public State state() {
        return state;
    }

    public long work() {
        return counter.work();
    }

    /** The work that the iterations are expected to need in all; 0 before the ordering. */
    public long expectedWork() {
        return plan.isPresent() ? plan.get().expectedWork() : 0;
    }

    /** Whether most of that work is in the factorizations, which further threads would speed up. */
    public boolean gainsFromThreads() {
        return plan.isPresent() && 2 * plan.get().expectedFactorWork() > expectedWork();
    }

    public int iterations() {
        return method.isPresent() ? method.get().iterations() : 0;
    }

    /** The best point so far, however the solve stands; empty before the starting point. */
    public Optional<InteriorPoint> point() {
        return method.filter(InteriorPointMethod::hasPoint)
                .map(run -> new InteriorPoint(lp.modelValues(run.best().x), lp.modelDuals(run.best().y), run.error()));
    }

    /** The basis of the model, in the state {@link State#HAS_BASIS}. */
    public Basis basis() {
        return basis.orElseThrow();
    }
}
