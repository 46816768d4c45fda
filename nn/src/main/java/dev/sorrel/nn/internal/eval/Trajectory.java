package dev.sorrel.nn.internal.eval;

import dev.sorrel.Hint;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * A solve's bounds and effort against its counted work, as plain data. Objective values are minimised, and infinite
 * where there is none.
 *
 * @param integral the primal-dual integral (Berthold, Operations Research Letters 41, 2013): the gap summed over the
 *     work
 * @param boundRate how far the dual bound rose while the tree's latest work grew by the factor e; 0 if that is unknown
 * @param graphWork an estimate of a network's decision on the last tree's problem, in the same units
 * @param parts by name, what each part of the solver did
 */
public record Trajectory(
        long work,
        double primal,
        double dual,
        double integral,
        double boundRate,
        long graphWork,
        Map<String, Spent> parts,
        List<Hint> hints)
        implements Serializable {
    public static final Trajectory UNKNOWN =
            new Trajectory(0, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 0, 0, 0, Map.of(), List.of());

    /** A part's share of the time, and how many reductions, cuts or solutions it found. */
    public record Spent(double share, double found) implements Serializable {}

    public Trajectory withoutHints() {
        return new Trajectory(work, primal, dual, integral, boundRate, graphWork, parts, List.of());
    }

    /** From 0 to 1, which it is without a solution or a bound. */
    public static double gap(double primal, double dual) {
        double distance = primal - dual;
        return distance <= 0
                ? 0
                : Double.isFinite(distance) ? Math.min(1, distance / Math.max(Math.abs(primal), Math.abs(dual))) : 1;
    }
}
