package dev.sorrel.lp.internal.cholesky;

/** The kernel that runs everywhere. It keeps eight sums in registers. */
final class ScalarTile implements TileKernel {
    @Override
    public void multiply(double[] a, int aAt, int stride, int rows, double[] b, int bAt, int depth, double[] tile) {
        int end = bAt + COLUMNS * depth;
        for (int i = 0; i < rows; i += 2) {
            double s00 = 0;
            double s01 = 0;
            double s02 = 0;
            double s03 = 0;
            double s10 = 0;
            double s11 = 0;
            double s12 = 0;
            double s13 = 0;
            for (int p = aAt + i, q = bAt; q < end; p += stride, q += COLUMNS) {
                double a0 = a[p];
                double a1 = a[p + 1];
                s00 += a0 * b[q];
                s10 += a1 * b[q];
                s01 += a0 * b[q + 1];
                s11 += a1 * b[q + 1];
                s02 += a0 * b[q + 2];
                s12 += a1 * b[q + 2];
                s03 += a0 * b[q + 3];
                s13 += a1 * b[q + 3];
            }
            tile[i] = s00;
            tile[i + 1] = s10;
            tile[ROWS + i] = s01;
            tile[ROWS + i + 1] = s11;
            tile[2 * ROWS + i] = s02;
            tile[2 * ROWS + i + 1] = s12;
            tile[3 * ROWS + i] = s03;
            tile[3 * ROWS + i + 1] = s13;
        }
    }
}
