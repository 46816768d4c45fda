package dev.sorrel.presolve.internal;

import dev.sorrel.SolverSetting;
import dev.sorrel.constraints.internal.ExternalLocks;
import dev.sorrel.internal.Meter;
import dev.sorrel.internal.Technique;
import dev.sorrel.internal.TechniqueRegistry;
import dev.sorrel.internal.WorkClock;
import dev.sorrel.model.Model;
import dev.sorrel.plugin.SettingValues;
import dev.sorrel.plugin.VariableMap;
import dev.sorrel.plugin.internal.Registration;
import dev.sorrel.presolve.Presolver;
import dev.sorrel.presolve.internal.problem.WorkLimit;
import dev.sorrel.presolve.internal.problem.WorkingProblem;
import dev.sorrel.presolve.internal.reduction.PresolverCall;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * Simplifies a model before the search. Fast presolvers run in rounds, on what has changed, until they find nothing.
 * Then each exhaustive one is called, with more fast rounds after any success. An exhaustive one is called again only
 * if the problem has shrunk enough to make that promising.
 */
public final class PresolveLoop implements SettingValues {
    /** The built-in presolvers, each a setting and a line in the statistics. */
    public static final List<Technique> TECHNIQUES = Registration.techniques(BuiltInPresolvers.all());

    private static final int MAX_FAST_ROUNDS = 50;
    private static final int MAX_EXHAUSTIVE_ROUNDS = 12;

    // The work allowed to one call, and to all of them: a constant, plus a multiple of the problem's size.
    private static final long CALL_WORK = 500_000;
    private static final long CALL_WORK_PER_ENTRY = 20;
    private static final long TOTAL_WORK = 20_000_000;
    private static final long TOTAL_WORK_PER_ENTRY = 200;

    // The share of the problem that must have gone before an exhaustive presolver is called again.
    private static final double SHRINKAGE_AFTER_SUCCESS = 0.01;
    private static final double SHRINKAGE_AFTER_FAILURE = 0.1;

    private final Model model;
    private final ExternalLocks externalLocks;
    private final WorkingProblem problem;
    private final UserPresolvers users;
    private final VariableMap variables;
    private final TechniqueRegistry registry;
    private long workLimit;

    private PresolveLoop(
            Model model,
            BitSet implied,
            ExternalLocks externalLocks,
            UserPresolvers users,
            TechniqueRegistry registry,
            WorkClock clock) {
        this.model = model;
        this.externalLocks = externalLocks.within(model);
        this.users = users;
        this.registry = registry;
        problem = new WorkingProblem(model, implied, this.externalLocks, new WorkLimit(clock));
        variables = new WorkingVariables(problem, users);
        workLimit = TOTAL_WORK + TOTAL_WORK_PER_ENTRY * problem.size();
    }

    /**
     * Presolves with the enabled presolvers. With none, it only turns to minimising and rounds integer bounds inwards.
     *
     * @param implied the implied integers that an earlier presolve found
     * @param externalLocks the model's constraints that are no rows
     * @param clock once it says to stop, the reductions made so far are returned
     */
    public static Presolved run(
            Model model,
            BitSet implied,
            ExternalLocks externalLocks,
            UserPresolvers users,
            TechniqueRegistry registry,
            WorkClock clock) {
        PresolveLoop loop = new PresolveLoop(model, implied, externalLocks, users, registry, clock);
        loop.reduce();
        return loop.result();
    }

    /** The same for a model that has only rows, with the built-in presolvers. */
    public static Presolved run(Model model, BitSet implied, TechniqueRegistry registry, WorkClock clock) {
        return run(model, implied, ExternalLocks.NOTHING, UserPresolvers.first(List.of(), model), registry, clock);
    }

    /** A first presolve, which is empty once the clock says to stop, since copying a large model out takes a while. */
    public static Optional<Presolved> runInTime(
            Model model,
            ExternalLocks externalLocks,
            UserPresolvers users,
            TechniqueRegistry registry,
            WorkClock clock) {
        PresolveLoop loop = new PresolveLoop(model, new BitSet(), externalLocks, users, registry, clock);
        loop.reduce();
        return clock.mustStop() ? Optional.empty() : Optional.of(loop.result());
    }

