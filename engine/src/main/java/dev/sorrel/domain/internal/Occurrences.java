package dev.sorrel.domain.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** For each code, the rows in which it has a weight. */
final class Occurrences {
    final int[][] rows;
    final double[][] weights;
    final int[] counts;

    Occurrences(int codes) {
        rows = new int[codes][];
        weights = new double[codes][];
        counts = new int[codes];
    }

    void add(int id, CodedRow row) {
        for (int k = 0; k < row.codes.length; k++) {
            int code = row.codes[k];
            int count = counts[code]++;
            if (rows[code] == null) {
                rows[code] = new int[2];
                weights[code] = new double[2];
            } else if (count == rows[code].length) {
                rows[code] = Arrays.copyOf(rows[code], 2 * count);
                weights[code] = Arrays.copyOf(weights[code], 2 * count);
            }
            rows[code][count] = id;
            weights[code][count] = row.weights[k];
        }
    }

    /** Drops the entries of forgotten rows, whose slots in {@code living} are empty. Returns the work done. */
    long purge(List<CodedRow> forgotten, CodedRow[] living) {
        BitSet done = new BitSet();
        long work = 0;
        for (CodedRow row : forgotten) {
            for (int code : row.codes) {
                if (!done.get(code)) {
                    done.set(code);
                    work += 10 + 3L * counts[code];
                    compact(code, living);
                }
            }
        }
        return work;
    }

    private void compact(int code, CodedRow[] living) {
        int kept = 0;
        for (int k = 0; k < counts[code]; k++) {
            if (living[rows[code][k]] != null) {
                rows[code][kept] = rows[code][k];
                weights[code][kept++] = weights[code][k];
            }
        }
        counts[code] = kept;
    }
}
