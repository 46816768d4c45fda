package dev.sorrel.lp.internal;

import java.util.Arrays;

/** A sequence of elementary matrices, each a pivot index and a sparse vector. */
final class EtaFile {
    final Entries entries = new Entries(64);
    int[] pivots = new int[16];
    int[] starts = new int[17];
    int count;

    void clear() {
        count = 0;
        entries.size = 0;
    }

    /** Makes an eta of the entries added since the last one, if there are any. */
    void close(int pivot) {
        if (entries.size > starts[count]) {
            reserve(count + 1);
            pivots[count++] = pivot;
            starts[count] = entries.size;
        }
    }

    /** For each eta, first to last or last to first: x -= x[pivot] * eta. */
    void scatter(WorkVector x, boolean forwards, boolean keepList) {
        double[] values = x.values;
        int step = forwards ? 1 : -1;
        for (int e = forwards ? 0 : count - 1; e >= 0 && e < count; e += step) {
            double multiple = values[pivots[e]];
            if (Math.abs(multiple) > WorkVector.TINY) {
                if (keepList) {
                    entries.subtract(starts[e], starts[e + 1], multiple, x);
                } else {
                    entries.subtract(starts[e], starts[e + 1], multiple, values);
                }
            }
        }
    }

    /** The forward scatter for two dense vectors at once. */
    void scatter(double[] first, double[] second) {
        for (int e = 0; e < count; e++) {
            double a = first[pivots[e]];
            double b = second[pivots[e]];
            if (Math.abs(a) + Math.abs(b) > WorkVector.TINY) {
                entries.subtract(starts[e], starts[e + 1], a, first, b, second);
            }
        }
    }

    /** For each eta, first to last: x[pivot] -= eta · x. */
    void gather(WorkVector x, boolean keepList) {
        for (int e = 0; e < count; e++) {
            double sum = entries.dot(starts[e], starts[e + 1], x.values);
            if (!keepList) {
                x.values[pivots[e]] -= sum;
            } else if (sum != 0) {
                x.add(pivots[e], -sum);
            }
        }
    }

    /** Becomes the row-wise form of a lower triangular factor; {@code scratch} is all zero before and after. */
    void transposeOf(EtaFile source, int[] pivotOrder, int size, int[] scratch) {
        clear();
        Entries from = source.entries;
        for (int k = 0; k < from.size; k++) {
            scratch[from.indices[k]]++;
        }
        entries.reserve(from.size);
        for (int slot = 0; slot < size; slot++) {
            int row = pivotOrder[slot];
            if (scratch[row] > 0) {
                int start = entries.size;
                entries.size += scratch[row];
                scratch[row] = start;
                close(row);
            }
        }
        for (int e = 0; e < source.count; e++) {
            for (int k = source.starts[e]; k < source.starts[e + 1]; k++) {
                int position = scratch[from.indices[k]]++;
                entries.indices[position] = source.pivots[e];
                entries.values[position] = from.values[k];
            }
        }
        for (int e = 0; e < count; e++) {
            scratch[pivots[e]] = 0;
        }
    }

    void copyFrom(EtaFile source) {
        reserve(source.count);
        count = source.count;
        System.arraycopy(source.pivots, 0, pivots, 0, count);
        System.arraycopy(source.starts, 0, starts, 0, count + 1);
        entries.copyFrom(source.entries);
    }

    private void reserve(int etas) {
        if (etas > pivots.length) {
            pivots = Arrays.copyOf(pivots, 2 * etas);
            starts = Arrays.copyOf(starts, 2 * etas + 1);
        }
    }
}
