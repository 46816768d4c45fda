package dev.sorrel.presolve.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Tries both values of a binary and propagates each (Savelsbergh, 1994). A value that fails fixes the binary. A bound
 * that both values give holds anyway. An integer that both values fix is a function of the binary. A binary that one
 * value fixes gives a conflict for the clique table.
 */
final class Probing implements Reduction {
    private static final int MAX_IDLE_PROBES = 200;
    private static final long PATIENCE = 20_000;
    private static final long PATIENCE_PER_ENTRY = 1;

    private Problem problem;
    private Propagator propagator;
    private List<Postsolve.Aggregated> equivalences;
    private boolean[] replaced;
    // What the value 0 gave, valid where probedBy names the binary in hand.
    private int[] probedBy;
    private double[] lowerAtZero;
    private double[] upperAtZero;

    @Override
    public String name() {
        return "presolve/probing";
    }

    @Override
    public int apply(Problem target, long since) {
        problem = target;
        long[] order = candidates();
        if (order.length == 0 || problem.isHalted()) {
            return 0;
        }
        propagator = new Propagator(problem);
        equivalences = new ArrayList<>();
        replaced = new boolean[problem.columnCount];
        probedBy = new int[problem.columnCount];
        Arrays.fill(probedBy, -1);
        lowerAtZero = new double[problem.columnCount];
        upperAtZero = new double[problem.columnCount];
        long patience = PATIENCE + PATIENCE_PER_ENTRY * problem.size();
        long lastSuccess = problem.effort.spent();
        int idle = 0;
        for (int c = 0; c < order.length && !problem.isHalted(); c++) {
            int j = (int) order[c];
            if (replaced[j] || propagator.lower[j] == propagator.upper[j]) {
                continue;
            }
            if (probe(j)) {
                lastSuccess = problem.effort.spent();
                idle = 0;
            } else if (++idle >= MAX_IDLE_PROBES || problem.effort.spent() - lastSuccess > patience) {
                break;
            }
        }
        return problem.isInfeasible() ? 0 : applyFindings();
    }

    /** The binaries that can force another variable, in the low halves, those that force in most rows first. */
    private long[] candidates() {
        int[] score = new int[problem.columnCount];
        for (int i = 0; i < problem.rowCount && !problem.isHalted(); i++) {
            if (problem.hasRow(i)) {
                scoreSide(i, 1, score);
                scoreSide(i, -1, score);
            }
        }
        long[] order = new long[problem.columnCount];
        int count = 0;
        for (int j = 0; j < problem.columnCount; j++) {
            if (score[j] > 0) {
                order[count++] = (long) -score[j] << 32 | j;
            }
        }
        Arrays.sort(order, 0, count);
        return Arrays.copyOf(order, count);
    }

    private void scoreSide(int i, int sign, int[] score) {
        if (!problem.hasSide(i, sign)) {
            return;
        }
        Activity least = problem.activity(i, sign);
        double idleRoom = least.unbounded() > 0 ? 0 : problem.side(i, sign) - least.finite() - least.reach();
        if (least.unbounded() <= 1 && least.largest() > idleRoom) {
            Line row = problem.row(i);
            for (int k = 0; k < row.size; k++) {
                if (problem.isBinary(row.index[k]) && Math.abs(row.value[k]) > idleRoom) {
                    score[row.index[k]]++;
                }
            }
        }
    }

    /** Tells whether it found more than conflicts. */
    private boolean probe(int j) {
        if (!propagator.assume(j, 0, 0)) {
            propagator.undo();
            return keep(j, 1, 1);
        }
        for (int t = 1; t < propagator.changeCount(); t++) {
            int other = propagator.changedVariable(t);
            probedBy[other] = j;
            lowerAtZero[other] = propagator.lower[other];
            upperAtZero[other] = propagator.upper[other];
        }
        recordConflicts(CliqueTable.literal(j, false));
        propagator.undo();
        if (!propagator.assume(j, 1, 1)) {
            propagator.undo();
            return keep(j, 0, 0);
        }
        recordConflicts(CliqueTable.literal(j, true));
        int known = equivalences.size();
        List<Range> common = compareOutcomes(j);
        propagator.undo();
        boolean found = equivalences.size() > known;
        for (Range range : common) {
            found |= keep(range.variable(), range.lower(), range.upper());
        }
        return found;
    }

    private List<Range> compareOutcomes(int j) {
        List<Range> common = new ArrayList<>();
        for (int t = 1; t < propagator.changeCount(); t++) {
            int other = propagator.changedVariable(t);
            if (probedBy[other] != j || !problem.isInteger(other)) {
                continue;
            }
            probedBy[other] = -1;
            double min = propagator.lower[other];
            double max = propagator.upper[other];
            double atZero = lowerAtZero[other];
            if (min == max && atZero == upperAtZero[other] && min != atZero && !replaced[other]) {
                replaced[other] = true;
                equivalences.add(new Postsolve.Aggregated(other, j, min - atZero, atZero));
            }
            common.add(new Range(other, Math.min(min, atZero), Math.max(max, upperAtZero[other])));
        }
        return common;
    }

    /** Skips what the binary's own rows imply, which the table reads off those rows. */
    private void recordConflicts(int literal) {
        for (int t = propagator.directCount(); t < propagator.changeCount(); t++) {
            int other = propagator.changedVariable(t);
            if (problem.isBinary(other) && problem.conflicts.count() < problem.size()) {
                problem.conflicts.add(literal, CliqueTable.literal(other, propagator.upper[other] == 0));
            }
        }
    }

    private boolean keep(int j, double min, double max) {
        boolean tighter = min > propagator.lower[j] || max < propagator.upper[j];
        if (tighter && !propagator.assume(j, min, max)) {
            problem.declareInfeasible();
        }
        propagator.commit();
        return tighter;
    }

    private int applyFindings() {
        int found = 0;
        for (int j = 0; j < problem.columnCount; j++) {
            if (problem.hasColumn(j) && problem.isInteger(j)) {
                found += problem.tighten(j, -1, propagator.lower[j]) ? 1 : 0;
                found += problem.tighten(j, 1, propagator.upper[j]) ? 1 : 0;
            }
        }
        for (Postsolve.Aggregated link : equivalences) {
            if (!problem.isInfeasible()
                    && !problem.effort.isStopped()
                    && problem.hasColumn(link.kept())
                    && Aggregation.isSafe(problem, link.variable(), link.slope(), link.constant())
                    && Aggregation.apply(problem, link.variable(), link.kept(), link.slope(), link.constant(), 0)) {
                found++;
            }
        }
        return found;
    }

    private record Range(int variable, double lower, double upper) {}
}
