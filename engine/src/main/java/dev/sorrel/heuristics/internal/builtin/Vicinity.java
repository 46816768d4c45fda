package dev.sorrel.heuristics.internal.builtin;

import dev.sorrel.heuristics.HeuristicContext;
import dev.sorrel.model.Model;
import dev.sorrel.model.SparseMatrix;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.Arrays;

/** Spreads out from a random variable through the rows that it shares with others, the short rows first. */
final class Vicinity {
    private Vicinity() {}

    /** By variable, a number that falls with the order in which it is reached. Half of those reached are above 0. */
    static double[] closeness(HeuristicContext context, double[] solution) {
        Model model = context.model();
        SparseMatrix rows = model.rows();
        SparseMatrix columns = model.columns();
        double[] closeness = new double[model.variableCount()];
        Arrays.fill(closeness, -closeness.length);
        boolean[] queued = new boolean[model.rowCount()];
        double[] distance = new double[model.rowCount()];
        IntHeapPriorityQueue queue = new IntHeapPriorityQueue((a, b) -> Double.compare(distance[a], distance[b]));
        int first = seed(context, solution);
        for (int k = columns.start(first); k < columns.end(first); k++) {
            queued[columns.index(k)] = true;
            distance[columns.index(k)] = rows.length(columns.index(k));
            queue.enqueue(columns.index(k));
        }
        double next = closeness.length / 2.0;
        while (!queue.isEmpty()) {
            int row = queue.dequeueInt();
            for (int entry = rows.start(row); entry < rows.end(row); entry++) {
                int j = rows.index(entry);
                if (closeness[j] > -closeness.length) {
                    continue;
                }
                closeness[j] = next--;
                // What the solution uses ties rows together more than what it leaves at zero.
                double toll = solution[j] != 0 ? 1 : 10;
                for (int k = columns.start(j); k < columns.end(j); k++) {
                    int other = columns.index(k);
                    if (!queued[other]) {
                        queued[other] = true;
                        distance[other] = distance[row]
                                + toll
                                        * rows.length(other)
                                        * (0.5 + context.random().nextDouble());
                        queue.enqueue(other);
                    }
                }
            }
        }
        context.spend(8L * rows.nonzeroCount() + 100L * model.rowCount());
        return closeness;
    }

    /** An integer that the solution uses, if a few draws find one. */
    private static int seed(HeuristicContext context, double[] solution) {
        int[] integers = context.integers();
        int seed = integers[context.random().nextInt(integers.length)];
        for (int draw = 0; draw < 200 && solution[seed] == 0; draw++) {
            seed = integers[context.random().nextInt(integers.length)];
        }
        return seed;
    }
}
