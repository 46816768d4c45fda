package dev.sorrel.tree.internal.root;

import dev.sorrel.cuts.internal.Separation;
import dev.sorrel.lp.Basis;
import dev.sorrel.lp.LpStatus;
import dev.sorrel.relaxation.internal.FirstLp;
import dev.sorrel.relaxation.internal.Relaxation;
import dev.sorrel.search.SearchListener;
import dev.sorrel.symmetry.internal.Symmetry;
import dev.sorrel.tree.internal.environment.RootHistory;
import dev.sorrel.tree.internal.environment.SearchEnvironment;
import dev.sorrel.tree.internal.environment.SearchPlan;
import dev.sorrel.tree.internal.environment.SolutionStore;
import dev.sorrel.tree.internal.focus.FocusNode;
import dev.sorrel.tree.internal.inference.Inference;
import dev.sorrel.tree.internal.techniques.HeuristicScheduler;
import dev.sorrel.tree.internal.techniques.LazyCuts;
import dev.sorrel.tree.internal.techniques.NodeTechniques;
import dev.sorrel.tree.internal.techniques.RestartPreparation;
import java.util.Optional;

/**
 * The work before the tree: symmetry, the LP, heuristics, cuts and fixings. It pauses between its steps, so that the
 * caller can take in what others have found, or restart.
 */
public final class Root {
    /** An LP that takes more work than this first gives way to the heuristics that need none. */
    private static final long SLOW_LP_WORK = 400_000_000;

    private static final double RESTART_SHARE = 0.15;
    private static final int MOST_SYMMETRY_ROUNDS = 2;
    private static final String METER = "lp/root";

    /** The step that comes next. Fixing and its re-solve come both before and after the cuts. */
    private enum Phase {
        FIRST_LP,
        SLOW_LP,
        FIRST_HEURISTICS,
        FIXING,
        RESOLVE,
        CUTS,
        LAST_HEURISTICS
    }

    private final FocusNode focus;
    private final Relaxation relaxation;
    private final Inference inference;
    private final HeuristicScheduler heuristics;
    private final Separation separation;
    private final LazyCuts lazy;
    private final Symmetry symmetry;
    private final RestartPreparation restart;
    private final SearchEnvironment environment;
    private final SolutionStore solutions;
    private final RootHistory roots;
    private final Optional<FirstLp> firstLp;
    private final long startedAt;
    private final boolean restarted;
    private Phase phase = Phase.FIRST_LP;
    private Optional<RootCuts> cuts = Optional.empty();
    private Optional<Basis> firstBasis = Optional.empty();
    private long firstLpWork;
    private int fixedAtLastAttempt;
    private boolean isAfterCuts;
    private boolean skippedLastHeuristics;

    /** {@code hasBasis} tells whether the LP was given a basis to start from. */
    public Root(FocusNode focus, NodeTechniques techniques, SearchEnvironment environment, boolean hasBasis) {
        this.focus = focus;
        this.environment = environment;
        relaxation = focus.relaxation();
        inference = focus.inference();
        heuristics = techniques.heuristics();
        separation = techniques.separation();
        lazy = techniques.lazy();
        symmetry = techniques.symmetry();
        restart = techniques.restart();
        solutions = environment.solutions();
        roots = environment.roots();
        SearchPlan plan = environment.plan();
        firstLp = Optional.of(new FirstLp(relaxation.runner(), plan.lpMethod(), plan.workers(), hasBasis));
        restarted = roots.count() > 0;
        startedAt = relaxation.clock().now();
    }

    /** Takes the next step. If others look for solutions, the root leaves them the heuristics that would delay it. */
    public RootEnd advance(boolean othersSearch) {
        return switch (phase) {
            case FIRST_LP -> breakSymmetry().orElseGet(this::solveFirstLp);
            case SLOW_LP -> resumeFirstLp(othersSearch);
            case FIRST_HEURISTICS -> runFirstHeuristics();
            case FIXING -> fix();
            case RESOLVE -> resolve();
            case CUTS -> cut();
            case LAST_HEURISTICS -> runLastHeuristics(othersSearch);
        };
    }

