package dev.sorrel.cuts.internal.builtin;

import dev.sorrel.cuts.SeparatorContext;
import dev.sorrel.model.Model;
import dev.sorrel.model.SparseMatrix;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The rows of a model that can be read as nodes of a network: once scaled, inflow less outflow is at least a demand.
 * Every entry of such a row is an arc. A variable that leaves one node as it enters another joins the two; any other
 * arc leads from or to the outside, which only weakens the reading.
 */
final class FlowNetwork {
    static final int OUTSIDE = -1;

    /** A flow of {@code rate * (variable - base)}, which is never negative. */
    record Arc(int variable, double rate, double base, int tail, int head) {}

    private record Orientations(List<FlowNetwork> networks) {}

    final List<Arc> arcs = new ArrayList<>();
    final int[] row;

    /** What each node's row is multiplied by. */
    final double[] scale;

    /** The least net inflow of each node; minus infinity if there is none. */
    final double[] demand;

    final int[][] entering;
    final int[][] leaving;

    private FlowNetwork(Model model, int[] rows, double[] scales, int[][] ends) {
        row = rows;
        scale = scales;
        demand = new double[rows.length];
        SparseMatrix matrix = model.rows();
        for (int node = 0; node < rows.length; node++) {
            demand[node] = scale[node] * (scale[node] > 0 ? model.rowLower(rows[node]) : model.rowUpper(rows[node]));
            for (int k = matrix.start(rows[node]); k < matrix.end(rows[node]); k++) {
                int j = matrix.index(k);
                double rate = scale[node] * matrix.value(k);
                demand[node] -= rate * model.lower(j);
                int other = ends[0][j] == node ? ends[1][j] : ends[1][j] == node ? ends[0][j] : OUTSIDE;
                if (rate > 0) {
                    arcs.add(new Arc(j, rate, model.lower(j), other, node));
                } else if (other == OUTSIDE) {
                    arcs.add(new Arc(j, -rate, model.lower(j), node, OUTSIDE));
                }
            }
        }
        entering = index(true);
        leaving = index(false);
    }

    private int[][] index(boolean byHead) {
        int[] counts = new int[row.length];
        for (Arc arc : arcs) {
            int node = byHead ? arc.head() : arc.tail();
            if (node != OUTSIDE) {
                counts[node]++;
            }
        }
        int[][] lists = new int[row.length][];
        for (int node = 0; node < row.length; node++) {
            lists[node] = new int[counts[node]];
        }
        for (int a = 0; a < arcs.size(); a++) {
            int node = byHead ? arcs.get(a).head() : arcs.get(a).tail();
            if (node != OUTSIDE) {
                lists[node][--counts[node]] = a;
            }
        }
        return lists;
    }

    /**
     * The network in both orientations, since nothing in a model says which way its flows run; none if it has no
     * switched arc.
     */
    static List<FlowNetwork> of(SeparatorContext context) {
        return context.shared(Orientations.class, () -> new Orientations(find(context)))
                .networks();
    }

    private static List<FlowNetwork> find(SeparatorContext context) {
        Finder finder = new Finder(context);
        if (!finder.run()) {
            return List.of();
        }
        double[] scales = finder.scales.toDoubleArray();
        double[] reversed = scales.clone();
        for (int node = 0; node < scales.length; node++) {
            reversed[node] = -scales[node];
        }
        int[] rows = finder.rows.toIntArray();
        return List.of(
                new FlowNetwork(context.model(), rows, scales, finder.ends),
                new FlowNetwork(context.model(), rows, reversed, finder.ends));
    }

    /** Grows the network from row to row along shared flow variables, equations first. */
    private static final class Finder {
        private final SeparatorContext context;
        private final Model model;
        private final IntArrayList rows = new IntArrayList();
        private final DoubleArrayList scales = new DoubleArrayList();
        private final int[] nodeOfRow;
        private final boolean[] eligible;

        /** The two nodes that a variable joins, or outside for both. */
        private final int[][] ends;

        Finder(SeparatorContext context) {
            this.context = context;
            model = context.model();
            nodeOfRow = new int[model.rowCount()];
            eligible = new boolean[model.rowCount()];
            ends = new int[2][model.variableCount()];
            Arrays.fill(nodeOfRow, OUTSIDE);
            Arrays.fill(ends[0], OUTSIDE);
            Arrays.fill(ends[1], OUTSIDE);
        }

        boolean run() {
            SparseMatrix matrix = model.rows();
            boolean[] switched = new boolean[model.rowCount()];
            for (int i = 0; i < eligible.length; i++) {
                eligible[i] = !context.variableBounds().isBoundRow(i);
                for (int k = matrix.start(i); k < matrix.end(i); k++) {
                    eligible[i] &= Math.abs(model.lower(matrix.index(k))) < 1e7;
                    switched[i] |= context.variableBounds().has(matrix.index(k), true);
                }
            }
            for (int pass = 0; pass < 2; pass++) {
                for (int i = 0; i < eligible.length && !context.isStopped(); i++) {
                    if (eligible[i] && switched[i] && nodeOfRow[i] == OUTSIDE && isEquation(i) == (pass == 0)) {
                        int first = rows.size();
                        addNode(i, 1);
                        for (int node = first; node < rows.size(); node++) {
                            join(node);
                        }
                    }
                }
            }
            return !rows.isEmpty();
        }

        private boolean isEquation(int i) {
            return model.rowLower(i) == model.rowUpper(i);
        }

        private void addNode(int i, double scale) {
            nodeOfRow[i] = rows.size();
            rows.add(i);
            scales.add(scale);
        }

        private void join(int node) {
            SparseMatrix matrix = model.rows();
            SparseMatrix columns = model.columns();
            int i = rows.getInt(node);
            for (int k = matrix.start(i); k < matrix.end(i); k++) {
                int j = matrix.index(k);
                int entry = model.isBinary(j) || ends[0][j] != OUTSIDE ? -1 : otherEnd(j, i);
                if (entry < 0) {
                    continue;
                }
                int other = columns.index(entry);
                double wanted = -scales.getDouble(node) * matrix.value(k) / columns.value(entry);
                if (nodeOfRow[other] == OUTSIDE && Math.abs(wanted) > 1e-4 && Math.abs(wanted) < 1e4) {
                    addNode(other, wanted);
                }
                if (nodeOfRow[other] != OUTSIDE
                        && Math.abs(scales.getDouble(nodeOfRow[other]) - wanted) <= 1e-15 * Math.abs(wanted)) {
                    ends[0][j] = node;
                    ends[1][j] = nodeOfRow[other];
                }
            }
        }

        /** The variable's entry in the one other equation that it is in, or else in its one other row; or -1. */
        private int otherEnd(int j, int i) {
            SparseMatrix columns = model.columns();
            int[] counts = new int[2];
            int[] entries = new int[2];
            context.spend(5L * columns.length(j));
            for (int k = columns.start(j); k < columns.end(j) && counts[0] < 2; k++) {
                if (columns.index(k) != i && eligible[columns.index(k)]) {
                    int kind = isEquation(columns.index(k)) ? 0 : 1;
                    counts[kind]++;
                    entries[kind] = k;
                }
            }
            return counts[0] == 1 ? entries[0] : counts[0] == 0 && counts[1] == 1 ? entries[1] : -1;
        }
    }
}
