package dev.sorrel.lp.internal.sparse;

/** A reusable dense vector with a list of its nonzeros. */
public final class WorkVector {
    /** Entries below this are round-off and are dropped. */
    public static final double TINY = 1e-14;
    /** Is added to a sum, so that one that cancels is not taken for zero and listed twice. */
    private static final double LISTED_ZERO = 1e-100;

    private static final double[] ZEROS = new double[1024];

    public final double[] values;
    public final int[] indices;
    public int count;

    /** How the first and the second half of the solves into this vector went, which picks the kind of the next. */
    public final SolveHistory firstHalf = new SolveHistory();

    public final SolveHistory secondHalf = new SolveHistory();

    public WorkVector(int size) {
        values = new double[size];
        indices = new int[size + 1];
    }

    /** 1 unless the value is zero, in integer arithmetic since the JIT turns a comparison of doubles into a branch. */
    public static int countNonzero(double value) {
        return (int) (-(Double.doubleToRawLongBits(value) & Long.MAX_VALUE) >>> 63);
    }

    /** 1 if the value exceeds a limit that is not negative, without a branch. */
    public static int countAbove(double value, double limit) {
        return (int) (Double.doubleToRawLongBits(limit - value) >>> 63);
    }

    /** Zeroes the start of an array by copying, which unlike a loop is vectorised under any flags of the JVM. */
    public static void zero(double[] array, int length) {
        for (int from = 0; from < length; from += ZEROS.length) {
            System.arraycopy(ZEROS, 0, array, from, Math.min(ZEROS.length, length - from));
        }
    }

    public void clear() {
        if (count > values.length >> 3) {
            zero(values, values.length);
        } else {
            for (int k = 0; k < count; k++) {
                values[indices[k]] = 0;
            }
        }
        count = 0;
    }

    public void setUnit(int index) {
        clear();
        add(index, 1);
    }

    public void add(int index, double amount) {
        double old = values[index];
        indices[count] = index;
        count += 1 - countNonzero(old);
        values[index] = old + amount + LISTED_ZERO;
    }

    /** Subtracts a multiple of a segment of entries. */
    public void subtract(double multiple, EntryList entries, int from, int to) {
        int[] index = entries.indices;
        double[] value = entries.values;
        double[] dense = values;
        int[] list = indices;
        int listed = count;
        for (int k = from; k < to; k++) {
            int i = index[k];
            double old = dense[i];
            list[listed] = i;
            listed += 1 - countNonzero(old);
            dense[i] = old - multiple * value[k] + LISTED_ZERO;
        }
        count = listed;
    }

    /** Copies a vector of the same size. */
    public void copyFrom(WorkVector source) {
        if (source.count > values.length >> 3) {
            System.arraycopy(source.values, 0, values, 0, values.length);
        } else {
            clear();
            for (int k = 0; k < source.count; k++) {
                values[source.indices[k]] = source.values[source.indices[k]];
            }
        }
        count = source.count;
        System.arraycopy(source.indices, 0, indices, 0, count);
    }

    /** Rebuilds the list after the first {@code size} values were written directly. */
    public void relist(int size) {
        double[] dense = values;
        int[] list = indices;
        int listed = 0;
        for (int i = 0; i < size; i++) {
            list[listed] = i;
            listed += countNonzero(dense[i]);
        }
        count = listed;
    }

    /** As {@link #relist}, and sets the values that are mere round-off to zero. */
    public void relistDroppingTiny(int size) {
        double[] dense = values;
        int[] list = indices;
        int listed = 0;
        for (int i = 0; i < size; i++) {
            double value = dense[i];
            long keep = Double.doubleToRawLongBits(TINY - Math.abs(value)) >> 63;
            dense[i] = Double.longBitsToDouble(Double.doubleToRawLongBits(value) & keep);
            list[listed] = i;
            listed -= (int) keep;
        }
        count = listed;
    }

    /** The same for a vector whose nonzeros are all in a set. */
    public void relistDroppingTiny(IndexSet within) {
        double[] dense = values;
        int[] list = indices;
        int[] candidates = within.items;
        int listed = 0;
        for (int k = 0, size = within.count; k < size; k++) {
            int i = candidates[k];
            long keep = Double.doubleToRawLongBits(TINY - Math.abs(dense[i])) >> 63;
            dense[i] = Double.longBitsToDouble(Double.doubleToRawLongBits(dense[i]) & keep);
            list[listed] = i;
            listed -= (int) keep;
        }
        count = listed;
    }

    /** As {@link #relistDroppingTiny(int)}, after multiplying each value by its factor. */
    public void scaleAndRelist(double[] factors, int size) {
        double[] dense = values;
        int[] list = indices;
        int listed = 0;
        for (int i = 0; i < size; i++) {
            double value = dense[i] * factors[i];
            long keep = Double.doubleToRawLongBits(TINY - Math.abs(value)) >> 63;
            dense[i] = Double.longBitsToDouble(Double.doubleToRawLongBits(value) & keep);
            list[listed] = i;
            listed -= (int) keep;
        }
        count = listed;
    }

    /** Leaves the list meaningless until the next {@link #clear}, which then wipes every entry. */
    public void abandonList() {
        count = values.length;
    }

    public double squaredNorm() {
        double sum = 0;
        for (int k = 0; k < count; k++) {
            double value = values[indices[k]];
            sum += value * value;
        }
        return sum;
    }
}
