package dev.sorrel.solve.internal;

import dev.sorrel.branching.BranchingRule;
import dev.sorrel.internal.Components;
import dev.sorrel.internal.Effort;
import dev.sorrel.internal.Meter;
import dev.sorrel.model.Model;
import dev.sorrel.search.NodeState;
import dev.sorrel.search.Problem;
import dev.sorrel.tree.internal.SearchPlan;
import dev.sorrel.tree.internal.Worker;
import dev.sorrel.warmstart.internal.WarmStart;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.LongPredicate;

/** All that one thread of a solve owns through the restarts: its settings, counters, meters and random numbers. */
final class Searcher {
    final int seat;
    final Settings settings;
    final Components components;
    final Progress progress;
    final Lanes lanes;

    final Formulation formulation;
    final UserCalls userCalls;

    private final Settings given;
    private final Random ruleRandom;
    private final Random ownRandom;
    private Optional<Problem> problemOfRule = Optional.empty();
    private BranchingRule rule;

    /** The first worker. {@code cancelled} is told the work so far. */
    Searcher(Model user, Settings settings, LongPredicate cancelled) {
        this(System.nanoTime(), new Formulation(user, settings), settings, new UserCalls(settings), 0, cancelled);
    }

    private Searcher(
            long start, Formulation formulation, Settings given, UserCalls calls, int seat, LongPredicate cancelled) {
        this.formulation = formulation;
        this.given = given;
        this.seat = seat;
        userCalls = calls;
        settings = given.threads > 1 ? calls.oneAtATime(given, this::awaitTurn) : given;
        components = new Components(settings.efforts, settings.choices);
        progress = new Progress(formulation, settings, calls, seat, cancelled, start);
        lanes = new Lanes(progress, settings.threads);
        SplittableRandom seeds = new SplittableRandom(settings.seed);
        for (int k = 0; k < seat; k++) {
            seeds = seeds.split();
        }
        ruleRandom = new Random(seeds.nextLong());
        ownRandom = new Random(seeds.nextLong());
    }

    private void awaitTurn() {
        progress.colleagues().awaitTurn();
    }

    /** Another worker of the same solve. Limits and restarts stay with this one. */
    Searcher colleague(int otherSeat) {
        Settings own = given.copy();
        own.seconds = Double.POSITIVE_INFINITY;
        own.nodeLimit = Long.MAX_VALUE;
        own.workLimit = Long.MAX_VALUE;
        own.gap = 0;
        own.absoluteGap = 0;
        own.set(Worker.TREE_RESTART.name(), Effort.OFF);
        return new Searcher(progress.startedAt, formulation, own, userCalls, otherSeat, work -> false);
    }

    /** Sets up the search of a problem, which becomes the present stage. */
    Stage open(Reformulation problem, WarmStart warmStart) {
        SearchPlan plan = new SearchPlan(
                settings.lpMethod,
                settings.selector,
                settings.memoryLimit,
                settings.heuristics,
                settings.separators,
                settings.listeners,
                components,
                problem.offset.value(),
                ruleRandom,
                ownRandom,
                seat,
                settings.threads);
        Stage stage = new Stage(
                problem,
                warmStart,
                formulation.hints.likelyValues(problem),
                settings,
                plan,
                progress,
                this::solveWithin);
        progress.follow(stage);
        return stage;
    }

    /** Branches the node that waits for a decision by the settings' rule. */
    void decide() {
        Worker worker = progress.stage().orElseThrow().worker;
        NodeState state = worker.state();
        if (problemOfRule.isEmpty() || problemOfRule.get() != state.problem()) {
            problemOfRule = Optional.of(state.problem());
            rule = settings.branching.forSearch(state.problem());
        }
        Meter meter = components.meter("branching");
        long before = progress.tally.probeIterations();
        meter.start();
        int variable = rule.select(state);
        meter.stop(progress.tally.probeIterations() - before);
        worker.branch(variable);
        if (rule.wantsRestart()) {
            worker.requestRestart();
        }
    }

    /** Solves a model under this solve's stop condition and at its expense. */
    Outcome solveWithin(Model model, Settings own) {
        Outcome outcome = SolveRun.within(model, own, progress.clock::mustStop);
        progress.clock.spend(outcome.work());
        progress.runner.addIterations(outcome.iterations());
        return outcome;
    }
}