    /** The work since the root began. */
    public long work() {
        return relaxation.clock().now() - startedAt;
    }

    /** The optimal basis of the solve's first LP, which has no cuts. */
    public Optional<Basis> firstBasis() {
        return firstBasis;
    }

    /** Whether the heuristics that follow the cuts were left to others. */
    public boolean skippedLastHeuristics() {
        return skippedLastHeuristics;
    }

    private RootEnd pauseBefore(Phase next) {
        phase = next;
        return RootEnd.PAUSE;
    }

    private Optional<RootEnd> breakSymmetry() {
        if (!inference.commit()) {
            return Optional.of(RootEnd.EXHAUSTED);
        }
        if (!restarted && roots.countSymmetryRound() < MOST_SYMMETRY_ROUNDS && symmetry.fixRepresentatives()) {
            // These fixings spend the symmetries, so the restart must not share bounds within orbits.
            return Optional.of(inference.commit() ? RootEnd.RESTART : RootEnd.EXHAUSTED);
        }
        return Optional.empty();
    }

    private RootEnd solveFirstLp() {
        roots.countRoot();
        long workBefore = work();
        if (relaxation.integers().length > 0) {
            heuristics.runBeforeLp();
        }
        long heuristicWork = work() - workBefore;
        LpStatus status = focus.solve(METER, firstLp, relaxation.integers().length > 0 ? SLOW_LP_WORK : Long.MAX_VALUE);
        firstLpWork = work() - heuristicWork;
        return status == LpStatus.ITERATION_LIMIT ? pauseBefore(Phase.SLOW_LP) : afterFirstLp(status);
    }

    private RootEnd resumeFirstLp(boolean othersSearch) {
        if (!othersSearch) {
            heuristics.runWithoutLp(SLOW_LP_WORK / 2);
        }
        long before = work();
        LpStatus status = focus.solve(METER, firstLp, Long.MAX_VALUE);
        firstLpWork += work() - before;
        return afterFirstLp(status);
    }

    private RootEnd afterFirstLp(LpStatus first) {
        firstLp.flatMap(FirstLp::barrierReport).ifPresent(this::tellListeners);
        LpStatus status = first;
        if (status == LpStatus.FAILED && restarted) {
            relaxation.dropCuts(cut -> true);
            status = focus.solve(METER, Long.MAX_VALUE);
        }
        if (!restarted) {
            roots.setFirstLpWork(firstLpWork);
        }
        if (status != LpStatus.STOPPED) {
            environment.statistics().countAtLeast(1);
        }
        if (status == LpStatus.OPTIMAL) {
            firstBasis = restarted
                    ? Optional.empty()
                    : Optional.of(relaxation.point().basis().basis());
            roots.noteOptimum();
            focus.announceRootLp();
        }
        boolean lostItsBound = status == LpStatus.UNBOUNDED && roots.hadOptimum() && !mayBeUnbounded();
        return after(lostItsBound ? LpStatus.FAILED : status).orElseGet(() -> pauseBefore(Phase.FIRST_HEURISTICS));
    }

    private void tellListeners(String message) {
        for (SearchListener listener : environment.plan().listeners()) {
            listener.message(message);
        }
    }

    private RootEnd runFirstHeuristics() {
        heuristics.setLpWork(roots.firstLpWork());
        heuristics.runBeforeCuts(restarted);
        return pauseBefore(Phase.FIXING);
    }

