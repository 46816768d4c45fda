package dev.sorrel.lp.internal.barrier;

/** A change of each part of an {@link Iterate}. */
final class Direction {
    final double[] x;
    final double[] y;
    final double[] slack;
    final double[] dual;

    Direction(Iterate point) {
        x = new double[point.lp.total];
        y = new double[point.lp.rows];
        slack = new double[point.bounds];
        dual = new double[point.bounds];
    }

    void addPrimal(double multiple, Direction other) {
        Vectors.add(multiple, other.x, x);
        Vectors.add(multiple, other.slack, slack);
    }

    void addDual(double multiple, Direction other) {
        Vectors.add(multiple, other.y, y);
        Vectors.add(multiple, other.dual, dual);
    }
}
