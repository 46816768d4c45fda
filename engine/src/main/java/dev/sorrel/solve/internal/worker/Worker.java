package dev.sorrel.solve.internal.worker;

import dev.sorrel.internal.TechniqueRegistry;
import dev.sorrel.internal.WorkClock;
import dev.sorrel.relaxation.internal.LpRunner;
import dev.sorrel.search.SearchListener;
import dev.sorrel.solve.internal.formulation.Formulation;
import dev.sorrel.solve.internal.formulation.LazyRows;
import dev.sorrel.solve.internal.formulation.Reformulation;
import dev.sorrel.solve.internal.settings.MemoryBudget;
import dev.sorrel.solve.internal.settings.NestedSolves;
import dev.sorrel.solve.internal.settings.Settings;
import dev.sorrel.solve.internal.solutions.Incumbent;
import dev.sorrel.tree.internal.environment.RootHistory;
import dev.sorrel.tree.internal.environment.SearchStatistics;
import dev.sorrel.warmstart.internal.WarmStart;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.LongPredicate;

/** All that one thread of a solve keeps through the restarts, and the stage that it is searching now. */
public final class Worker {
    public final int id;
    public final Formulation formulation;
    public final Settings settings;
    public final TechniqueRegistry registry;
    public final WorkClock clock;
    public final LpRunner runner;
    public final NestedSolves nested;
    public final LazyRows lazy;
    public final Incumbent incumbent;
    public final SearchStatistics statistics = new SearchStatistics();
    public final WorkerProgress progress;
    public final SolveLimits limits;
    public final MemoryBudget memory;

    final RootHistory roots = new RootHistory();
    final WorkerSync sync;
    final StopCondition stop;
    final Random ruleRandom;
    final Random ownRandom;

    private final BranchingDecisions decisions;
    private Optional<Stage> stage = Optional.empty();

    /** {@code cancelled} is told the work so far. */
    public Worker(SolveInput input, Settings settings, int id, LongPredicate cancelled, WorkerSync sync) {
        this.id = id;
        this.settings = settings;
        this.sync = sync;
        formulation = input.formulation();
        memory = new MemoryBudget(settings, formulation.model);
        registry = new TechniqueRegistry(memory.efforts(), settings.choices);
        stop = new StopCondition(input.startedAt(), settings.seconds, cancelled);
        clock = new WorkClock(this::mustStop, settings.workLimit);
        runner = new LpRunner(settings.engine, clock);
        nested = new NestedSolves(input.innerSolver(), runner);
        lazy = new LazyRows(formulation, settings.precision, clock, sync);
        incumbent = new Incumbent(formulation, lazy, settings, runner, this::announceSolution);
        progress = new WorkerProgress(this);
        limits = new SolveLimits(this);
        decisions = new BranchingDecisions(settings.branching, registry, statistics);
        SplittableRandom seeds = new SplittableRandom(settings.seed);
        for (int k = 0; k < id; k++) {
            seeds = seeds.split();
        }
        ruleRandom = new Random(seeds.nextLong());
        ownRandom = new Random(seeds.nextLong());
    }

    private boolean mustStop() {
        return sync.reached(clock.reached()) || stop.holds(clock.reached());
    }

    private void announceSolution(String source) {
        for (SearchListener listener : settings.listeners) {
            listener.solutionFound(source, progress);
            listener.incumbentChanged(
                    formulation.toUser(incumbent.values().orElseThrow()).clone(), progress);
        }
    }

    /** Sets up the search of a problem, which becomes the present stage. */
    public Stage open(Reformulation problem, WarmStart start) {
        stage = Optional.of(new Stage(problem, start, this));
        return stage.get();
    }

    public boolean hasStage() {
        return stage.isPresent();
    }

    /** The present stage, which there must be. */
    public Stage stage() {
        return stage.orElseThrow();
    }

    /** Lets go of the search. The bound stays as {@link WorkerProgress#noteBound} last saw it. */
    public void dropStage() {
        stage = Optional.empty();
    }

    /** Branches the node that waits for a decision by the settings' rule. */
    public void decide() {
        decisions.decide(stage().search);
    }

    /** Takes another worker's solution, if it is better. */
    public void adopt(double[] solution) {
        if (incumbent.adopt(solution) && stage.isPresent()) {
            stage.get().solutions.adoptIncumbent(true);
        }
    }

    public WorkCounts counts() {
        return new WorkCounts(
                statistics.nodes(),
                runner.iterations(),
                statistics.nodeIterations(),
                statistics.probeIterations(),
                clock.now());
    }

    /** Those that this worker holds. */
    public int openNodes() {
        return stage.isPresent() ? stage.get().search.openNodes() : 0;
    }
}
