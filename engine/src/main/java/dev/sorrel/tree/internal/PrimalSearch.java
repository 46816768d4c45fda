package dev.sorrel.tree.internal;

import dev.sorrel.heuristics.PrimalHeuristic;
import dev.sorrel.heuristics.internal.HeuristicHost;
import dev.sorrel.heuristics.internal.Heuristics;
import dev.sorrel.internal.Meter;
import dev.sorrel.model.Model;
import dev.sorrel.relaxation.internal.Relaxation;
import dev.sorrel.search.NodeOutcome;
import dev.sorrel.search.Pseudocosts;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/** Runs the built-in heuristics and the user's on the node in hand. */
final class PrimalSearch implements HeuristicHost {
    final Heuristics builtIn;

    private final Relaxation relaxation;
    private final Inference inference;
    private final Focus focus;
    private final Supervisor supervisor;
    private final SearchPlan plan;

    PrimalSearch(
            Relaxation relaxation,
            Inference inference,
            Focus focus,
            Supervisor supervisor,
            SearchPlan plan,
            Tally tally) {
        this.relaxation = relaxation;
        this.inference = inference;
        this.focus = focus;
        this.supervisor = supervisor;
        this.plan = plan;
        builtIn = new Heuristics(this, plan.components(), tally.searchWork);
    }

    void runUsers() {
        int variables = relaxation.model().variableCount();
        for (PrimalHeuristic heuristic : plan.heuristics()) {
            String name = "heuristics/" + heuristic.name();
            Meter meter = plan.components().meter(name);
            long before = supervisor.solutionCount();
            meter.start();
            heuristic.search(focus, point -> {
                if (point.length != variables) {
                    throw new IllegalArgumentException(
                            name + " offered " + point.length + " values for a problem of " + variables + " variables");
                }
                return offer(point, name);
            });
            meter.stop(supervisor.solutionCount() - before);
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
        return supervisor.solutions();
    }

    @Override
    public boolean offer(double[] point, String source) {
        long before = supervisor.solutionCount();
        supervisor.offer(point, source);
        return supervisor.solutionCount() > before;
    }

    @Override
    public boolean isDone() {
        boolean cutOff = focus.node().outcome == NodeOutcome.OPEN && focus.isCutOff();
        return cutOff || relaxation.domain().isEmpty() || relaxation.clock().mustStop() || supervisor.isSatisfied();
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
        return supervisor.solvePart(part, work);
    }

    @Override
    public Optional<Likely> likelyValues() {
        return supervisor.likelyValues();
    }
}
