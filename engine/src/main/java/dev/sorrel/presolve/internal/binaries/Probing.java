package dev.sorrel.presolve.internal.binaries;

import dev.sorrel.domain.internal.BinaryProbe;
import dev.sorrel.domain.internal.CliqueTable;
import dev.sorrel.domain.internal.Domain;
import dev.sorrel.domain.internal.RowLoader;
import dev.sorrel.internal.Sorting;
import dev.sorrel.presolve.internal.problem.Activity;
import dev.sorrel.presolve.internal.problem.Postsolve;
import dev.sorrel.presolve.internal.problem.SparseLine;
import dev.sorrel.presolve.internal.problem.WorkingProblem;
import dev.sorrel.presolve.internal.reduction.Aggregation;
import dev.sorrel.presolve.internal.reduction.Reduction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Probes binaries. Beyond the bounds that {@link BinaryProbe} tightens, a variable that both values fix is a function
 * of the binary, and a binary that one value fixes gives a conflict. Each success earns work for further probes.
 */
public final class Probing implements Reduction, BinaryProbe.Findings {
    private static final long STALL_WORK = 150_000;
    private static final long STALL_WORK_PER_ENTRY = 6;
    private static final long MOST_WORK = 150_000_000;
    private static final int MAX_IDLE_PROBES = 1000;

    private WorkingProblem problem;
    private Domain domain;
    private BinaryProbe probe;
    private List<Postsolve.Aggregated> equivalences;
    private boolean[] replaced;

    @Override
    public String name() {
        return "probing";
    }

    @Override
    public String settingDescription() {
        return "Tries both values of each binary";
    }

    @Override
    public boolean hasWorkBudget() {
        return true;
    }

    @Override
    public int apply(WorkingProblem target, long since) {
        problem = target;
        int[] order = candidates();
        if (order.length == 0 || problem.mustReturn()) {
            return 0;
        }
        problem.work.allow((long) (problem.effort.factor() * MOST_WORK));
        domain = load();
        probe = new BinaryProbe(domain);
        equivalences = new ArrayList<>();
        replaced = new boolean[problem.columnCount];
        long stallWork = (long) (problem.effort.factor() * (STALL_WORK + STALL_WORK_PER_ENTRY * problem.size()));
        long end = problem.work.spent() + stallWork;
        int idle = 0;
        for (int c = 0; c < order.length && !problem.mustReturn() && !domain.isEmpty(); c++) {
            int j = order[c];
            if (replaced[j] || domain.isFixed(j)) {
                continue;
            }
            int known = equivalences.size();
            if (probe.probe(j, this) || equivalences.size() > known) {
                end = Math.min(end + stallWork / 2, problem.work.spent() + 4 * stallWork);
                idle = 0;
            } else if (++idle >= MAX_IDLE_PROBES || problem.work.spent() > end) {
                break;
            }
        }
        if (domain.isEmpty()) {
            problem.declareInfeasible();
        }
        return problem.isInfeasible() ? 0 : applyFindings();
    }

    private Domain load() {
        double[] lower = new double[problem.columnCount];
        double[] upper = new double[problem.columnCount];
        boolean[] integral = new boolean[problem.columnCount];
        for (int j = 0; j < lower.length; j++) {
            lower[j] = problem.lower(j);
            upper[j] = problem.upper(j);
            integral[j] = problem.isInteger(j);
        }
        Domain loaded = new Domain(lower, upper, integral, problem.work.clock);
        for (int i = 0; i < problem.rowCount && !problem.mustReturn(); i++) {
            if (problem.hasRow(i)) {
                SparseLine row = problem.row(i);
                double error = problem.sideError(i);
                RowLoader.load(
                        loaded,
                        Arrays.copyOf(row.index, row.size),
                        Arrays.copyOf(row.value, row.size),
                        -problem.side(i, -1) - error,
                        problem.side(i, 1) + error);
            }
        }
        List<int[]> pairs = new ArrayList<>();
        problem.conflicts.addTo(pairs, problem);
        for (int[] pair : pairs) {
            loaded.cliques().add(pair);
        }
        return loaded;
    }

    /** The binaries that can force another variable, those that do so in most rows first. */
    private int[] candidates() {
        int[] score = new int[problem.columnCount];
        for (int i = 0; i < problem.rowCount && !problem.mustReturn(); i++) {
            if (problem.hasRow(i)) {
                scoreSide(i, 1, score);
                scoreSide(i, -1, score);
            }
        }
        int[] order = new int[problem.columnCount];
        double[] keys = new double[problem.columnCount];
        int count = 0;
        for (int j = 0; j < problem.columnCount; j++) {
            if (score[j] > 0) {
                keys[count] = -score[j];
                order[count++] = j;
            }
        }
        Sorting.byKey(order, keys, count);
        return Arrays.copyOf(order, count);
    }

    private void scoreSide(int i, int sign, int[] score) {
        if (!problem.hasSide(i, sign)) {
            return;
        }
        Activity least = problem.activity(i, sign);
        double idleRoom = least.infiniteTerms() > 0 ? 0 : problem.side(i, sign) - least.finite() - least.widestTerm();
        if (least.infiniteTerms() <= 1 && least.largest() > idleRoom) {
            SparseLine row = problem.row(i);
            for (int k = 0; k < row.size; k++) {
                if (problem.isBinary(row.index[k]) && Math.abs(row.value[k]) > idleRoom) {
                    score[row.index[k]]++;
                }
            }
        }
    }

    @Override
    public void implied(int binary, int code, double atZero, double atOne, boolean indirect) {
        int other = code >> 1;
        boolean fixedByBoth = atZero == -probe.reached(code ^ 1, 0) && atOne == -probe.reached(code ^ 1, 1);
        if (fixedByBoth
                && !replaced[other]
                && (problem.isInteger(other) || isOwnBound(code, atZero) && isOwnBound(code, atOne))) {
            double sign = (code & 1) == 0 ? 1 : -1;
            replaced[other] = true;
            equivalences.add(new Postsolve.Aggregated(other, binary, sign * (atOne - atZero), sign * atZero + 0.0));
        } else if (indirect && problem.isBinary(other) && problem.conflicts.count() < 2 * problem.size()) {
            problem.conflicts.add(CliqueTable.literal(binary, atOne > atZero), code ^ 1);
        }
    }

    /** A continuous value that propagation computed has round-off; one of the variable's own bounds has none. */
    private boolean isOwnBound(int code, double value) {
        double signed = (code & 1) == 0 ? value : -value;
        return signed == problem.lower(code >> 1) || signed == problem.upper(code >> 1);
    }

    private int applyFindings() {
        int found = 0;
        for (int j = 0; j < problem.columnCount; j++) {
            if (problem.hasColumn(j)
                    && (problem.isInteger(j) || domain.isFixed(j) && isOwnBound(2 * j, domain.lower(j)))) {
                found += problem.tighten(j, -1, domain.lower(j)) ? 1 : 0;
                found += problem.tighten(j, 1, domain.upper(j)) ? 1 : 0;
            }
        }
        for (Postsolve.Aggregated link : equivalences) {
            if (!problem.isInfeasible()
                    && !problem.work.isStopped()
                    && problem.hasColumn(link.kept())
                    && Aggregation.isSafe(problem, link.variable(), link.slope(), link.constant())
                    && Aggregation.apply(problem, link.variable(), link.kept(), link.slope(), link.constant(), 0)) {
                found++;
            }
        }
        return found;
    }
}
