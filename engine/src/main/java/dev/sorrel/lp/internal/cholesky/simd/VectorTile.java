package dev.sorrel.lp.internal.cholesky.simd;

import dev.sorrel.lp.internal.cholesky.TileKernel;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernel on the Vector API, with three vectors of rows by four columns in registers. Java 17 keeps a vector out of
 * the heap only where it knows its exact class, so a sum is never the receiver of a call unless it has been cast.
 */
public final class VectorTile implements TileKernel {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED.length() > ROWS / 3
            ? DoubleVector.SPECIES_512
            : DoubleVector.SPECIES_PREFERRED;
    private static final Class<? extends DoubleVector> EXACT =
            SPECIES.vectorType().asSubclass(DoubleVector.class);
    private static final int LANES = SPECIES.length();

    @Override
    public void multiply(double[] a, int aAt, int stride, int rows, double[] b, int bAt, int depth, double[] tile) {
        for (int i = 0; i < rows; i += 3 * LANES) {
            multiplyRows(a, aAt + i, stride, b, bAt, depth, tile, i);
        }
    }

    private static void multiplyRows(
            double[] a, int aAt, int stride, double[] b, int bAt, int depth, double[] tile, int row) {
        DoubleVector s00 = DoubleVector.broadcast(SPECIES, 0.0);
        DoubleVector s10 = DoubleVector.broadcast(SPECIES, 0.0);
        DoubleVector s20 = DoubleVector.broadcast(SPECIES, 0.0);
        DoubleVector s01 = DoubleVector.broadcast(SPECIES, 0.0);
        DoubleVector s11 = DoubleVector.broadcast(SPECIES, 0.0);
        DoubleVector s21 = DoubleVector.broadcast(SPECIES, 0.0);
        DoubleVector s02 = DoubleVector.broadcast(SPECIES, 0.0);
        DoubleVector s12 = DoubleVector.broadcast(SPECIES, 0.0);
        DoubleVector s22 = DoubleVector.broadcast(SPECIES, 0.0);
        DoubleVector s03 = DoubleVector.broadcast(SPECIES, 0.0);
        DoubleVector s13 = DoubleVector.broadcast(SPECIES, 0.0);
        DoubleVector s23 = DoubleVector.broadcast(SPECIES, 0.0);
        int p = aAt;
        int q = bAt;
        int end = bAt + COLUMNS * depth;
        do {
            DoubleVector a0 = DoubleVector.fromArray(SPECIES, a, p);
            DoubleVector a1 = DoubleVector.fromArray(SPECIES, a, p + LANES);
            DoubleVector a2 = DoubleVector.fromArray(SPECIES, a, p + 2 * LANES);
            DoubleVector b0 = DoubleVector.broadcast(SPECIES, b[q]);
            s00 = a0.mul(b0).add(s00);
            s10 = a1.mul(b0).add(s10);
            s20 = a2.mul(b0).add(s20);
            DoubleVector b1 = DoubleVector.broadcast(SPECIES, b[q + 1]);
            s01 = a0.mul(b1).add(s01);
            s11 = a1.mul(b1).add(s11);
            s21 = a2.mul(b1).add(s21);
            DoubleVector b2 = DoubleVector.broadcast(SPECIES, b[q + 2]);
            s02 = a0.mul(b2).add(s02);
            s12 = a1.mul(b2).add(s12);
            s22 = a2.mul(b2).add(s22);
            DoubleVector b3 = DoubleVector.broadcast(SPECIES, b[q + 3]);
            s03 = a0.mul(b3).add(s03);
            s13 = a1.mul(b3).add(s13);
            s23 = a2.mul(b3).add(s23);
            p += stride;
            q += COLUMNS;
        } while (q < end);
        EXACT.cast(s00).intoArray(tile, row);
        EXACT.cast(s10).intoArray(tile, row + LANES);
        EXACT.cast(s20).intoArray(tile, row + 2 * LANES);
        EXACT.cast(s01).intoArray(tile, row + ROWS);
        EXACT.cast(s11).intoArray(tile, row + ROWS + LANES);
        EXACT.cast(s21).intoArray(tile, row + ROWS + 2 * LANES);
        EXACT.cast(s02).intoArray(tile, row + 2 * ROWS);
        EXACT.cast(s12).intoArray(tile, row + 2 * ROWS + LANES);
        EXACT.cast(s22).intoArray(tile, row + 2 * ROWS + 2 * LANES);
        EXACT.cast(s03).intoArray(tile, row + 3 * ROWS);
        EXACT.cast(s13).intoArray(tile, row + 3 * ROWS + LANES);
        EXACT.cast(s23).intoArray(tile, row + 3 * ROWS + 2 * LANES);
    }
}