    @Override
    public String value(SolverSetting setting) {
        return registry.value(setting);
    }

    private Presolved result() {
        return new Presolved(model, problem, externalLocks);
    }

    private void reduce() {
        callEach(schedule(BuiltInPresolvers.initial()));
        List<Registration<Presolver>> inRounds = BuiltInPresolvers.inRounds();
        inRounds.addAll(users.registrations());
        List<Scheduled> fast = new ArrayList<>();
        List<Scheduled> exhaustive = new ArrayList<>();
        for (Scheduled each : schedule(inRounds)) {
            (each.presolver.timing() == Presolver.Timing.FAST ? fast : exhaustive).add(each);
        }
        runRounds(fast);
        for (int round = 0; round < MAX_EXHAUSTIVE_ROUNDS; round++) {
            for (Scheduled each : exhaustive) {
                if (problem.size() < each.promisingSize && call(each)) {
                    runRounds(fast);
                }
            }
        }
        callEach(schedule(BuiltInPresolvers.afterRounds()));
        workLimit = Long.MAX_VALUE;
        callEach(schedule(BuiltInPresolvers.last()));
    }

    private List<Scheduled> schedule(List<Registration<Presolver>> registrations) {
        List<Scheduled> enabled = new ArrayList<>();
        for (Registration<Presolver> registration : registrations) {
            if (registration.isEnabled(registry)) {
                enabled.add(new Scheduled(registration));
            }
        }
        return enabled;
    }

    private void runRounds(List<Scheduled> fast) {
        boolean progress = true;
        for (int round = 0; round < MAX_FAST_ROUNDS && progress; round++) {
            progress = callEach(fast);
        }
    }

    private boolean callEach(List<Scheduled> presolvers) {
        boolean progress = false;
        for (Scheduled each : presolvers) {
            progress |= call(each);
        }
        return progress;
    }

    /** Calls the presolver if work is left and anything has changed; tells whether it found something. */
    private boolean call(Scheduled scheduled) {
        Registration<Presolver> registration = scheduled.registration;
        long since = scheduled.lastStart;
        // A user's presolver is called once even if the built-in ones have used up the work.
        boolean outOfWork = problem.work.spent() > workLimit && (registration.isBuiltIn() || since >= 0);
        if (since == problem.clock() || problem.isInfeasible() || outOfWork || problem.work.isStopped()) {
            return false;
        }
        long sizeBefore = problem.size();
        scheduled.lastStart = problem.clock();
        problem.effort = registration.effort(registry);
        double factor = registration.isBuiltIn() ? 1 : problem.effort.factor();
        problem.work.allow((long) (factor * (CALL_WORK + CALL_WORK_PER_ENTRY * sizeBefore)));
        long spentBefore = problem.work.spent();
        PresolverCall call = new PresolverCall(problem, since, variables, this);
        Meter meter = registry.meter(registration.technique());
        meter.start();
        scheduled.presolver.presolve(call);
        meter.stop(call.reductions());
        if (problem.size() < 0.95 * sizeBefore || registration.technique().hasBudget()) {
            // Work that paid, or that had a budget of its own, does not count towards the total.
            workLimit += Math.min(Long.MAX_VALUE - workLimit, problem.work.spent() - spentBefore);
        }
        // The scan for changed rows and columns.
        problem.work.spend((problem.rowCount + problem.columnCount) / 8);
        boolean found = call.reductions() > 0;
        scheduled.promisingSize = sizeBefore * (1 - (found ? SHRINKAGE_AFTER_SUCCESS : SHRINKAGE_AFTER_FAILURE));
        return found;
    }

    /** A presolver, and what is remembered of its last call. */
    private static final class Scheduled {
        final Registration<Presolver> registration;
        final Presolver presolver;
        long lastStart = -1;
        double promisingSize = Double.POSITIVE_INFINITY;

        Scheduled(Registration<Presolver> registration) {
            this.registration = registration;
            presolver = registration.plugin().forSearch();
        }
    }
}
