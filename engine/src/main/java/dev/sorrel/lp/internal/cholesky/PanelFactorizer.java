package dev.sorrel.lp.internal.cholesky;

import static dev.sorrel.lp.internal.cholesky.TileKernel.COLUMNS;
import static dev.sorrel.lp.internal.cholesky.TileKernel.ROWS;

import java.util.Arrays;

/** Computes panels of the factor, each from the matrix and from the panels before it. Each thread has one. */
final class PanelFactorizer {
    /** A pivot that has cancelled to this share of the matrix's diagonal entry is round-off. */
    private static final double NEGLIGIBLE_PIVOT = 1e-15;

    /** Replaces such a pivot, which takes its row and column out of the system. */
    private static final double HUGE_PIVOT = 1e100;

    /** An update from fewer columns, or of fewer entries, does not repay packing for the tile kernel. */
    private static final int LEAST_TILED_DEPTH = 3;

    private static final int LEAST_TILED_ENTRIES = 24;

    /** The stop condition is polled after so many multiply-adds. */
    private static final long POLL_INTERVAL = 20_000_000;

    private final Panels panels;
    private final double[] values;
    private final double[] pivots;

    /** For each row of the matrix, its place in the current panel. */
    private final int[] place;

    /** The same for each row of the current update. */
    private final int[] targetRow;

    private final double[] packed = new double[Panels.MAX_WIDTH * Panels.MAX_WIDTH];
    private final double[] tile = new double[ROWS * COLUMNS];
    private final double[] diagonal = new double[Panels.MAX_WIDTH];
    private SymmetricMatrix matrix;
    private int first;
    private int width;
    private int height;
    private int base;
    private long sincePoll;

    PanelFactorizer(Panels panels, double[] values, double[] pivots) {
        this.panels = panels;
        this.values = values;
        this.pivots = pivots;
        place = new int[pivots.length];
        targetRow = new int[panels.tallest];
    }

    /** Makes a panel the current one, and fills it with the matrix's entries. */
    void load(int panel, SymmetricMatrix source) {
        matrix = source;
        first = panels.firstColumn[panel];
        width = panels.width(panel);
        height = panels.height[panel];
        base = panels.valueStart[panel];
        for (int i = 0, at = panels.rowStart[panel]; i < height; i++) {
            place[panels.rows[at + i]] = i;
        }
        Arrays.fill(values, base, base + width * height, 0);
        for (int j = 0; j < width; j++) {
            source.addColumn(first + j, values, base + j * height, place);
            diagonal[j] = Math.abs(values[base + j * height + j]);
        }
    }

    /** Subtracts what a finished panel contributes, from its row {@code offset} down. */
    void update(int source, int offset) {
        int stride = panels.height[source];
        int rows = stride - offset;
        int columns = 0;
        for (int i = 0, at = panels.rowStart[source] + offset; i < rows; i++) {
            int row = place[panels.rows[at + i]];
            targetRow[i] = row;
            columns += (row - width) >>> 31;
        }
        subtractProduct(
                panels.valueStart[source] + offset,
                stride,
                panels.firstColumn[source],
                panels.width(source),
                rows,
                columns);
    }

    /** Whether so much has been done since the last true answer that the stop condition should be asked. */
    boolean isPollDue() {
        boolean due = sincePoll > POLL_INTERVAL;
        sincePoll = due ? 0 : sincePoll;
        return due;
    }

    /** Factors the current panel, once it has had all its updates. */
    void finish() {
        factorColumns(0, width);
    }

    private void factorColumns(int from, int to) {
        if (to - from <= COLUMNS) {
            for (int j = from; j < to; j++) {
                factorColumn(from, j);
            }
            return;
        }
        int middle = from + ((to - from) / 2 + COLUMNS - 1) / COLUMNS * COLUMNS;
        factorColumns(from, middle);
        for (int i = middle; i < height; i++) {
            targetRow[i - middle] = i;
        }
        subtractProduct(
                base + from * height + middle, height, first + from, middle - from, height - middle, to - middle);
        factorColumns(middle, to);
    }

    /** Column j lacks only the updates from the columns {@code from} on, of which there are at most three. */
    private void factorColumn(int from, int j) {
        double[] v = values;
        int own = base + j * height;
        int at0 = base + from * height;
        int at1 = from + 1 < j ? at0 + height : at0;
        int at2 = from + 2 < j ? at1 + height : at0;
        double f0 = from < j ? v[at0 + j] * pivots[first + from] : 0;
        double f1 = from + 1 < j ? v[at1 + j] * pivots[first + from + 1] : 0;
        double f2 = from + 2 < j ? v[at2 + j] * pivots[first + from + 2] : 0;
        double pivot = v[own + j] - (f0 * v[at0 + j] + f1 * v[at1 + j] + f2 * v[at2 + j]);
        double sign = matrix.isPositive(first + j) ? 1 : -1;
        if (!(sign * pivot > NEGLIGIBLE_PIVOT * diagonal[j])) {
            pivot = sign * HUGE_PIVOT;
        }
        pivots[first + j] = pivot;
        double inverse = 1 / pivot;
        for (int i = j + 1; i < height; i++) {
            v[own + i] = (v[own + i] - (f0 * v[at0 + i] + f1 * v[at1 + i] + f2 * v[at2 + i])) * inverse;
        }
    }

