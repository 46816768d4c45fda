package dev.sorrel.presolve.internal;

import dev.sorrel.constraints.internal.Unseen;
import dev.sorrel.internal.Components;
import dev.sorrel.internal.Meter;
import dev.sorrel.internal.Part;
import dev.sorrel.internal.WorkClock;
import dev.sorrel.model.Model;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Simplifies a model before the search. Cheap reductions run in rounds, on what has changed, until they find nothing.
 * Then each costly one has a turn, with more cheap rounds after any success. A costly one gets another turn only if the
 * problem has shrunk enough to make that promising.
 */
public final class Presolver {
    /** The reductions, each a setting and a meter. */
    public static final List<Part> PARTS = parts();

    private static final int MAX_CHEAP_ROUNDS = 50;
    private static final int MAX_COSTLY_ROUNDS = 12;
    // The work allowed to one turn, and to all of them: a constant, plus a multiple of the problem's size.
    private static final long TURN_WORK = 500_000;
    private static final long TURN_WORK_PER_ENTRY = 20;
    private static final long TOTAL_WORK = 20_000_000;
    private static final long TOTAL_WORK_PER_ENTRY = 200;
    // The share of the problem that must have gone before a costly reduction is tried again.
    private static final double SHRINKAGE_AFTER_SUCCESS = 0.01;
    private static final double SHRINKAGE_AFTER_FAILURE = 0.1;

    private final Problem problem;
    private final Components components;
    private long workLimit;

    private Presolver(Problem problem, Components components) {
        this.problem = problem;
        this.components = components;
        workLimit = TOTAL_WORK + TOTAL_WORK_PER_ENTRY * problem.size();
    }

    private static List<Reduction> cheapReductions() {
        return List.of(
                new SingletonRows(),
                new BoundTightening(),
                new DualFixing(),
                new FixedColumns(),
                new RedundantRows(),
                new DoubletonEquations(),
                new FreeSingletons(),
                new SlackSingletons(),
                new CoefficientTightening(),
                new GcdRounding());
    }

    private static List<Reduction> costlyReductions() {
        return List.of(
                new DuplicateRows(),
                new DualBounds(),
                new DualSubstitution(),
                new DominatedColumns(),
                new DuplicateColumns(),
                new ParityEquations(),
                new FreeSubstitution(),
                new EuclideanReduction(),
                new Probing(),
                new Sparsification(),
                new CliqueMerging());
    }

    private static List<Part> parts() {
        List<Reduction> all = new ArrayList<>(cheapReductions());
        all.addAll(costlyReductions());
        all.add(new FarVariables());
        all.add(new WholeUnits());
        all.add(new ImpliedIntegers(new BitSet()));
        List<Part> parts = new ArrayList<>();
        for (Reduction reduction : all) {
            parts.add(reduction.part());
        }
        return List.copyOf(parts);
    }

    /**
     * Presolves with the enabled reductions. With none, it only turns to minimising and rounds integer bounds inwards.
     *
     * @param whole continuous variables that an earlier presolve found to be whole, and that stay so
     * @param clock once it says to stop, the reductions made so far are returned
     */
    public static Presolved run(Model original, BitSet whole, Components components, WorkClock clock) {
        return run(original, whole, Unseen.NOTHING, components, clock);
    }

    /** The same for a model that has more constraints than its rows. */
    public static Presolved run(Model original, BitSet whole, Unseen unseen, Components components, WorkClock clock) {
        return reduce(original, whole, unseen.within(original), components, clock)
                .get();
    }

    /** The same, but empty once the clock says to stop, since copying a large model out takes a while. */
    public static Optional<Presolved> runInTime(Model original, Unseen unseen, Components components, WorkClock clock) {
        Supplier<Presolved> result = reduce(original, new BitSet(), unseen.within(original), components, clock);
        return clock.mustStop() ? Optional.empty() : Optional.of(result.get());
    }

    private static Supplier<Presolved> reduce(
            Model original, BitSet whole, Unseen unseen, Components components, WorkClock clock) {
        Problem problem = new Problem(original, whole, unseen, new WorkLimit(clock));
        Presolver presolver = new Presolver(problem, components);
        presolver.take(new Turn(new FarVariables()));
        presolver.reduce();
        presolver.take(new Turn(new FarVariables()));
        presolver.take(new Turn(new WholeUnits()));
        BitSet implied = (BitSet) whole.clone();
        presolver.workLimit = Long.MAX_VALUE;
        presolver.take(new Turn(new ImpliedIntegers(implied)));
        return () -> new Presolved(original, problem, implied, unseen);
    }

    private void reduce() {
        List<Turn> cheap = turns(cheapReductions());
        List<Turn> costly = turns(costlyReductions());
        exhaust(cheap);
        for (int round = 0; round < MAX_COSTLY_ROUNDS; round++) {
            for (Turn turn : costly) {
                if (problem.size() < turn.promisingSize && take(turn)) {
                    exhaust(cheap);
                }
            }
        }
    }

    private static List<Turn> turns(List<Reduction> reductions) {
        List<Turn> turns = new ArrayList<>();
        for (Reduction reduction : reductions) {
            turns.add(new Turn(reduction));
        }
        return turns;
    }

    private void exhaust(List<Turn> turns) {
        boolean progress = true;
        for (int round = 0; round < MAX_CHEAP_ROUNDS && progress; round++) {
            progress = false;
            for (Turn turn : turns) {
                progress |= take(turn);
            }
        }
    }

    /** Runs the reduction if it may and if anything has changed; tells whether it found something. */
    private boolean take(Turn turn) {
        Part part = turn.reduction.part();
        if (turn.lastStart == problem.clock()
                || !components.isEnabled(part)
                || problem.isInfeasible()
                || problem.work.spent() > workLimit
                || problem.work.isStopped()) {
            return false;
        }
        long since = turn.lastStart;
        long sizeBefore = problem.size();
        turn.lastStart = problem.clock();
        problem.work.allow(TURN_WORK + TURN_WORK_PER_ENTRY * sizeBefore);
        problem.effort = components.effort(part);
        long spentBefore = problem.work.spent();
        Meter meter = components.meter(part);
        meter.start();
        int found = turn.reduction.apply(problem, since);
        meter.stop(found);
        if (problem.size() < 0.95 * sizeBefore || part.hasBudget()) {
            // Work that paid, or that had a budget of its own, is not held against the others.
            workLimit += Math.min(Long.MAX_VALUE - workLimit, problem.work.spent() - spentBefore);
        }
        // The scan for changed lines.
        problem.work.spend((problem.rowCount + problem.columnCount) / 8);
        turn.promisingSize = sizeBefore * (1 - (found > 0 ? SHRINKAGE_AFTER_SUCCESS : SHRINKAGE_AFTER_FAILURE));
        return found > 0;
    }

    /** A reduction, and what is remembered of its last run. */
    private static final class Turn {
        final Reduction reduction;
        long lastStart = -1;
        double promisingSize = Double.POSITIVE_INFINITY;

        Turn(Reduction reduction) {
            this.reduction = reduction;
        }
    }
}
