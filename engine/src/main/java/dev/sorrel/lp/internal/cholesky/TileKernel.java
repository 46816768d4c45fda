package dev.sorrel.lp.internal.cholesky;

/**
 * The innermost product of the factorization. Each entry is summed from zero in the order of k, with every product
 * rounded before it is added, so all kernels give the same bits on every machine.
 */
public interface TileKernel {
    int ROWS = 24;
    int COLUMNS = 4;

    /**
     * Sets {@code tile[ROWS * j + i]} to the sum over k of {@code a[aAt + stride * k + i] * b[bAt + COLUMNS * k + j]},
     * for i below {@code rows}. It may read and write further rows, up to {@link #ROWS}. The depth is at least 1.
     */
    void multiply(double[] a, int aAt, int stride, int rows, double[] b, int bAt, int depth, double[] tile);
}
