package dev.sorrel.constraints.internal;

import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Sos;
import dev.sorrel.model.SparseMatrix;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * An SOS2 that a convex piecewise-linear function does not need. Its members are the weights of the function's points:
 * one row fixes their sum, one holds the argument, and the values are their costs or stand in an equation for the
 * result. Moving any weights to the two neighbours around their argument then only lowers the function.
 */
final class ConvexSet {
    private static final int IN_THE_COSTS = -1;
    private static final double STRAIGHT = 1e-12;

    private final int[] members;
    private final double[] xs;
    private final double[] ys;
    private final int result;
    private int firstSegment;

    /** The result moves by the change in the weighted sum of {@code ys}. The {@code xs} ascend. */
    private ConvexSet(int[] members, double[] xs, double[] ys, int result) {
        this.members = members;
        this.xs = xs;
        this.ys = ys;
        this.result = result;
    }

    /** The coefficients of the members in one row. */
    private record Line(int row, double[] values) {}

    static Optional<ConvexSet> of(Model model, Sos set, DirectionLocks locks) {
        int[] members = IntStream.range(0, set.size()).map(set::variable).toArray();
        if (set.type() != 2 || members.length < 3) {
            return Optional.empty();
        }
        List<Line> lines = linesOf(model, members);
        Optional<Line> sum = lines.stream().filter(line -> isSum(model, line)).findFirst();
        if (sum.isEmpty() || lines.size() < 2 || lines.size() > 3) {
            return Optional.empty();
        }
        lines.remove(sum.get());
        double total = model.rowUpper(sum.get().row()) / sum.get().values()[0];
        for (int j : members) {
            if (model.isInteger(j) || model.lower(j) != 0 || model.upper(j) < total || locks.specialCount(j) > 1) {
                return Optional.empty();
            }
        }
        double[] costs = Arrays.stream(members)
                .mapToDouble(j -> model.sense().sign() * model.cost(j))
                .toArray();
        for (int k = 0; k < lines.size(); k++) {
            double[] xs = ascending(lines.get(k).values());
            if (xs.length > 0 && isConvex(xs, costs, 1)) {
                Optional<ConvexSet> found = lines.size() == 1
                        ? Optional.of(new ConvexSet(members, xs, costs, IN_THE_COSTS))
                        : withResult(model, members, xs, lines.get(1 - k), total, locks);
                if (found.isPresent()) {
                    return found;
                }
            }
        }
        return Optional.empty();
    }

    /** The rows in which the members stand; it gives up after the fourth. */
    private static List<Line> linesOf(Model model, int[] members) {
        IntArrayList rows = new IntArrayList();
        List<Line> lines = new ArrayList<>();
        SparseMatrix columns = model.columns();
        for (int m = 0; m < members.length; m++) {
            for (int k = columns.start(members[m]); k < columns.end(members[m]) && rows.size() <= 3; k++) {
                if (!rows.contains(columns.index(k))) {
                    rows.add(columns.index(k));
                    lines.add(new Line(columns.index(k), new double[members.length]));
                }
                lines.get(rows.indexOf(columns.index(k))).values()[m] = columns.value(k);
            }
        }
        return lines;
    }

    private static boolean isSum(Model model, Line line) {
        double first = line.values()[0];
        return model.rows().length(line.row()) == line.values().length
                && model.rowLower(line.row()) == model.rowUpper(line.row())
                && model.rowUpper(line.row()) / first > 0
                && Arrays.stream(line.values()).allMatch(value -> value == first);
    }

    /** The values or their negations, whichever rise strictly; empty if neither do. */
    private static double[] ascending(double[] values) {
        double sign = Math.signum(values[1] - values[0]);
        return IntStream.range(1, values.length).allMatch(k -> sign * (values[k] - values[k - 1]) > 0)
                ? Arrays.stream(values).map(value -> sign * value).toArray()
                : new double[0];
    }

    private static boolean isConvex(double[] xs, double[] ys, double sign) {
        for (int k = 2; k < xs.length; k++) {
            double before = sign * (ys[k - 1] - ys[k - 2]) / (xs[k - 1] - xs[k - 2]);
            double after = sign * (ys[k] - ys[k - 1]) / (xs[k] - xs[k - 1]);
            if (after < before - STRAIGHT * Math.abs(before)) {
                return false;
            }
        }
        return true;
    }

