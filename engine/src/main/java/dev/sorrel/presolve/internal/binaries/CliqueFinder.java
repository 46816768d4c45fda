package dev.sorrel.presolve.internal.binaries;

import dev.sorrel.domain.internal.CliqueTable;
import dev.sorrel.presolve.internal.problem.Activity;
import dev.sorrel.presolve.internal.problem.SparseLine;
import dev.sorrel.presolve.internal.problem.WorkingProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Reads cliques off rows: two literals conflict if their weights together exceed the room that the row has above its
 * least activity. The heaviest literals form one clique, and each lighter one forms another with some of them.
 */
public final class CliqueFinder {
    /** Caps the literals in a row's further cliques, for each of its entries, to stay linear. */
    private static final int EXTRA_LITERALS = 8;

    private final WorkingProblem problem;
    private final List<int[]> cliques = new ArrayList<>();

    private CliqueFinder(WorkingProblem problem) {
        this.problem = problem;
    }

    /** The cliques of the rows, then the conflicts from probing. Fewer, if presolve is stopped meanwhile. */
    static List<int[]> find(WorkingProblem problem) {
        List<int[]> cliques = ofRows(problem);
        if (!problem.work.isStopped()) {
            problem.conflicts.addTo(cliques, problem);
        }
        return cliques;
    }

    public static List<int[]> ofRows(WorkingProblem problem) {
        CliqueFinder finder = new CliqueFinder(problem);
        for (int i = 0; i < problem.rowCount && !problem.work.isStopped(); i++) {
            if (problem.hasRow(i)) {
                finder.read(i, 1);
                finder.read(i, -1);
            }
        }

        return finder.cliques;
    }

    private void read(int i, int sign) {
        if (!problem.hasSide(i, sign)) {
            return;
        }
        Activity least = problem.activity(i, sign);
        double side = problem.side(i, sign);
        double room = side - least.min() + least.tolerance(side);
        if (2 * least.largest() <= room) {
            return;
        }
        SparseLine row = problem.row(i);
        int[] literals = new int[row.size];
        double[] weights = new double[row.size];
        int count = 0;
        boolean sorted = true;
        for (int k = 0; k < row.size; k++) {
            double weight = Math.abs(row.value[k]);
            if (problem.isBinary(row.index[k]) && weight + least.largest() > room) {
                sorted &= count == 0 || weights[count - 1] >= weight;
                literals[count] = CliqueTable.literal(row.index[k], sign * row.value[k] > 0);
                weights[count++] = weight;
            }
        }
        if (count >= 2) {
            if (!sorted) {
                sortHeaviestFirst(literals, weights, count);
            }
            extract(literals, weights, count, room);
        }
    }

    private static void sortHeaviestFirst(int[] literals, double[] weights, int count) {
        Weighted[] entries = new Weighted[count];
        for (int k = 0; k < count; k++) {
            entries[k] = new Weighted(literals[k], weights[k]);
        }
        Arrays.sort(entries);
        for (int k = 0; k < count; k++) {
            literals[k] = entries[k].literal();
            weights[k] = entries[k].weight();
        }
    }

    private void extract(int[] literals, double[] weights, int count, double room) {
        int size = 1;
        while (size < count && weights[size - 1] + weights[size] > room) {
            size++;
        }
        if (size < 2) {
            return;
        }
        add(literals, size - 1, literals[size - 1]);
        long budget = (long) EXTRA_LITERALS * count;
        int partners = size - 1;
        for (int k = size; k < count && budget > 0; k++) {
            while (partners > 0 && weights[partners - 1] + weights[k] <= room) {
                partners--;
            }
            if (partners == 0) {
                return;
            }
            add(literals, partners, literals[k]);
            budget -= partners + 1;
        }
    }

    private void add(int[] literals, int prefix, int last) {
        int[] clique = Arrays.copyOf(literals, prefix + 1);
        clique[prefix] = last;
        for (int k = 0; k < prefix; k++) {
            if (clique[k] > clique[k + 1]) {
                Arrays.sort(clique);
                break;
            }
        }
        problem.work.spend(clique.length);
        cliques.add(clique);
    }

    private record Weighted(int literal, double weight) implements Comparable<Weighted> {
        @Override
        public int compareTo(Weighted other) {
            return Double.compare(other.weight, weight);
        }
    }
}
