package dev.sorrel.presolve.internal;

import dev.sorrel.internal.Components;
import dev.sorrel.internal.Meter;
import dev.sorrel.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * Simplifies a model before the search. Cheap reductions run in rounds, on what has changed, until they find nothing.
 * Then each costly one has a turn, with more cheap rounds after any success. A costly one gets another turn only if the
 * problem has shrunk enough to make that promising.
 */
public final class Presolver {
    /** The names of the reductions, each a switch and a meter. */
    public static final List<String> PARTS = partNames();

    private static final int MAX_CHEAP_ROUNDS = 50;
    private static final int MAX_COSTLY_ROUNDS = 5;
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
    private final long workLimit;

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
                new DominatedColumns(),
                new DuplicateColumns(),
                new Probing(),
                new CliqueMerging());
    }

    private static List<String> partNames() {
        List<Reduction> all = new ArrayList<>(cheapReductions());
        all.addAll(costlyReductions());
        all.add(new ImpliedIntegers());
        List<String> names = new ArrayList<>();
        for (Reduction reduction : all) {
            names.add(reduction.name());
        }
        return List.copyOf(names);
    }

    /**
     * Presolves with the enabled reductions. With none, it only turns to minimising and rounds integer bounds inwards.
     *
     * @param stop polled often; once it is true, the reductions made so far are returned
     */
    public static Presolved run(Model original, Components components, BooleanSupplier stop) {
        Problem problem = new Problem(original, new Effort(stop));
        Presolver presolver = new Presolver(problem, components);
        presolver.reduce();
        ImpliedIntegers implied = new ImpliedIntegers();
        presolver.take(new Turn(implied));
        return new Presolved(original, problem, implied.marked());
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
        String name = turn.reduction.name();
        if (turn.lastStart == problem.clock()
                || !components.isEnabled(name)
                || problem.isInfeasible()
                || problem.effort.spent() > workLimit
                || problem.effort.isStopped()) {
            return false;
        }
        long since = turn.lastStart;
        long sizeBefore = problem.size();
        turn.lastStart = problem.clock();
        problem.effort.allow(TURN_WORK + TURN_WORK_PER_ENTRY * sizeBefore);
        Meter meter = components.meter(name);
        meter.start();
        int found = turn.reduction.apply(problem, since);
        meter.stop(found);
        // The scan for changed lines.
        problem.effort.spend((problem.rowCount + problem.columnCount) / 8);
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