    /** The line must be an equation for one other variable, which nothing keeps from moving to the function. */
    private static Optional<ConvexSet> withResult(
            Model model, int[] members, double[] xs, Line line, double total, DirectionLocks locks) {
        SparseMatrix rows = model.rows();
        int row = line.row();
        long own = Arrays.stream(line.values()).filter(value -> value != 0).count();
        if (model.rowLower(row) != model.rowUpper(row) || rows.length(row) != own + 1) {
            return Optional.empty();
        }
        int[] sorted = Arrays.stream(members).sorted().toArray();
        int position = IntStream.range(rows.start(row), rows.end(row))
                .filter(k -> Arrays.binarySearch(sorted, rows.index(k)) < 0)
                .findFirst()
                .orElseThrow();
        int result = rows.index(position);
        double[] ys = Arrays.stream(line.values())
                .map(value -> -value / rows.value(position))
                .toArray();
        double base = model.rowUpper(row) / rows.value(position);
        for (double sign : new double[] {1, -1}) {
            double floor = sign * base
                    + total * Arrays.stream(ys).map(y -> sign * y).min().orElseThrow();
            double ownBound = sign > 0 ? model.lower(result) : -model.upper(result);
            // The one lock is that of the equation itself.
            if (!model.isInteger(result)
                    && locks.count(result, -sign) == 1
                    && ownBound <= floor
                    && isConvex(xs, ys, sign)) {
                return Optional.of(new ConvexSet(members, xs, ys, result));
            }
        }
        return Optional.empty();
    }

    /**
     * Rewrites the function with a bounded variable for each segment, which leaves the LP one row in place of two. All
     * weight stays on the first point, and a segment moves some from its left end to its right.
     */
    void addSegments(Model model, ModelBuilder builder, String prefix) {
        List<Line> lines = linesOf(model, members);
        Line sum = lines.stream().filter(line -> isSum(model, line)).findFirst().orElseThrow();
        double weight = model.rowUpper(sum.row()) / sum.values()[0];
        builder.setLower(members[0], weight).setUpper(members[0], weight);
        firstSegment = builder.variableCount();
        for (int k = 1; k < members.length; k++) {
            builder.setUpper(members[k], 0);
            double cost = model.cost(members[k]) - model.cost(members[k - 1]);
            int segment = builder.addVariable(prefix + "c" + builder.variableCount(), 0, weight, cost, false);
            for (Line line : lines) {
                builder.addTerm(line.row(), segment, line.values()[k] - line.values()[k - 1]);
            }
        }
    }

    /** Turns a point's weights into segments. */
    void toSegments(double[] point) {
        double beyond = 0;
        for (int k = members.length - 1; k > 0; k--) {
            beyond += point[members[k]];
            point[firstSegment + k - 1] = beyond;
            point[members[k]] = 0;
        }
        point[members[0]] += beyond;
    }

    /** The reverse. Segments that are not filled in order give negative weights, which {@link #repair} removes. */
    void toWeights(double[] point) {
        for (int k = 1; k < members.length; k++) {
            point[members[k - 1]] -= point[firstSegment + k - 1];
            point[members[k]] += point[firstSegment + k - 1];
        }
    }

    /** Moves the weights to the two points around their argument, and the result with them. */
    void repair(double[] point) {
        double total = 0;
        double moment = 0;
        double before = 0;
        int first = members.length;
        int last = -1;
        for (int k = 0; k < members.length; k++) {
            double weight = point[members[k]];
            total += weight;
            moment += weight * (xs[k] - xs[0]);
            before += weight * ys[k];
            first = weight != 0 ? Math.min(first, k) : first;
            last = weight != 0 ? k : last;
        }
        if (last - first <= 1) {
            return;
        }
        int left = 0;
        while (left + 2 < members.length && total * (xs[left + 1] - xs[0]) < moment) {
            left++;
        }
        double right = (moment - total * (xs[left] - xs[0])) / (xs[left + 1] - xs[left]);
        for (int member : members) {
            point[member] = 0;
        }
        point[members[left]] = total - right;
        point[members[left + 1]] = right;
        if (result != IN_THE_COSTS) {
            point[result] += (total - right) * ys[left] + right * ys[left + 1] - before;
        }
    }
}
