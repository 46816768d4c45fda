package dev.sorrel.model;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Linear rows under construction: those of a model, or those of its indicators. */
final class RowList {
    final DoubleArrayList lower = new DoubleArrayList();
    final DoubleArrayList upper = new DoubleArrayList();
    final List<String> names = new ArrayList<>();
    private final IntArrayList termRows = new IntArrayList();
    private final IntArrayList termVariables = new IntArrayList();
    private final DoubleArrayList termValues = new DoubleArrayList();
    /** For a replaced coefficient, the first of its terms that still counts. */
    private final Long2IntOpenHashMap replacedAt = new Long2IntOpenHashMap(0);

    int size() {
        return names.size();
    }

    int add(String name, double min, double max) {
        double checkedMax = ModelBuilder.bound(max);
        lower.add(ModelBuilder.bound(min));
        upper.add(checkedMax);
        names.add(name);
        return size() - 1;
    }

    void setLower(int row, double min) {
        lower.set(row, ModelBuilder.bound(min));
    }

    void setUpper(int row, double max) {
        upper.set(row, ModelBuilder.bound(max));
    }

    void addTerm(int row, int variable, double coefficient) {
        Objects.checkIndex(row, size());
        termValues.add(ModelBuilder.finite(coefficient, "a coefficient"));
        termRows.add(row);
        termVariables.add(variable);
    }

    void setTerm(int row, int variable, double coefficient) {
        addTerm(row, variable, coefficient);
        replacedAt.put(key(row, variable), termRows.size() - 1);
    }

    private static long key(int row, int variable) {
        return (long) row << Integer.SIZE | variable;
    }

    /** The terms by columns, sorted and summed. */
    SparseMatrix columns(int variableCount) {
        int[] starts = new int[size() + 1];
        for (int k = 0; k < termRows.size(); k++) {
            starts[termRows.getInt(k) + 1]++;
        }
        for (int row = 0; row < size(); row++) {
            starts[row + 1] += starts[row];
        }
        int[] next = starts.clone();
        int[] indices = new int[termRows.size()];
        double[] values = new double[termRows.size()];
        for (int k = 0; k < termRows.size(); k++) {
            int row = termRows.getInt(k);
            int position = next[row]++;
            indices[position] = termVariables.getInt(k);
            boolean replaced = !replacedAt.isEmpty() && k < replacedAt.get(key(row, indices[position]));
            values[position] = replaced ? 0 : termValues.getDouble(k);
        }
        return new SparseMatrix(starts, indices, values).transpose(variableCount);
    }
}
