package dev.sorrel.lp.internal.barrier;

/** Arithmetic on dense vectors. */
final class Vectors {
    private Vectors() {}

    static void add(double multiple, double[] source, double[] target) {
        for (int k = 0; k < target.length; k++) {
            target[k] += multiple * source[k];
        }
    }

    /** The largest magnitude. */
    static double largest(double[] vector) {
        double most = 0;
        for (double entry : vector) {
            if (Math.abs(entry) > most) {
                most = Math.abs(entry);
            }
        }
        return most;
    }
}
