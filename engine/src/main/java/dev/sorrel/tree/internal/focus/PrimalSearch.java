package dev.sorrel.tree.internal.focus;

import dev.sorrel.heuristics.PrimalHeuristic;
import dev.sorrel.heuristics.internal.HeuristicHost;
import dev.sorrel.heuristics.internal.Heuristics;
import dev.sorrel.internal.Meter;
import dev.sorrel.model.Model;
import dev.sorrel.relaxation.internal.Relaxation;
import dev.sorrel.search.NodeOutcome;
import dev.sorrel.search.Pseudocosts;
import dev.sorrel.tree.internal.environment.SearchEnvironment;
import dev.sorrel.tree.internal.environment.SearchPlan;
import dev.sorrel.tree.internal.environment.SolutionStore;
import dev.sorrel.tree.internal.inference.Inference;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/** Runs the built-in heuristics and the user's on the focus node. */
public final class PrimalSearch implements HeuristicHost {
    public final Heuristics builtIn;

    private final Relaxation relaxation;
    private final Inference inference;
    private final FocusNode focus;
    private final SearchEnvironment environment;
    private final SolutionStore solutions;
    private final SearchPlan plan;

    public PrimalSearch(FocusNode focus, SearchEnvironment environment) {
        this.focus = focus;
        this.environment = environment;
        relaxation = focus.relaxation();
        inference = focus.inference();
        solutions = environment.solutions();
        plan = environment.plan();
        builtIn =
                new Heuristics(this, plan.components(), environment.statistics().searchWork());
    }

    public void runUsers() {
        int variables = relaxation.model().variableCount();
        for (PrimalHeuristic heuristic : plan.heuristics()) {
            String name = "heuristics/" + heuristic.name();
            Meter meter = plan.components().meter(name);
            long before = solutions.count();
            meter.start();
            heuristic.search(focus, point -> {
                if (point.length != variables) {
                    throw new IllegalArgumentException(
                            name + " offered " + point.length + " values for a problem of " + variables + " variables");
                }
                return offer(point, name);
            });
            meter.stop(solutions.count() - before);
        }
    }

    @Override
    public Relaxation relaxation() {
        return relaxation;
    }

    @Override
    public Pseudocosts pseudocosts() {
        return inference.history;
    }

    @Override
    public Random random() {
        return plan.ownRandom();
    }

    @Override
    public List<double[]> solutions() {
        return solutions.latest();
    }

    @Override
    public boolean offer(double[] point, String source) {
        long before = solutions.count();
        solutions.offer(point, source);
        return solutions.count() > before;
    }

    @Override
    public boolean isDone() {
        boolean cutOff = focus.node().outcome == NodeOutcome.OPEN && focus.isCutOff();
        return cutOff
                || relaxation.domain().isEmpty()
                || relaxation.clock().mustStop()
                || environment.limits().isSatisfied();
    }

    @Override
    public boolean propagate() {
        return inference.propagate();
    }

    @Override
    public void learnFromContradiction() {
        inference.insistOnContradiction();
    }

    @Override
    public void learnFromLp() {
        inference.learnFromLp();
    }

    @Override
    public PartOutcome solvePart(Model part, long work) {
        return environment.subSolver().solveSubMip(part, work);
    }

    @Override
    public Optional<Likely> likelyValues() {
        return environment.problems().likelyValues();
    }
}
