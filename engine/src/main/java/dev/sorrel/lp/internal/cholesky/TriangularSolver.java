package dev.sorrel.lp.internal.cholesky;

/** Solves with a supernodal L D Lᵀ. Wide panels go four columns at a time, through a dense copy of their rows. */
final class TriangularSolver {
    private static final int GROUP = 4;

    private final Panels panels;
    private final int[] rows;
    private final double[] values;
    private final double[] pivots;
    private final double[] dense;

    TriangularSolver(Panels panels, double[] values, double[] pivots) {
        this.panels = panels;
        this.values = values;
        this.pivots = pivots;
        rows = panels.rows;
        dense = new double[panels.tallest];
    }

    void solve(double[] x) {
        for (int panel = 0; panel < panels.count; panel++) {
            int grouped = panels.width(panel) / GROUP * GROUP;
            if (grouped > 0) {
                forwardGroups(panel, grouped, x);
            }
            forwardColumns(panel, grouped, x);
        }
        for (int column = 0; column < pivots.length; column++) {
            x[column] /= pivots[column];
        }
        for (int panel = panels.count - 1; panel >= 0; panel--) {
            int grouped = panels.width(panel) / GROUP * GROUP;
            backwardColumns(panel, grouped, x);
            if (grouped > 0) {
                backwardGroups(panel, grouped, x);
            }
        }
    }

    private void forwardColumns(int panel, int from, double[] x) {
        int height = panels.height[panel];
        int list = panels.rowStart[panel];
        for (int j = from, width = panels.width(panel); j < width; j++) {
            int at = panels.valueStart[panel] + j * height;
            double known = x[rows[list + j]];
            for (int i = j + 1; i < height; i++) {
                x[rows[list + i]] -= known * values[at + i];
            }
        }
    }

    private void backwardColumns(int panel, int from, double[] x) {
        int height = panels.height[panel];
        int list = panels.rowStart[panel];
        for (int j = panels.width(panel) - 1; j >= from; j--) {
            int at = panels.valueStart[panel] + j * height;
            double sum = 0;
            for (int i = j + 1; i < height; i++) {
                sum += x[rows[list + i]] * values[at + i];
            }
            x[rows[list + j]] -= sum;
        }
    }

    private void forwardGroups(int panel, int columns, double[] x) {
        int height = panels.height[panel];
        int list = panels.rowStart[panel];
        double[] v = values;
        double[] y = gather(list, height, x);
        for (int j = 0; j < columns; j += GROUP) {
            int at0 = panels.valueStart[panel] + j * height;
            int at1 = at0 + height;
            int at2 = at1 + height;
            int at3 = at2 + height;
            double y0 = y[j];
            double y1 = y[j + 1] - y0 * v[at0 + j + 1];
            double y2 = y[j + 2] - y0 * v[at0 + j + 2] - y1 * v[at1 + j + 2];
            double y3 = y[j + 3] - y0 * v[at0 + j + 3] - y1 * v[at1 + j + 3] - y2 * v[at2 + j + 3];
            y[j + 1] = y1;
            y[j + 2] = y2;
            y[j + 3] = y3;
            for (int i = j + GROUP; i < height; i++) {
                y[i] -= y0 * v[at0 + i] + y1 * v[at1 + i] + (y2 * v[at2 + i] + y3 * v[at3 + i]);
            }
        }
        for (int i = 0; i < height; i++) {
            x[rows[list + i]] = y[i];
        }
    }

    private void backwardGroups(int panel, int columns, double[] x) {
        int height = panels.height[panel];
        double[] v = values;
        double[] y = gather(panels.rowStart[panel], height, x);
        for (int j = columns - GROUP; j >= 0; j -= GROUP) {
            int at0 = panels.valueStart[panel] + j * height;
            int at1 = at0 + height;
            int at2 = at1 + height;
            int at3 = at2 + height;
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            double s3 = 0;
            for (int i = j + GROUP; i < height; i++) {
                double known = y[i];
                s0 += known * v[at0 + i];
                s1 += known * v[at1 + i];
                s2 += known * v[at2 + i];
                s3 += known * v[at3 + i];
            }
            y[j + 3] -= s3;
            y[j + 2] -= s2 + y[j + 3] * v[at2 + j + 3];
            y[j + 1] -= s1 + y[j + 3] * v[at1 + j + 3] + y[j + 2] * v[at1 + j + 2];
            y[j] -= s0 + y[j + 3] * v[at0 + j + 3] + y[j + 2] * v[at0 + j + 2] + y[j + 1] * v[at0 + j + 1];
        }
        System.arraycopy(y, 0, x, panels.firstColumn[panel], columns);
    }

    private double[] gather(int list, int height, double[] x) {
        for (int i = 0; i < height; i++) {
            dense[i] = x[rows[list + i]];
        }
        return dense;
    }
}
