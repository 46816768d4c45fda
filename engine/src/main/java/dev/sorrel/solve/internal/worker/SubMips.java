package dev.sorrel.solve.internal.worker;

import dev.sorrel.Status;
import dev.sorrel.heuristics.Heuristic;
import dev.sorrel.heuristics.internal.BuiltInHeuristics;
import dev.sorrel.internal.Effort;
import dev.sorrel.internal.Technique;
import dev.sorrel.model.Model;
import dev.sorrel.plugin.internal.Registration;
import dev.sorrel.presolve.internal.PresolveLoop;
import dev.sorrel.relaxation.internal.Relaxation;
import dev.sorrel.search.NodeSelector;
import dev.sorrel.solve.internal.formulation.ConnectedComponents;
import dev.sorrel.solve.internal.formulation.NearestPoint;
import dev.sorrel.solve.internal.settings.Settings;
import dev.sorrel.solve.internal.settings.SolveOutcome;
import dev.sorrel.tree.internal.branchandbound.RestartRule;
import dev.sorrel.tree.internal.branchandbound.TreeCuts;
import dev.sorrel.tree.internal.environment.SubMipOutcome;
import dev.sorrel.tree.internal.environment.SubSolver;
import dev.sorrel.tree.internal.environment.Verdict;
import dev.sorrel.tree.internal.root.RootCuts;
import java.util.List;
import java.util.OptionalDouble;

/** Solves the sub-models of one stage, with settings that leave out what is too expensive for them. */
final class SubMips implements SubSolver {
    private static final int MOST_NODES = 1000;

    private final Worker worker;
    private final Relaxation relaxation;

    SubMips(Worker worker, Relaxation relaxation) {
        this.worker = worker;
        this.relaxation = relaxation;
    }

    @Override
    public SubMipOutcome solveSubMip(Model model, long work) {
        Settings light = worker.settings.inner();
        light.selector = NodeSelector.bestEstimate();
        light.workLimit = work;
        light.nodeLimit = MOST_NODES;
        light.seed = worker.ownRandom.nextLong();
        light.set("symmetry", Effort.OFF);
        for (Registration<Heuristic> heuristic : BuiltInHeuristics.ALL) {
            if (!BuiltInHeuristics.runsInSubMips(heuristic.plugin())) {
                light.cap(heuristic.technique(), Effort.OFF);
            }
        }
        for (Technique costly : List.of(TreeCuts.TECHNIQUE, RestartRule.TECHNIQUE, ConnectedComponents.TECHNIQUE)) {
            light.cap(costly, Effort.OFF);
        }
        light.cap(RootCuts.TECHNIQUE, Effort.LOW);
        if (!worker.roots.cutsPay()) {
            light.set("cuts", Effort.OFF);
        }
        for (Technique reduction : PresolveLoop.TECHNIQUES) {
            light.cap(reduction, reduction.hasBudget() ? Effort.LOW : Effort.DEFAULT);
        }
        if (relaxation.cutoff() < Double.POSITIVE_INFINITY) {
            light.objectiveLimit = OptionalDouble.of(relaxation.cutoff());
        }
        SolveOutcome result = worker.nested.solve(model, light);
        return new SubMipOutcome(
                result.values(), result.status() == Status.OPTIMAL || result.status() == Status.INFEASIBLE);
    }

    @Override
    public Verdict findAnyPoint(Model model) {
        SolveOutcome outcome = worker.nested.solve(NearestPoint.of(model), NearestPoint.settingsFrom(worker.settings));
        if (outcome.values().isPresent()) {
            return Verdict.FEASIBLE;
        }
        return outcome.status() == Status.INFEASIBLE ? Verdict.INFEASIBLE : Verdict.UNDECIDED;
    }
}
