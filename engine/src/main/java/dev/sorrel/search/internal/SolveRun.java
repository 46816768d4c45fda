package dev.sorrel.search.internal;

import dev.sorrel.ComponentStatistics;
import dev.sorrel.Status;
import dev.sorrel.branching.BranchingRule;
import dev.sorrel.internal.Meter;
import dev.sorrel.lp.LpStatus;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Sense;
import dev.sorrel.model.Violation;
import dev.sorrel.search.NodeOutcome;
import dev.sorrel.search.NodeSelector;
import dev.sorrel.search.NodeState;
import dev.sorrel.search.SearchProgress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** One solve from model to status, as a machine that pauses at each branching decision. */
public final class SolveRun {
    private final Context context;
    private Focus focus;
    private Tree tree;
    private Status status;
    private String message;

    public SolveRun(Model model, Settings settings, BooleanSupplier cancelled) {
        context = new Context(model, settings, cancelled);
    }

    /** Takes every decision by the settings' rule. */
    public void runToEnd() {
        try {
            BranchingRule rule = null;
            Meter meter = null;
            while (advance()) {
                if (rule == null) {
                    meter = context.components.meter("branching");
                    rule = context.settings.branching.forSearch(focus.problem());
                }
                long before = context.probeLpIterations;
                meter.start();
                int variable = rule.select(focus);
                meter.stop(context.probeLpIterations - before);
                branch(variable);
            }
        } catch (OutOfMemoryError e) {
            abandonTree();
        }
    }

    /** Runs until a node needs a decision; false once the solve has ended. */
    public boolean advance() {
        try {
            if (tree == null && status == null) {
                begin();
            }
            if (status == null && !tree.advance()) {
                status = tree.limit != null ? tree.limit : exhausted();
            }
        } catch (OutOfMemoryError e) {
            abandonTree();
        }
        return status == null;
    }

    public NodeState state() {
        return focus;
    }

    public void branch(int variable) {
        tree.branch(variable);
    }

    private void begin() {
        context.announce(listener -> listener.started(context.original));
        useStart();
        Root root = new Root(context);
        status = switch (root.solve()) {
            case READY -> {
                focus = root.focus;
                context.announce(listener -> listener.treeStarted(focus.problem()));
                tree = new Tree(focus, root.heuristics);
                yield null;
            }
            case EXHAUSTED -> closeRoot();
            case UNBOUNDED_LP -> unboundedOrInfeasible();
            case STOPPED -> stopReason();
            case FAILED -> fail("the LP engine could not solve the root LP reliably");
        };
    }

    private Status stopReason() {
        Status limit = context.limitReached();
        return limit == null ? Status.INTERRUPTED : limit;
    }

    private void useStart() {
        double[] start = context.settings.start;
        if (start != null) {
            Optional<Violation> violation = context.original.check(start);
            boolean finite = Arrays.stream(start).allMatch(Double::isFinite);
            LpStatus completion = finite ? context.incumbent.offer(start, "start") : LpStatus.INFEASIBLE;
            if (completion == LpStatus.INFEASIBLE && violation.isPresent()) {
                throw new IllegalArgumentException("the start solution is not feasible: " + violation.get());
            }
        }
    }

    private Status closeRoot() {
        context.activeBound = Double.POSITIVE_INFINITY;
        TreeNode root = TreeNode.root();
        root.dualBound = context.incumbent.limit();
        root.outcome = context.incumbent.count() > 0 ? NodeOutcome.CUTOFF : NodeOutcome.INFEASIBLE;
        context.announce(listener -> listener.nodeClosed(root, context));
        return exhausted();
    }

    private Status exhausted() {
        double best = context.incumbent.limit();
        if (context.unresolvedBound < ObjectiveLattice.CONTINUOUS.cutoff(best)) {
            return fail("the LP engine could not solve the LP of a node reliably, so optimality is not proven");
        }
        context.unresolvedBound = Double.POSITIVE_INFINITY;

        return context.incumbent.count() > 0 ? Status.OPTIMAL : Status.INFEASIBLE;
    }

    /** With rational data, a MILP whose relaxation is unbounded is unbounded if it has any solution (Meyer, 1974). */
    private Status unboundedOrInfeasible() {
        Settings settings = context.settings.copy();
        settings.listeners.clear();
        settings.objectiveLimit = null;
        settings.gap = 0;
        settings.start = null;
        settings.selector = NodeSelector.bestBound();
        settings.stopsAtFirstSolution = true;
        SolveRun search = new SolveRun(nearestPoint(context.original), settings, context::mustStop);
        if (bestValues() == null) {
            search.runToEnd();
        }
        context.lpIterations += search.context.lpIterations;
        context.nodes = Math.max(1, search.context.nodes);
        message = search.message;
        if (bestValues() != null || search.bestValues() != null) {
            context.incumbent.clear();
            return Status.UNBOUNDED;
        }
        return search.status == Status.INTERRUPTED ? stopReason() : search.status;
    }

    /** Asks for the solution whose unbounded integers are smallest, so that the search cannot wander off for ever. */
    private static Model nearestPoint(Model model) {
        double infinity = Double.POSITIVE_INFINITY;
        ModelBuilder builder = model.toBuilder().sense(Sense.MINIMIZE);
        for (int j = 0; j < model.variableCount(); j++) {
            builder.setCost(j, 0);
            if (model.isInteger(j) && model.upper(j) - model.lower(j) == infinity) {
                int size = builder.addVariable(null, 0, infinity, 1, false);
                for (int sign = -1; sign <= 1; sign += 2) {
                    int row = builder.addRow(null, 0, infinity);
                    builder.addTerm(row, size, 1).addTerm(row, j, sign);
                }
            }
        }
        return builder.build();
    }

    private Status fail(String cause) {
        message = cause;
        return Status.ERROR;
    }

    private void abandonTree() {
        context.activeBound = context.lowestBound();
        context.open.clear();
        tree = null;
        focus = null;
        status = Status.MEMORY_LIMIT;
    }

    public SearchProgress progress() {
        return context;
    }

    public Status status() {
        return status;
    }

    /** Null unless the status is an error. */
    public String message() {
        return message;
    }

    /** Null if there is no solution. */
    public double[] bestValues() {
        return context.incumbent.values();
    }

    public List<ComponentStatistics> statistics() {
        List<ComponentStatistics> lines = new ArrayList<>();
        context.components.meters().forEach((name, meter) -> {
            if (meter.calls() > 0) {
                lines.add(new ComponentStatistics(name, meter.calls(), meter.seconds(), meter.found()));
            }
        });
        return List.copyOf(lines);
    }
}
