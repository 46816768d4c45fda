package dev.sorrel.solve.internal;

import dev.sorrel.Status;
import dev.sorrel.presolve.internal.Presolved;
import dev.sorrel.search.SearchListener;
import dev.sorrel.solve.internal.formulation.ProblemView;
import dev.sorrel.solve.internal.formulation.Reformulation;
import dev.sorrel.solve.internal.worker.Coordinator;
import dev.sorrel.solve.internal.worker.Stage;
import dev.sorrel.solve.internal.worker.Worker;
import dev.sorrel.tree.internal.branchandbound.TreeEnd;
import dev.sorrel.tree.internal.root.RootEnd;
import dev.sorrel.warmstart.internal.WarmStart;
import java.util.Optional;

/** The steps of a solve that search a presolved problem, and what follows from each way in which they can end. */
final class Searching {
    private final Coordinator threads;
    private final Worker worker;
    private final Presolving presolving;
    private final Endings endings;
    private final UnboundedRoot unboundedRoot;

    Searching(Coordinator threads, Presolving presolving, Endings endings) {
        this.threads = threads;
        this.presolving = presolving;
        this.endings = endings;
        worker = threads.worker();
        unboundedRoot = new UnboundedRoot(worker);
    }

    SolveStep open(Reformulation problem, WarmStart start) {
        for (SearchListener listener : worker.settings.listeners) {
            listener.presolved(new ProblemView(problem, worker.registry::value));
        }
        if (worker.clock.mustStop() || worker.settings.nodeLimit == 0) {
            return endings.atLimit();
        }
        worker.open(problem, start);
        return new SolveStep.SolveRoot(false);
    }

    SolveStep root(boolean othersSearch) {
        RootEnd end = worker.stage().search.advanceRoot(othersSearch);
        return switch (end) {
            case PAUSE -> new SolveStep.SolveRoot(threads.exchangeAtRoot());
            case READY -> SolveStep.TREE;
            case RESTART, RESTART_IF_SMALLER -> {
                Optional<Presolved> smaller = presolving.forRestart(end == RootEnd.RESTART);
                yield smaller.isPresent()
                        ? new SolveStep.Restart(smaller.get())
                        : new SolveStep.SolveRoot(othersSearch);
            }
            case EXHAUSTED -> endings.closedAtRoot();
            case UNBOUNDED_LP -> afterUnboundedLp();
            case STOPPED -> endings.atLimit();
            case FAILED -> Endings.failed("the LP engine could not solve the root LP reliably");
        };
    }

    SolveStep tree() {
        TreeEnd end = worker.stage().search.tree().advance();
        if (end == TreeEnd.DECISION) {
            return SolveStep.DECIDE;
        }
        if (end != TreeEnd.RESTART && end != TreeEnd.RESTART_IF_SMALLER) {
            return afterTree(threads.settle(end), Optional.empty());
        }
        Optional<Presolved> smaller = presolving.forRestart(end == TreeEnd.RESTART);
        return smaller.isPresent() ? afterTree(threads.settle(TreeEnd.RESTART), smaller) : SolveStep.TREE;
    }

    private SolveStep afterTree(TreeEnd end, Optional<Presolved> smaller) {
        if (end == TreeEnd.PAUSE) {
            return SolveStep.TREE;
        }
        Stage stage = worker.stage();
        stage.search.tree().leave();
        if (stage.isUnbounded()) {
            return endings.unbounded(unboundedRoot.warning());
        }
        return switch (end) {
            case RESTART -> new SolveStep.Restart(smaller.orElseThrow());
            case OUT_OF_MEMORY -> new SolveStep.End(Status.MEMORY_LIMIT);
            case LIMIT -> endings.atLimit();
            default ->
                stage.hasUnresolvedNodes()
                        ? Endings.failed(
                                "the LP engine could not solve the LP of a node reliably, so optimality is not proven")
                        : endings.exhausted();
        };
    }

    private SolveStep afterUnboundedLp() {
        boolean hasSwitches =
                !worker.stage().problem.presolved.externalLocks().switches().isEmpty();
        UnboundedRoot.Decision decision = unboundedRoot.decide(hasSwitches);
        if (decision instanceof UnboundedRoot.SearchAgain) {
            endings.leaveStage();
            return SolveStep.PRESOLVE;
        }
        if (decision instanceof UnboundedRoot.Branch) {
            worker.stage().search.startTree();
            return SolveStep.TREE;
        }
        if (decision instanceof UnboundedRoot.EndAs end) {
            return worker.clock.mustStop()
                    ? endings.atLimit()
                    : new SolveStep.End(end.inner().status(), end.inner().message());
        }
        return endings.unbounded(unboundedRoot.warning());
    }
}