    /** Fixes what the cutoff allows, and proposes a restart if that is much. */
    private RootEnd fix() {
        if (heuristics.isDone()) {
            return RootEnd.READY;
        }
        inference.rememberRoot();
        if (!inference.commit()) {
            return RootEnd.EXHAUSTED;
        }
        int fixed = restart.fixedIntegers();
        boolean forced = environment.registry().isStressTest() && (!restarted || fixed > 0);
        if (forced || fixed - fixedAtLastAttempt > RESTART_SHARE * relaxation.integers().length) {
            fixedAtLastAttempt = fixed;
            if (restart.prepare()) {
                phase = Phase.RESOLVE;
                return forced ? RootEnd.RESTART : RootEnd.RESTART_IF_SMALLER;
            }
        }
        return resolve();
    }

    private RootEnd resolve() {
        return solveAgain().orElseGet(() -> isAfterCuts ? RootEnd.READY : startCuts());
    }

    private RootEnd startCuts() {
        if (!RootCuts.areWanted(separation, environment)) {
            return endCuts();
        }
        separation.findImplications();
        Optional<RootEnd> end = solveAgain();
        if (end.isPresent()) {
            return end.get();
        }
        cuts = Optional.of(new RootCuts(focus, heuristics, separation, environment));
        return cut();
    }

    private RootEnd cut() {
        Optional<LpStatus> last = cuts.orElseThrow().advance();
        return last.isEmpty() ? pauseBefore(Phase.CUTS) : after(last.get()).orElseGet(this::endCuts);
    }

    private RootEnd endCuts() {
        isAfterCuts = true;
        heuristics.runAtEveryNode();
        return pauseBefore(Phase.LAST_HEURISTICS);
    }

    private RootEnd runLastHeuristics(boolean othersSearch) {
        if (roots.takeHeuristicsTurn()) {
            skippedLastHeuristics = othersSearch;
            if (!othersSearch) {
                heuristics.runAfterCuts(work());
            }
        }
        return pauseBefore(Phase.FIXING);
    }

    /** A restart keeps the rows, so it can lose a bounded LP only with bounds that came from elsewhere. */
    private boolean mayBeUnbounded() {
        return !relaxation.switches().all().isEmpty() || lazy.mayExist();
    }

    /** Adds lazy rows until the LP's point is fractional or a solution. */
    private LpStatus withLazyRows(LpStatus first) {
        LpStatus status = first;
        while (status == LpStatus.OPTIMAL && lazy.mayExist() && !heuristics.isDone()) {
            boolean changed = lazy.separate();
            if (!changed && !focus.isFractional()) {
                solutions.offer(relaxation.point().values, "lp");
                changed = lazy.separate();
            }
            if (!changed) {
                break;
            }
            status = relaxation.domain().isEmpty() ? LpStatus.INFEASIBLE : focus.solve(METER, Long.MAX_VALUE);
        }
        return status;
    }

    /** Empty if the LP has a fractional optimum, so that work on the root goes on. */
    private Optional<RootEnd> after(LpStatus status) {
        return switch (withLazyRows(status)) {
            case OPTIMAL ->
                focus.isFractional() && !heuristics.isDone() ? Optional.empty() : Optional.of(RootEnd.READY);
            case INFEASIBLE, CUTOFF -> Optional.of(RootEnd.EXHAUSTED);
            case UNBOUNDED -> Optional.of(RootEnd.UNBOUNDED_LP);
            default -> Optional.of(relaxation.clock().mustStop() ? RootEnd.STOPPED : afterFailure());
        };
    }

    /** Once the root has had an optimum, the tree can get round a failure by branching. */
    private RootEnd afterFailure() {
        if (relaxation.point().count() == 0) {
            return RootEnd.FAILED;
        }
        relaxation.dropCuts(cut -> true);
        return RootEnd.READY;
    }

    private Optional<RootEnd> solveAgain() {
        if (!inference.commit()) {
            return Optional.of(RootEnd.EXHAUSTED);
        }
        LpStatus status = focus.solve(METER, Long.MAX_VALUE);
        return after(status == LpStatus.UNBOUNDED ? LpStatus.FAILED : status);
    }
}
