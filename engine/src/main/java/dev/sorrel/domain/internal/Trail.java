package dev.sorrel.domain.internal;

import java.util.Arrays;

/** The bound changes in force, oldest first, each with its reason. Only {@link Domain} changes it. */
public final class Trail {
    /** The code of an entry that records a contradiction with no bound to its name. */
    public static final int NO_BOUND = -1;

    private int[] codes = new int[64];
    private int[] earlier = new int[64];
    private int[] details = new int[64];
    private double[] values = new double[64];
    private double[] replaced = new double[64];
    private Reason[] reasons = new Reason[64];
    private int size;

    void push(int code, double value, double old, int earlierPosition, Reason reason, int detail) {
        if (size == codes.length) {
            grow();
        }
        codes[size] = code;
        values[size] = value;
        replaced[size] = old;
        earlier[size] = earlierPosition;
        reasons[size] = reason;
        details[size++] = detail;
    }

    private void grow() {
        codes = Arrays.copyOf(codes, 2 * size);
        earlier = Arrays.copyOf(earlier, 2 * size);
        details = Arrays.copyOf(details, 2 * size);
        values = Arrays.copyOf(values, 2 * size);
        replaced = Arrays.copyOf(replaced, 2 * size);
        reasons = Arrays.copyOf(reasons, 2 * size);
    }

    void truncate(int newSize) {
        size = newSize;
    }

    public int size() {
        return size;
    }

    /** The bound that was raised, coded as in {@link Domain}. */
    public int code(int position) {
        return codes[position];
    }

    public double value(int position) {
        return values[position];
    }

    public Reason reason(int position) {
        return reasons[position];
    }

    double replaced(int position) {
        return replaced[position];
    }

    /** The previous change of the same bound, or -1. */
    int earlier(int position) {
        return earlier[position];
    }

    /** Whatever the reason needs to find its derivation again. */
    int detail(int position) {
        return details[position];
    }
}
