package dev.sorrel.lp.internal.barrier;

import dev.sorrel.lp.internal.cholesky.EliminationTree;
import dev.sorrel.lp.internal.cholesky.SymmetricMatrix;
import java.util.Arrays;

/**
 * What remains of the Newton matrix [D Aᵀ; A D] once a {@link NewtonForm} has eliminated some unknowns. It is never
 * stored: each column is summed straight into the factor. Kept unknowns are numbered in the factor's order.
 */
final class ReducedMatrix implements SymmetricMatrix {
    /** Keeps a pivot that cancels just above the round-off in it. Refinement makes up for the change. */
    private static final double DIAGONAL_BOOST = 1 + 1e-14;

    /** The variable of each kept unknown. */
    final int[] kept;

    /** The variable of each eliminated unknown. */
    final int[] eliminated;

    /** For each eliminated unknown, its entries at the kept ones, ascending. */
    final CompressedMatrix coupling;

    /** For each kept unknown, its entries at the later kept ones. */
    final CompressedMatrix direct;

    final double[] keptDiagonal;
    final double[] eliminatedInverse;

    private final int columns;

    /** The transpose of {@link #coupling}, whose values are read from there. */
    private final int[] useStart;

    private final int[] useLine;
    private final int[] useEntry;

    ReducedMatrix(NewtonForm form, EliminationTree tree) {
        columns = form.lp.columns;
        kept = new int[form.kept.length];
        for (int vertex = 0; vertex < kept.length; vertex++) {
            kept[tree.position(vertex)] = form.kept[vertex];
        }
        eliminated = new int[form.lp.total - kept.length];
        // Eliminated unknowns are numbered as the factor meets them, so that its passes run through memory in order.
        int[] number = new int[form.lp.total];
        Arrays.fill(number, -1);
        int count = 0;
        int entries = form.lp.byRow.entries();
        CompressedMatrix uses = new CompressedMatrix(new int[kept.length + 1], new int[entries], new double[entries]);
        int directEntries = form.directEntries;
        direct = new CompressedMatrix(new int[kept.length + 1], new int[directEntries], new double[directEntries]);
        for (int own = 0; own < kept.length; own++) {
            CompressedMatrix lines = form.linesOf(kept[own]);
            int line = form.lineOf(kept[own]);
            int offset = form.offsetAcross(kept[own]);
            uses.start()[own + 1] = uses.start()[own];
            direct.start()[own + 1] = direct.start()[own];
            for (int k = lines.start()[line], end = lines.start()[line + 1]; k < end; k++) {
                int other = offset + lines.index()[k];
                if (form.vertexOf[other] < 0) {
                    if (number[other] < 0) {
                        number[other] = count;
                        eliminated[count++] = other;
                    }
                    append(uses, own, number[other], lines.value()[k]);
                } else if (tree.position(form.vertexOf[other]) > own) {
                    append(direct, own, tree.position(form.vertexOf[other]), lines.value()[k]);
                }
            }
        }
        for (int variable = 0; count < eliminated.length; variable++) {
            if (form.vertexOf[variable] < 0 && number[variable] < 0) {
                eliminated[count++] = variable;
            }
        }
        coupling = uses.transposed(eliminated.length);
        useStart = uses.start();
        useLine = uses.index();
        useEntry = new int[uses.entries()];
        int[] next = coupling.start().clone();
        for (int k = 0; k < useEntry.length; k++) {
            useEntry[k] = next[useLine[k]]++;
        }
        keptDiagonal = new double[kept.length];
        eliminatedInverse = new double[eliminated.length];
    }

    private static void append(CompressedMatrix matrix, int line, int index, double value) {
        int place = matrix.start()[line + 1]++;
        matrix.index()[place] = index;
        matrix.value()[place] = value;
    }

    /** Takes D, by variable: negative for columns and positive for rows. */
    void setDiagonal(double[] diagonal) {
        for (int own = 0; own < kept.length; own++) {
            keptDiagonal[own] = diagonal[kept[own]];
        }
        for (int line = 0; line < eliminated.length; line++) {
            eliminatedInverse[line] = 1 / diagonal[eliminated[line]];
        }
    }

    @Override
    public void addColumn(int column, double[] target, int base, int[] place) {
        int[] start = coupling.start();
        int[] index = coupling.index();
        double[] value = coupling.value();
        double diagonal = keptDiagonal[column];
        for (int use = useStart[column], last = useStart[column + 1]; use < last; use++) {
            int first = useEntry[use];
            double factor = value[first] * eliminatedInverse[useLine[use]];
            diagonal -= factor * value[first];
            for (int k = first + 1, end = start[useLine[use] + 1]; k < end; k++) {
                target[base + place[index[k]]] -= factor * value[k];
            }
        }
        target[base + place[column]] += diagonal * DIAGONAL_BOOST;
        for (int k = direct.start()[column], end = direct.start()[column + 1]; k < end; k++) {
            target[base + place[direct.index()[k]]] += direct.value()[k];
        }
    }

    @Override
    public boolean isPositive(int column) {
        return kept[column] >= columns;
    }

    /** Sets {@code product} to this matrix times {@code x}. */
    void multiply(double[] x, double[] product) {
        for (int own = 0; own < kept.length; own++) {
            product[own] = keptDiagonal[own] * x[own];
        }
        for (int line = 0; line < eliminated.length; line++) {
            coupling.subtract(line, coupling.dot(line, x) * eliminatedInverse[line], product);
        }
        for (int own = 0; own < kept.length && direct.entries() > 0; own++) {
            product[own] += direct.dot(own, x);
            direct.subtract(own, -x[own], product);
        }
    }
}
