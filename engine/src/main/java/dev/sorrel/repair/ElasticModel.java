package dev.sorrel.repair;

import dev.sorrel.Result;
import dev.sorrel.Solver;
import dev.sorrel.duals.internal.WarmLp;
import dev.sorrel.model.Expression;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Objective;
import dev.sorrel.model.SparseMatrix;
import dev.sorrel.model.Variable;
import dev.sorrel.repair.Change.Kind;
import dev.sorrel.search.SearchListener;
import dev.sorrel.search.SearchProgress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** A model with a slack for each side that may move, and their weighted sum as an objective before its own. */
final class ElasticModel {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** A smaller slack is round-off, and well within the solver's tolerance. */
    private static final double NO_CHANGE = 1e-9;

    /** A side that may move: down if {@code direction} is -1, and up if it is 1. */
    private record Slack(Kind kind, int index, double side, double direction, double cost, Variable variable) {}

    private final Model model;
    private final ModelBuilder builder;
    private final List<CostRule> rules;
    private final BitSet matched = new BitSet();
    private final List<Slack> slacks = new ArrayList<>();
    private Optional<double[]> incumbent = Optional.empty();

    ElasticModel(Model model, List<CostRule> rules) {
        this.model = model;
        this.rules = rules;
        builder = model.toBuilder();
        for (int i = 0; i < model.rowCount(); i++) {
            relaxRow(i, costOf(Kind.ROW, model.rowName(i)));
        }
        for (int j = 0; j < model.variableCount(); j++) {
            relaxBounds(j, costOf(Kind.BOUND, model.variableName(j)));
        }
        int idle = matched.nextClearBit(0);
        if (idle < rules.size()) {
            CostRule rule = rules.get(idle);
            String kinds = !rule.coversBounds() ? "row" : rule.coversRows() ? "row or variable" : "variable";
            throw new IllegalArgumentException("the pattern '" + rule.pattern() + "' matches no " + kinds
                    + "; it must match whole names, with * for any text and ? for one character");
        }
    }

    private double costOf(Kind kind, String name) {
        double cost = kind == Kind.ROW ? 1 : INFINITY;
        for (int k = 0; k < rules.size(); k++) {
            CostRule rule = rules.get(k);
            if ((kind == Kind.ROW ? rule.coversRows() : rule.coversBounds()) && rule.matches(name)) {
                matched.set(k);
                cost = rule.cost();
            }
        }
        return cost;
    }

    private void relaxRow(int row, double cost) {
        if (cost == INFINITY) {
            return;
        }
        int upperRow = row;
        if (model.rowLower(row) > model.rowUpper(row)) {
            // Sides that cross must each move on their own.
            builder.setRowUpper(row, INFINITY);
            upperRow = builder.addRow(null, -INFINITY, model.rowUpper(row));
            SparseMatrix rows = model.rows();
            for (int k = rows.start(row); k < rows.end(row); k++) {
                builder.addTerm(upperRow, rows.index(k), rows.value(k));
            }
        }
        addSlack(row, Kind.ROW, row, model.rowLower(row), -1, cost);
        addSlack(upperRow, Kind.ROW, row, model.rowUpper(row), 1, cost);
    }

    private void relaxBounds(int variable, double cost) {

        if (cost == INFINITY || model.isBinary(variable) || model.isSemi(variable)) {
            return;
        }
        if (Double.isFinite(model.lower(variable))) {
            int row = builder.addRow(null, model.lower(variable), INFINITY);
            builder.addTerm(row, variable, 1).setLower(variable, -INFINITY);
            addSlack(row, Kind.BOUND, variable, model.lower(variable), -1, cost);
        }
        if (Double.isFinite(model.upper(variable))) {
            int row = builder.addRow(null, -INFINITY, model.upper(variable));
            builder.addTerm(row, variable, 1).setUpper(variable, INFINITY);
            addSlack(row, Kind.BOUND, variable, model.upper(variable), 1, cost);
        }
    }

    private void addSlack(int row, Kind kind, int index, double side, double direction, double cost) {
        if (Double.isFinite(side)) {
            Variable slack = builder.continuous("#slack" + slacks.size());
            builder.addTerm(row, slack.index(), -direction);
            slacks.add(new Slack(kind, index, side, direction, cost, slack));
        }
    }

    Repair solve(Solver solver, BooleanSupplier cancelled) {
        // An unbounded objective leaves the result without a solution, but the least violation has been found by then.
        Result result = solver.withListener(new SearchListener() {
                    @Override
                    public void incumbentChanged(double[] values, SearchProgress progress) {
                        incumbent = Optional.of(values);
                    }
                })
                .solve(builder.objectives(objectives()).build(), cancelled);
        Optional<double[]> point = result.values().or(() -> incumbent);
        Optional<double[]> plan = point.map(values -> Arrays.copyOf(values, model.variableCount()));
        double[] activities = plan.isPresent() ? WarmLp.activities(model, plan.get()) : new double[0];
        List<Change> changes = new ArrayList<>();
        double violation = 0;
        for (Slack slack : plan.isPresent() ? slacks : List.<Slack>of()) {
            boolean isRow = slack.kind() == Kind.ROW;
            double reached = isRow ? activities[slack.index()] : plan.get()[slack.index()];
            double excess = slack.direction() * (reached - slack.side());
            if (Math.min(excess, point.get()[slack.variable().index()]) > NO_CHANGE) {
                String name = isRow ? model.rowName(slack.index()) : model.variableName(slack.index());
                changes.add(new Change(slack.kind(), slack.index(), name, slack.side(), reached));
                violation += slack.cost() * excess;
            }
        }
        return new Repair(model, result.status(), result.message(), plan, changes, violation);
    }

    private Objective[] objectives() {
        Expression violation = Expression.sum(slacks, slack -> slack.variable().times(slack.cost()));
        List<Objective> all = new ArrayList<>();
        all.add(Objective.of("violation", violation)
                .withPriority(Integer.MAX_VALUE)
                .withWeight(model.sense().sign()));
        for (Objective each : model.objectives()) {
            all.add(each.withPriority(Math.min(each.priority(), Integer.MAX_VALUE - 1)));
        }
        if (all.size() == 1) {
            Expression costs = Expression.sum(
                    model.variableCount(), j -> builder.getVariable(j).times(model.cost(j)));
            all.add(Objective.of("objective", costs.plus(model.offset())));
        }
        return all.toArray(Objective[]::new);
    }
}