    /**
     * Subtracts the lower part of A D Bᵀ at the places in {@link #targetRow}. A is the block of {@code rows} by {@code
     * depth} at {@code at}, B is its first {@code columns} rows, and D the pivots from {@code firstPivot} on.
     */
    private void subtractProduct(int at, int stride, int firstPivot, int depth, int rows, int columns) {
        sincePoll += 100 + (long) rows * columns * depth;
        if (depth >= LEAST_TILED_DEPTH && rows * columns >= LEAST_TILED_ENTRIES) {
            pack(at, stride, firstPivot, depth, columns);
            subtractTiles(at, stride, depth, rows, columns);
            return;
        }
        for (int k = 0; k + 1 < depth; k += 2) {
            subtractTwo(at + k * stride, at + (k + 1) * stride, firstPivot + k, rows, columns);
        }
        if (depth % 2 == 1) {
            subtractOne(at + (depth - 1) * stride, pivots[firstPivot + depth - 1], rows, columns);
        }
    }

    private void subtractOne(int at, double pivot, int rows, int columns) {
        double[] v = values;
        int[] target = targetRow;
        for (int j = 0; j < columns; j++) {
            int column = base + target[j] * height;
            double factor = v[at + j] * pivot;
            for (int i = j; i < rows; i++) {
                v[column + target[i]] -= factor * v[at + i];
            }
        }
    }

    private void subtractTwo(int at0, int at1, int firstPivot, int rows, int columns) {
        double[] v = values;
        int[] target = targetRow;
        for (int j = 0; j < columns; j++) {
            int column = base + target[j] * height;
            double f0 = v[at0 + j] * pivots[firstPivot];
            double f1 = v[at1 + j] * pivots[firstPivot + 1];
            for (int i = j; i < rows; i++) {
                v[column + target[i]] -= f0 * v[at0 + i] + f1 * v[at1 + i];
            }
        }
    }

    /** Lays out B D for the kernel. The last group of columns is filled up with entries whose products go unused. */
    private void pack(int at, int stride, int firstPivot, int depth, int columns) {
        double[] v = values;
        for (int j = 0, q = 0; j < columns; j += COLUMNS) {
            for (int k = 0, p = at + j; k < depth; k++, p += stride, q += COLUMNS) {
                double pivot = pivots[firstPivot + k];
                packed[q] = v[p] * pivot;
                packed[q + 1] = v[p + 1] * pivot;
                packed[q + 2] = v[p + 2] * pivot;
                packed[q + 3] = v[p + 3] * pivot;
            }
        }
    }

    private void subtractTiles(int at, int stride, int depth, int rows, int columns) {
        TileKernel kernel = TileKernels.fastest();
        for (int i = 0; i < rows; i += ROWS) {
            int count = Math.min(ROWS, rows - i);
            for (int j = 0; j < columns && j < i + count; j += COLUMNS) {
                kernel.multiply(values, at + i, stride, count, packed, j * depth, depth, tile);
                if (j + COLUMNS <= columns) {
                    scatterTile(i, count, j);
                } else {
                    scatterColumns(i, count, j, columns - j);
                }
            }
        }
    }

    /** Entries above the diagonal land in the unused triangle of the panel. */
    private void scatterTile(int firstRow, int count, int firstColumn) {
        double[] v = values;
        double[] sums = tile;
        int[] target = targetRow;
        int at0 = base + target[firstColumn] * height;
        int at1 = base + target[firstColumn + 1] * height;
        int at2 = base + target[firstColumn + 2] * height;
        int at3 = base + target[firstColumn + 3] * height;
        for (int i = 0; i < count; i++) {
            int row = target[firstRow + i];
            v[at0 + row] -= sums[i];
            v[at1 + row] -= sums[ROWS + i];
            v[at2 + row] -= sums[2 * ROWS + i];
            v[at3 + row] -= sums[3 * ROWS + i];
        }
    }

    private void scatterColumns(int firstRow, int count, int firstColumn, int columns) {
        for (int j = 0; j < columns; j++) {
            int at = base + targetRow[firstColumn + j] * height;
            for (int i = 0; i < count; i++) {
                values[at + targetRow[firstRow + i]] -= tile[j * ROWS + i];
            }
        }
    }
}
