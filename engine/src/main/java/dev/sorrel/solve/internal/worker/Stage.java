package dev.sorrel.solve.internal.worker;

import dev.sorrel.domain.internal.Domain;
import dev.sorrel.internal.ExactSum;
import dev.sorrel.internal.Technique;
import dev.sorrel.model.Model;
import dev.sorrel.plugin.VariableImage;
import dev.sorrel.plugin.internal.PluginRuntime;
import dev.sorrel.relaxation.internal.ObjectiveScale;
import dev.sorrel.relaxation.internal.Relaxation;
import dev.sorrel.solve.internal.formulation.Reformulation;
import dev.sorrel.solve.internal.settings.Settings;
import dev.sorrel.tree.internal.Search;
import dev.sorrel.tree.internal.environment.SearchEnvironment;
import dev.sorrel.tree.internal.environment.SearchPlan;
import dev.sorrel.warmstart.internal.WarmStart;
import java.util.Arrays;
import java.util.List;

/** The search of one reformulation, up to the next restart, with all that ties it to its worker. */
public final class Stage {
    public static final Technique RESTART =
            Technique.plain("presolve/restart", "Presolves again once many integers are fixed");
    public static final Technique OBJECTIVE_STEPS =
            Technique.plain("propagation/integral-objective", "Prunes by the steps in which the objective moves");

    private static final int MOST_PRESOLVES = 12;

    public final Reformulation problem;
    public final Search search;

    final StageSolutions solutions;

    private final Relaxation relaxation;
    private final StageProblems problems;

    Stage(Reformulation problem, WarmStart start, Worker worker) {
        this.problem = problem;
        relaxation = relaxation(worker);
        relaxation.pool().limitTo(worker.memory.forCutPool(problem.model));
        if (worker.formulation.model.hasBranchingPriorities()) {
            relaxation.prioritize(priorities(worker.formulation.model));
        }
        solutions = new StageSolutions(problem, relaxation, worker);
        problems = new StageProblems(problem, relaxation.domain(), worker);
        SearchEnvironment environment = new SearchEnvironment(
                plan(worker),
                worker.statistics,
                worker.roots,
                solutions,
                new StageLazyRows(problem, worker.lazy, worker.clock),
                new SubMips(worker, relaxation),
                worker.limits,
                worker.progress,
                problems);
        search = new Search(relaxation, problem.presolved, start, environment);
    }

    private Relaxation relaxation(Worker worker) {
        Model model = problem.model;
        double[] lower = new double[model.variableCount()];
        double[] upper = new double[lower.length];
        boolean[] integral = new boolean[lower.length];
        for (int j = 0; j < lower.length; j++) {
            lower[j] = model.lower(j);
            upper[j] = model.upper(j);
            integral[j] = model.isInteger(j) || problem.presolved.isImpliedInteger(j);
        }
        Domain domain = new Domain(lower, upper, integral, worker.clock);
        Settings settings = worker.settings;
        if (settings.knownSolution.isPresent()) {
            double[] known = worker.formulation.lift(settings.knownSolution.get());
            KnownOptimum.watch(known, problem, domain, worker.incumbent, worker.registry);
        }
        ObjectiveScale scale = ObjectiveScale.of(model, integral, worker.registry.isEnabled(OBJECTIVE_STEPS));
        return new Relaxation(
                model,
                problem.presolved.externalLocks().switches(),
                domain,
                scale,
                settings.precision.integrality(),
                worker.runner);
    }

    /** A variable that stands for others, which presolve has replaced by it, takes the highest of their priorities. */
    private int[] priorities(Model original) {
        int[] priorities = new int[problem.model.variableCount()];
        Arrays.setAll(priorities, j -> original.branchingPriority(problem.originalVariable(j)));
        for (int j = 0; j < original.variableCount(); j++) {
            if (original.branchingPriority(j) != 0) {
                VariableImage image = problem.variables.image(j);
                if (image.fate() != VariableImage.Fate.REMOVED && image.size() == 1) {
                    priorities[image.variable(0)] =
                            Math.max(priorities[image.variable(0)], original.branchingPriority(j));
                }
            }
        }
        return priorities;
    }

    private SearchPlan plan(Worker worker) {
        Settings settings = worker.settings;
        return new SearchPlan(
                worker.memory.lpMethod(problem.model),
                settings.selector,
                worker.memory.forTrees(problem.model),
                settings.listeners,
                worker.registry,
                problem.offset.value(),
                worker.ruleRandom,
                worker.ownRandom,
                new PluginRuntime(
                        problem.model,
                        problem.variables,
                        worker.clock,
                        worker.registry,
                        worker.ownRandom,
                        settings.plugins,
                        worker.sync),
                worker.id,
                settings.threads,
                problem.presolves() < MOST_PRESOLVES && worker.registry.isEnabled(RESTART));
    }

    /** Minimised, with the offset, given the lowest bound of the nodes that other workers hold. */
    double lowestBound(double ofOthers) {
        double bound = Math.min(search.lowestBound(), relaxation.scale().roundUp(ofOthers));
        return Double.isFinite(bound)
                ? new ExactSum().add(problem.offset).add(bound).value()
                : bound;
    }

    /** Whether a node that could not be settled might hold a better solution. */
    public boolean hasUnresolvedNodes() {
        return search.lowestBound() < relaxation.cutoff();
    }

    /** Whether a node has shown solutions that improve for ever. */
    public boolean isUnbounded() {
        return relaxation.cutoff() == Double.NEGATIVE_INFINITY;
    }

    /** The least difference in the objective that the search can tell at the best solution. */
    public double resolution() {
        return solutions.resolution();
    }

    /** The model within the global bounds that the search has reached, without a constant. */
    public Model tightenedModel() {
        return problems.withCuts(List.of()).model().withOffset(0);
    }
}
