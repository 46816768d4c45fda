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
        End end = presolve(context.original, null);
        while (end == null) {
            end = work();
        }
        return end;
    }

    /** Null once the presolved problem's LP is solved and has candidates. */
    private End presolve(Model model, Reformulation source) {
        Presolved presolved = Presolver.run(model, context.components, context::mustStop);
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
        if (fixingsMeritRestart()) {
            return restart();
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
        return !context.rootIsDone(focus.cutoff()) && fixingsMeritRestart() ? restart() : End.READY;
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

    private boolean fixingsMeritRestart() {
        Relaxation relaxation = focus.relaxation;
        ReducedCostFixing.fixLocally(focus);
        if (!relaxation.domain.propagate() || !context.components.isEnabled(Settings.RESTART)) {
            return false;
        }
        long fixed = Arrays.stream(relaxation.integers)
                .filter(relaxation.domain::isFixed)
                .count();
        return restarts < MAX_RESTARTS && fixed > RESTART_SHARE * relaxation.integers.length;
    }

    private End restart() {
        restarts++;
        Relaxation relaxation = focus.relaxation;
        Meter meter = context.components.meter(Settings.RESTART);
        meter.start();
        Model tightened = relaxation.domain.tighten(relaxation.model).build();
        meter.stop(1);
        return presolve(tightened, relaxation.problem);
    }
}
