package dev.sorrel.model;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Linear rows under construction: those of a model, or those of its indicators. */
final class RowList {
    final DoubleArrayList lower = new DoubleArrayList();
    final DoubleArrayList upper = new DoubleArrayList();
    final List<String> names = new ArrayList<>();
    final BitSet comparedWithVariables = new BitSet();
    Lineage lineage;
    private final IntArrayList termRows = new IntArrayList();
    private final IntArrayList termVariables = new IntArrayList();
    private final DoubleArrayList termValues = new DoubleArrayList();
    /** For a replaced coefficient, the first of its terms that still counts. */
    private final Map<Long, Integer> replacedAt = new HashMap<>();
    /** By row, the constants that expressions brought to its left. The sides are already net of them. */
    private final Int2DoubleMap constants = new Int2DoubleOpenHashMap(0);

    private final ModelBuilder owner;
    private final boolean ofIndicators;

    /** What handles need to know of a model's rows, beyond their terms and sides. */
    record HandleData(Lineage lineage, Int2DoubleMap constants, BitSet comparedWithVariables) {}

    RowList(ModelBuilder owner, boolean ofIndicators) {
        this.owner = owner;
        this.ofIndicators = ofIndicators;
        lineage = new Lineage(owner.origin);
    }

    HandleData handleData() {
        return new HandleData(lineage, new Int2DoubleOpenHashMap(constants), (BitSet) comparedWithVariables.clone());
    }

    /** Takes the rows so far for those of an earlier model. */
    void inherit(HandleData earlier) {
        lineage = earlier.lineage().continuedBy(owner.origin, size());
        if (size() > 0) {
            constants.putAll(earlier.constants());
            comparedWithVariables.or(earlier.comparedWithVariables());
        }
    }

    int size() {
        return names.size();
    }

    String name(int row) {
        return nameOr(names.get(row), row);
    }

    private String nameOr(String name, int row) {
        return name != null ? name : (ofIndicators ? "ind" : "r") + row;
    }

    /** The row as an error names it. */
    String describe(int row) {
        return (ofIndicators ? "indicator " : "row ") + name(row);
    }

    int add(String name, double min, double max) {
        if (Double.isNaN(min) || Double.isNaN(max)) {
            throw ModelNumbers.notANumber("a side of " + (ofIndicators ? "indicator " : "row ") + nameOr(name, size()));
        }
        lower.add(ModelNumbers.bound(min));
        upper.add(ModelNumbers.bound(max));
        names.add(name);
        return size() - 1;
    }

    void setLower(int row, double min) {
        lower.set(row, side(row, min));
    }

    void setUpper(int row, double max) {
        upper.set(row, side(row, max));
    }

    private double side(int row, double value) {
        if (Double.isNaN(value)) {
            throw ModelNumbers.notANumber("a side of " + describe(row));
        }
        return ModelNumbers.bound(value);
    }

    boolean hasSide(int row) {
        return lower.getDouble(row) > Double.NEGATIVE_INFINITY || upper.getDouble(row) < Double.POSITIVE_INFINITY;
    }

    double constant(int row) {
        return constants.get(row);
    }

    void addConstant(int row, double constant) {
        if (constant != 0) {
            constants.put(row, constant(row) + constant);
            setLower(row, lower.getDouble(row) - constant);
            setUpper(row, upper.getDouble(row) - constant);
        }
    }

    void addTerm(int row, int variable, double coefficient) {
        Objects.checkIndex(row, size());
        if (!Double.isFinite(coefficient)) {
            throw ModelNumbers.notFinite(
                    "the coefficient of " + owner.variableName(variable) + " in " + describe(row), coefficient);
        }
        termValues.add(coefficient);
        termRows.add(row);
        termVariables.add(variable);
    }

    void setTerm(int row, int variable, double coefficient) {
        addTerm(row, variable, coefficient);
        replacedAt.put(key(row, variable), termRows.size() - 1);
    }

    private static long key(int row, int variable) {
        // An odd factor keeps the keys distinct, and spreads those whose halves would cancel in a hash code.
        return ((long) row << Integer.SIZE | variable) * 0x9e3779b97f4a7c15L;
    }

    /** The same terms in both orders. */
    record Matrices(SparseMatrix rows, SparseMatrix columns) {}

    /** The terms, sorted and summed. Starting in the order in which they came saves a pass of scattered writes. */
    Matrices matrices(int variableCount) {
        boolean byColumns = true;
        for (int k = 1; byColumns && k < termVariables.size(); k++) {
            byColumns = termVariables.getInt(k - 1) <= termVariables.getInt(k);
        }
        if (byColumns) {
            SparseMatrix rows = grouped(termVariables, variableCount, termRows).transpose(size());
            return new Matrices(rows, rows.transpose(variableCount));
        }
        SparseMatrix columns = grouped(termRows, size(), termVariables).transpose(variableCount);
        return new Matrices(columns.transpose(size()), columns);
    }

    private SparseMatrix grouped(IntArrayList lines, int lineCount, IntArrayList across) {
        int[] starts = new int[lineCount + 1];
        for (int k = 0; k < lines.size(); k++) {
            starts[lines.getInt(k) + 1]++;
        }
        for (int line = 0; line < lineCount; line++) {
            starts[line + 1] += starts[line];
        }
        int[] next = starts.clone();
        int[] indices = new int[termRows.size()];
        double[] values = new double[termRows.size()];
        for (int k = 0; k < termRows.size(); k++) {
            int position = next[lines.getInt(k)]++;
            indices[position] = across.getInt(k);
            boolean replaced = !replacedAt.isEmpty()
                    && k < replacedAt.getOrDefault(key(termRows.getInt(k), termVariables.getInt(k)), 0);
            values[position] = replaced ? 0 : termValues.getDouble(k);
        }
        return new SparseMatrix(starts, indices, values);
    }
}
