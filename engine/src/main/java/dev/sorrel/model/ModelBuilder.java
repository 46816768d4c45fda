package dev.sorrel.model;

import dev.sorrel.internal.Tolerances;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;

/**
 * Builds a {@link Model}, fluently or by index; the two styles mix.
 *
 * <pre>{@code
 * ModelBuilder builder = Model.builder().maximize();
 * Variable chairs = builder.integer("chairs").cost(45);
 * Variable tables = builder.integer("tables").atMost(10).cost(80);
 * builder.row("wood").plus(5, chairs).plus(20, tables).atMost(400);
 * Model model = builder.build();
 * }</pre>
 *
 * <p>Repeated terms are summed. A bound or side of magnitude 1e20 or more is infinite. NaN, and an infinite cost or
 * coefficient, is refused with an {@link IllegalArgumentException}. A name may be null.
 */
public final class ModelBuilder {
    String name = "";
    Sense sense = Sense.MINIMIZE;
    double offset;
    final DoubleArrayList cost = new DoubleArrayList();
    final DoubleArrayList lower = new DoubleArrayList();
    final DoubleArrayList upper = new DoubleArrayList();
    final BitSet integer = new BitSet();
    final List<String> variableNames = new ArrayList<>();
    final DoubleArrayList rowLower = new DoubleArrayList();
    final DoubleArrayList rowUpper = new DoubleArrayList();
    final List<String> rowNames = new ArrayList<>();
    private final IntArrayList termRows = new IntArrayList();
    private final IntArrayList termVariables = new IntArrayList();
    private final DoubleArrayList termValues = new DoubleArrayList();

    ModelBuilder() {}

    /** Names the model. */
    public ModelBuilder name(String modelName) {
        name = Objects.requireNonNull(modelName, "name");
        return this;
    }

    /** Sets the direction of optimisation. */
    public ModelBuilder sense(Sense direction) {
        sense = Objects.requireNonNull(direction, "sense");
        return this;
    }

    /** Maximises the objective. */
    public ModelBuilder maximize() {
        return sense(Sense.MAXIMIZE);
    }

    /** Sets the objective's constant term. */
    public ModelBuilder offset(double constant) {
        offset = finite(constant, "the objective constant");
        return this;
    }

    /** Adds a continuous variable from 0 upwards. */
    public Variable continuous(String variableName) {
        return new Variable(this, addVariable(variableName, 0, Double.POSITIVE_INFINITY, 0, false));
    }

    /** Adds an integer variable from 0 upwards. */
    public Variable integer(String variableName) {
        return new Variable(this, addVariable(variableName, 0, Double.POSITIVE_INFINITY, 0, true));
    }

    /** Adds a 0/1 variable. */
    public Variable binary(String variableName) {
        return new Variable(this, addVariable(variableName, 0, 1, 0, true));
    }

    /** Adds a row with no terms and no sides. */
    public Row row(String rowName) {
        return new Row(this, addRow(rowName, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
    }

    /** Adds a variable and returns its index. */
    public int addVariable(String variableName, double min, double max, double objective, boolean isInteger) {
        double checkedMin = bound(min);
        double checkedMax = bound(max);
        cost.add(finite(objective, "a cost"));
        lower.add(checkedMin);
        upper.add(checkedMax);
        integer.set(variableNames.size(), isInteger);
        variableNames.add(variableName);
        return variableNames.size() - 1;
    }

    /** Adds a row with no terms and returns its index. */
    public int addRow(String rowName, double min, double max) {
        double checkedMax = bound(max);
        rowLower.add(bound(min));
        rowUpper.add(checkedMax);
        rowNames.add(rowName);
        return rowNames.size() - 1;
    }

    /** Adds {@code coefficient} times a variable to a row. Terms may come in any order. */
    public ModelBuilder addTerm(int row, int variable, double coefficient) {
        Objects.checkIndex(row, rowCount());
        Objects.checkIndex(variable, variableCount());
        termValues.add(finite(coefficient, "a coefficient"));
        termRows.add(row);
        termVariables.add(variable);
        return this;
    }

    /** Replaces a variable's objective coefficient. */
    public ModelBuilder setCost(int variable, double objective) {
        cost.set(variable, finite(objective, "a cost"));
        return this;
    }

    /** Replaces a variable's lower bound. */
    public ModelBuilder setLower(int variable, double min) {
        lower.set(variable, bound(min));
        return this;
    }

    /** Replaces a variable's upper bound. */
    public ModelBuilder setUpper(int variable, double max) {
        upper.set(variable, bound(max));
        return this;
    }

    /** Makes a variable integer or continuous. */
    public ModelBuilder setInteger(int variable, boolean isInteger) {
        integer.set(Objects.checkIndex(variable, variableCount()), isInteger);
        return this;
    }

    /** Replaces a row's lower side. */
    public ModelBuilder setRowLower(int row, double min) {
        rowLower.set(row, bound(min));
        return this;
    }

    /** Replaces a row's upper side. */
    public ModelBuilder setRowUpper(int row, double max) {
        rowUpper.set(row, bound(max));
        return this;
    }

    /** The number of variables so far. */
    public int variableCount() {
        return variableNames.size();
    }

    /** The number of rows so far. */
    public int rowCount() {
        return rowNames.size();
    }

    /** The model as it stands; later changes to this builder do not reach it. */
    public Model build() {
        return new Model(this);
    }

    SparseMatrix unsortedRows() {
        int[] starts = new int[rowCount() + 1];
        for (int k = 0; k < termRows.size(); k++) {
            starts[termRows.getInt(k) + 1]++;
        }
        for (int row = 0; row < rowCount(); row++) {
            starts[row + 1] += starts[row];
        }
        int[] next = starts.clone();
        int[] indices = new int[termRows.size()];
        double[] values = new double[termRows.size()];
        for (int k = 0; k < termRows.size(); k++) {
            int position = next[termRows.getInt(k)]++;
            indices[position] = termVariables.getInt(k);
            values[position] = termValues.getDouble(k);
        }
        return new SparseMatrix(starts, indices, values);
    }

    private static double bound(double value) {
        if (Double.isNaN(value)) {
            throw new IllegalArgumentException("a bound is NaN");
        }
        return Math.abs(value) >= Tolerances.INFINITE ? Math.copySign(Double.POSITIVE_INFINITY, value) : value;
    }

    private static double finite(double value, String what) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException(what + " is " + value + "; it must be a finite number");
        }
        return value;
    }
}
