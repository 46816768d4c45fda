package dev.sorrel.lp.internal.barrier;

/** A sparse matrix by rows or by columns, here called lines. Line k has the entries from {@code start[k]} on. */
record CompressedMatrix(int[] start, int[] index, double[] value) {
    int lines() {
        return start.length - 1;
    }

    int entries() {
        return start[lines()];
    }

    int length(int line) {
        return start[line + 1] - start[line];
    }

    /** The same matrix by its other lines, of which there are {@code count}. Their indices ascend. */
    CompressedMatrix transposed(int count) {
        int[] otherStart = new int[count + 1];
        for (int k = 0, end = entries(); k < end; k++) {
            otherStart[index[k] + 1]++;
        }
        for (int other = 0; other < count; other++) {
            otherStart[other + 1] += otherStart[other];
        }
        int[] next = otherStart.clone();
        int[] otherIndex = new int[entries()];
        double[] otherValue = new double[entries()];
        for (int line = 0; line < lines(); line++) {
            for (int k = start[line], end = start[line + 1]; k < end; k++) {
                int place = next[index[k]]++;
                otherIndex[place] = line;
                otherValue[place] = value[k];
            }
        }
        return new CompressedMatrix(otherStart, otherIndex, otherValue);
    }

    double dot(int line, double[] vector) {
        double sum = 0;
        for (int k = start[line], end = start[line + 1]; k < end; k++) {
            sum += value[k] * vector[index[k]];
        }
        return sum;
    }

    /** Subtracts a multiple of a line from a vector. */
    void subtract(int line, double multiple, double[] vector) {
        for (int k = start[line], end = start[line + 1]; k < end; k++) {
            vector[index[k]] -= multiple * value[k];
        }
    }
}
