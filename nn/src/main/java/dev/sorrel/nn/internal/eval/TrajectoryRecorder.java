package dev.sorrel.nn.internal.eval;

import dev.sorrel.ComponentStatistics;
import dev.sorrel.Result;
import dev.sorrel.model.Model;
import dev.sorrel.search.Node;
import dev.sorrel.search.Problem;
import dev.sorrel.search.SearchListener;
import dev.sorrel.search.SearchProgress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Follows a solve's bounds against its counted work. */
final class TrajectoryRecorder implements SearchListener {
    /** The rate of the bound is measured since the solve had done this share of its work. */
    private static final double RECENT = 0.15;

    private static final double LEAST_GROWTH = 1.5;
    private static final double SPACING = 1.05;

    private static final long WORK_PER_GRAPH_NODE = 500;
    private static final long WORK_PER_EDGE = 12;

    private record Point(long work, double dual) {}

    private final List<Point> tree = new ArrayList<>();
    private double sign;
    private double gap = 1;
    private double integral;
    private long work;
    private long graphWork;

    @Override
    public void started(Model model) {
        sign = model.sense().sign();
    }

    @Override
    public void rootLpSolved(Problem problem, SearchProgress progress) {
        advance(progress);
    }

    @Override
    public void treeStarted(Problem problem) {
        Model model = problem.model();
        graphWork = WORK_PER_GRAPH_NODE * (model.variableCount() + model.rowCount())
                + WORK_PER_EDGE * model.rows().nonzeroCount();
    }

    @Override
    public void solutionFound(String source, SearchProgress progress) {
        advance(progress);
    }

    @Override
    public void nodeClosed(Node node, SearchProgress progress) {
        advance(progress);
        if (tree.isEmpty() || work > SPACING * tree.get(tree.size() - 1).work()) {
            tree.add(new Point(work, sign * progress.dualBound()));
        }
    }

    private void advance(SearchProgress progress) {
        advanceTo(progress.work());
        gap = Trajectory.gap(sign * progress.primalBound(), sign * progress.dualBound());
    }

    private void advanceTo(long now) {
        integral += gap * Math.max(0, now - work);
        work = Math.max(work, now);
    }

    Trajectory trajectory(Result result, boolean withHints) {
        advanceTo(result.workers().get(0).busyWork());
        double primal =
                result.objective().isPresent() ? sign * result.objective().getAsDouble() : Double.POSITIVE_INFINITY;
        double dual = result.bound().isPresent() ? sign * result.bound().getAsDouble() : Double.NEGATIVE_INFINITY;
        Map<String, Trajectory.Spent> parts = new TreeMap<>();
        for (ComponentStatistics part : result.statistics()) {
            parts.put(
                    part.name(), new Trajectory.Spent(part.seconds() / Math.max(1e-9, result.seconds()), part.found()));
        }
        return new Trajectory(
                Math.max(1, work),
                primal,
                dual,
                integral,
                boundRate(dual),
                graphWork,
                parts,
                withHints ? result.hints() : List.of());
    }

    private double boundRate(double dual) {
        for (Point point : tree) {
            if (point.work() >= RECENT * work && point.work() > 0) {
                double growth = (double) work / point.work();
                double boundRate = (dual - point.dual()) / Math.log(growth);
                return growth >= LEAST_GROWTH && Double.isFinite(boundRate) ? Math.max(0, boundRate) : 0;
            }
        }
        return 0;
    }
}
