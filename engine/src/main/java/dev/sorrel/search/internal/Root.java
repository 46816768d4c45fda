package dev.sorrel.search.internal;

import dev.sorrel.cuts.internal.CutLoop;
import dev.sorrel.heuristics.internal.Heuristics;
import dev.sorrel.internal.Meter;
import dev.sorrel.lp.LpStatus;
import dev.sorrel.model.Model;
import dev.sorrel.presolve.internal.Presolved;
import dev.sorrel.presolve.internal.Presolver;
import java.util.Arrays;

/** Takes a model to the root of its tree: presolve, the LP, heuristics and cuts, and presolve again if that pays. */
final class Root {
    /** How the work on the root ended. */
    enum End {
        /** The focus is ready for the tree. */
        READY,
        /** There is nothing, or nothing better than the incumbent. */
        EXHAUSTED,
        UNBOUNDED_LP,
        STOPPED,
        FAILED
    }

    private static final int MAX_RESTARTS = 4;
    private static final double RESTART_SHARE = 0.2;
    private static final double ROWS_KEPT = 0.8;
    private static final double LINES_KEPT = 1.0 / 3;
    /** After a restart, cuts are sought again only if they had closed this share of the gap. */
    private static final double CUTS_PAY_FROM = 0.25;

    Focus focus;
    Heuristics heuristics;
    private final Context context;
    private int restarts;
    private boolean searched;
    private boolean cutsPay = true;

    Root(Context context) {
        this.context = context;
    }

    End solve() {
        End end = enter(presolve(context.original), null);
        while (end == null) {
            end = work();
        }
        return end;
    }

    private Presolved presolve(Model model) {
        return Presolver.run(model, context.components, context::mustStop);
    }

    /** Null once the presolved problem's LP is solved and has candidates. */
    private End enter(Presolved presolved, Reformulation source) {
        if (presolved.isInfeasible()) {
            return End.EXHAUSTED;
        }
        Reformulation problem = new Reformulation(context.original, source, presolved);
        context.announce(listener -> listener.presolved(problem));
        if (context.mustStop() || context.settings.nodeLimit == 0) {
            return End.STOPPED;
        }
        focus = new Focus(new Relaxation(context, problem));
        heuristics = new Heuristics(context, problem.withoutCuts(), source != null);
        return solveLp();
    }

    private End solveLp() {
        if (!focus.relaxation.domain.propagate()) {
            return End.EXHAUSTED;
        }
        LpStatus status = focus.solve("lp/root");
        if (status != LpStatus.STOPPED) {
            context.nodes = 1;
        }
        return switch (status) {
            case OPTIMAL -> {
                context.announce(listener -> listener.rootLpSolved(focus.problem(), context));
                yield focus.candidateCount() == 0 ? End.READY : null;
            }
            case INFEASIBLE, CUTOFF -> End.EXHAUSTED;
            case UNBOUNDED -> restarts == 0 ? End.UNBOUNDED_LP : End.FAILED;
            case STOPPED -> End.STOPPED;
            default -> End.FAILED;
        };
    }

    /** Null after a restart. */
    private End work() {
        heuristics.runBeforeCuts(focus);
        if (context.rootIsDone(focus.cutoff())) {
            return End.READY;
        }
        Presolved smaller = presolveAfterFixing();
        if (smaller != null) {
            return restart(smaller);
        }
        End end = focus.relaxation.domain.isEmpty() ? End.EXHAUSTED : solveAgain();
        if (end != null) {
            return end;
        }
        if (cutsPay && !addCuts()) {
            return End.EXHAUSTED;
        }
        if (focus.candidateCount() > 0 && !searched) {
            searched = true;
            heuristics.runAfterCuts(focus);
        }
        smaller = context.rootIsDone(focus.cutoff()) ? null : presolveAfterFixing();
        return smaller == null ? End.READY : restart(smaller);
    }

    /** False if the cuts leave nothing below the cutoff. */
    private boolean addCuts() {
        double before = focus.lp().objective();
        focus = new CutLoop(focus, next -> {
                    context.announce(listener -> listener.rootLpSolved(next.problem(), context));
                    heuristics.runBetweenCuts(next);
                })
                .run();
        cutsPay = focus != null && focus.lp().objective() - before > CUTS_PAY_FROM * (focus.cutoff() - before);
        return focus != null;
    }

    private End solveAgain() {
        LpStatus status = focus.solve("lp/root");
        return status == LpStatus.OPTIMAL && focus.candidateCount() > 0 ? null : End.READY;
    }

    /**
     * Fixes by reduced costs; returns the model presolved again if that merits a restart, else null. The simplex skips
     * fixed columns, so dropping them pays only if rows go too, or if they are most of the LP.
     */
    private Presolved presolveAfterFixing() {
        Relaxation relaxation = focus.relaxation;
        ReducedCostFixing.fixLocally(focus);
        if (!relaxation.domain.propagate() || !context.components.isEnabled(Settings.RESTART)) {
            return null;
        }
        long fixed = Arrays.stream(relaxation.integers)
                .filter(relaxation.domain::isFixed)
                .count();
        if (restarts == MAX_RESTARTS || fixed <= RESTART_SHARE * relaxation.integers.length) {
            return null;
        }
        Model before = relaxation.model;
        Presolved presolved = presolve(relaxation.domain.tighten(before).build());
        boolean pays = presolved.isInfeasible()
                || presolved.model().rowCount() < ROWS_KEPT * before.rowCount()
                || lines(presolved.model()) < LINES_KEPT * lines(before);
        return pays ? presolved : null;
    }

    private static int lines(Model model) {
        return model.variableCount() + model.rowCount();
    }

    private End restart(Presolved presolved) {
        restarts++;
        Meter meter = context.components.meter(Settings.RESTART);
        meter.start();
        meter.stop(1);
        return enter(presolved, focus.relaxation.problem);
    }
}
