package dev.sorrel.lp.internal.barrier;

import dev.sorrel.lp.internal.cholesky.AdjacencyGraph;
import dev.sorrel.lp.internal.cholesky.WorkCounter;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Optional;

/**
 * Says which unknowns of the Newton system are eliminated before the factorization. The system has one for each column
 * and one for each row, numbered like the LP's variables. The primal form eliminates the columns, which leaves the
 * normal equations A Θ Aᵀ, and the dual form the rows, which leaves Aᵀ Θ A. A dense line would fill either, so it stays
 * in the system as an unknown.
 */
final class NewtonForm {
    private static final int LEAST_DENSE_LENGTH = 40;
    private static final double DENSE_OVER_MEAN = 8;

    final BarrierLp lp;
    final boolean isDual;

    /** The variable of each vertex of the {@link #graph}. */
    final int[] kept;

    /** The vertex of each variable, or -1 if it is eliminated. */
    final int[] vertexOf;

    /** The multiply-adds that form the matrix. */
    final long products;

    /** The entries of the dense lines. */
    final int directEntries;

    NewtonForm(BarrierLp lp, boolean isDual) {
        this.lp = lp;
        this.isDual = isDual;
        CompressedMatrix lines = isDual ? lp.byRow : lp.byColumn;
        int first = isDual ? lp.columns : 0;
        double longest = Math.max(LEAST_DENSE_LENGTH, DENSE_OVER_MEAN * lines.entries() / (lines.lines() + 1.0));
        vertexOf = new int[lp.total];
        IntArrayList found = new IntArrayList();
        long sum = 0;
        long dense = 0;
        for (int v = 0; v < lp.total; v++) {
            long length = linesOf(v).length(lineOf(v));
            if (v >= first && v < first + lines.lines() && length <= longest) {
                vertexOf[v] = -1;
                sum += length * (length + 1) / 2;
            } else {
                vertexOf[v] = found.size();
                found.add(v);
                dense += v >= first && v < first + lines.lines() ? length : 0;
            }
        }
        kept = found.toIntArray();
        products = sum + dense;
        directEntries = (int) dense;
    }

    /** The matrix in which a variable has its line. */
    CompressedMatrix linesOf(int variable) {
        return variable < lp.columns ? lp.byColumn : lp.byRow;
    }

    int lineOf(int variable) {
        return variable < lp.columns ? variable : variable - lp.columns;
    }

    /** What turns an index in a variable's line into a variable. */
    int offsetAcross(int variable) {
        return variable < lp.columns ? lp.columns : 0;
    }

    /** The pattern of what remains. Empty if it has more entries than given, or if the counter stopped. */
    Optional<AdjacencyGraph> graph(int mostEntries, WorkCounter counter) {
        int[] start = new int[kept.length + 1];
        int[] neighbours = new int[(int) Math.min(mostEntries, 2 * lp.size()) + kept.length];
        int[] seenBy = new int[lp.total];
        Arrays.fill(seenBy, -1);
        for (int vertex = 0; vertex < kept.length; vertex++) {
            if (start[vertex] > mostEntries || counter.isStopped()) {
                return Optional.empty();
            }
            if (start[vertex] + kept.length > neighbours.length) {
                neighbours = Arrays.copyOf(neighbours, (int) Math.min(mostEntries, 2L * start[vertex]) + kept.length);
            }
            start[vertex + 1] = listNeighbours(kept[vertex], neighbours, start[vertex], seenBy, counter);
        }
        return Optional.of(new AdjacencyGraph(start, neighbours));
    }

    private int listNeighbours(int variable, int[] neighbours, int from, int[] seenBy, WorkCounter counter) {
        CompressedMatrix own = linesOf(variable);
        CompressedMatrix across = own == lp.byRow ? lp.byColumn : lp.byRow;
        int[] acrossIndex = across.index();
        int offset = offsetAcross(variable);
        int ownOffset = lp.columns - offset;
        int next = from;
        long visited = 0;
        seenBy[variable] = variable;
        for (int k = own.start()[lineOf(variable)], end = own.start()[lineOf(variable) + 1]; k < end; k++) {
            int line = own.index()[k];
            if (vertexOf[offset + line] >= 0) {
                neighbours[next++] = vertexOf[offset + line];
                continue;
            }
            for (int q = across.start()[line], last = across.start()[line + 1]; q < last; q++) {
                int other = ownOffset + acrossIndex[q];
                if (seenBy[other] != variable) {
                    seenBy[other] = variable;
                    neighbours[next++] = vertexOf[other];
                }
            }
            visited += 3 + across.length(line);
        }
        counter.spend(10 + 2 * visited);
        return next;
    }
}
