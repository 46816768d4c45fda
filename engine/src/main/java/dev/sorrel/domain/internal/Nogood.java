package dev.sorrel.domain.internal;

/** Bounds on integral variables that are never all reached at once. The first two are the ones being watched. */
public final class Nogood implements Reason {
    final int[] codes;
    final double[] values;

    /** Whether conflict analysis found it; the others are rows of the model. */
    final boolean learned;

    /** Where the search for another bound to watch goes on, so that a long row is not read from its start each time. */
    int searchFrom = 2;

    long usedAt;
    boolean forgotten;

    /** Whether it last acted later than it could have, so that undoing that may leave it able to act again. */
    boolean actedLate;

    Nogood(int[] codes, double[] values, boolean learned) {
        this.codes = codes;
        this.values = values;
        this.learned = learned;
    }

    public int size() {
        return codes.length;
    }

    public int code(int k) {
        return codes[k];
    }

    public double value(int k) {
        return values[k];
    }

    void swap(int first, int second) {
        int code = codes[first];
        codes[first] = codes[second];
        codes[second] = code;
        double value = values[first];
        values[first] = values[second];
        values[second] = value;
    }

    @Override
    public void explain(int position, ConflictSet into) {
        into.requireAllBut(this, position);
    }

    @Override
    public String description() {
        return learned ? "a conflict" : "a covering row";
    }
}
