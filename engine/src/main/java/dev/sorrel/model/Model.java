package dev.sorrel.model;

import java.util.Optional;
import java.util.stream.IntStream;

/**
 * An immutable mixed-integer linear program: optimise {@code cost·x + offset} subject to
 * {@code rowLower <= A x <= rowUpper} and {@code lower <= x <= upper}, some variables being integer. An absent bound is
 * an infinity. Variables and rows are numbered from 0 in the order in which they were added.
 */
public final class Model {
    private final String name;
    private final Sense sense;
    private final double offset;
    private final double[] cost;
    private final double[] lower;
    private final double[] upper;
    private final boolean[] integer;
    private final String[] variableNames;
    private final double[] rowLower;
    private final double[] rowUpper;
    private final String[] rowNames;
    private final SparseMatrix rows;
    private final SparseMatrix columns;

    Model(ModelBuilder source) {
        name = source.name;
        sense = source.sense;
        offset = source.offset;
        cost = source.cost.toDoubleArray();
        lower = source.lower.toDoubleArray();
        upper = source.upper.toDoubleArray();
        integer = new boolean[cost.length];
        source.integer.stream().forEach(variable -> integer[variable] = true);
        variableNames = source.variableNames.toArray(String[]::new);
        rowLower = source.rowLower.toDoubleArray();
        rowUpper = source.rowUpper.toDoubleArray();
        rowNames = source.rowNames.toArray(String[]::new);
        columns = source.unsortedRows().transpose(cost.length);
        rows = columns.transpose(rowLower.length);
    }

    /** Starts an empty model, to be minimised. */
    public static ModelBuilder builder() {
        return new ModelBuilder();
    }

    /** Starts from a copy of this model. */
    public ModelBuilder toBuilder() {
        ModelBuilder copy = builder().name(name).sense(sense).offset(offset);
        for (int j = 0; j < variableCount(); j++) {
            copy.addVariable(variableNames[j], lower[j], upper[j], cost[j], integer[j]);
        }
        for (int i = 0; i < rowCount(); i++) {
            copy.addRow(rowNames[i], rowLower[i], rowUpper[i]);
            for (int k = rows.start(i); k < rows.end(i); k++) {
                copy.addTerm(i, rows.index(k), rows.value(k));
            }
        }
        return copy;
    }

    /** The model's name; empty if it has none. */
    public String name() {
        return name;
    }

    /** The direction of optimisation. */
    public Sense sense() {
        return sense;
    }

    /** The objective's constant term. */
    public double offset() {
        return offset;
    }

    /** The number of variables. */
    public int variableCount() {
        return cost.length;
    }

    /** The number of rows, the objective excluded. */
    public int rowCount() {
        return rowLower.length;
    }

    /** The number of integer variables, binaries included. */
    public int integerCount() {
        return (int) IntStream.range(0, variableCount()).filter(this::isInteger).count();
    }

    /** The variable's objective coefficient. */
    public double cost(int variable) {
        return cost[variable];
    }

    /** The variable's lower bound. */
    public double lower(int variable) {
        return lower[variable];
    }

    /** The variable's upper bound. */
    public double upper(int variable) {
        return upper[variable];
    }

    /** Whether the variable must be integer. */
    public boolean isInteger(int variable) {
        return integer[variable];
    }

    /** Whether the variable is an integer within 0 and 1. */
    public boolean isBinary(int variable) {
        return integer[variable] && lower[variable] >= 0 && upper[variable] <= 1;
    }

    /** The variable's name, or {@code x} and its index if it has none. */
    public String variableName(int variable) {
        return variableNames[variable] != null ? variableNames[variable] : "x" + variable;
    }

    /** The row's lower side. */
    public double rowLower(int row) {
        return rowLower[row];
    }

    /** The row's upper side. */
    public double rowUpper(int row) {
        return rowUpper[row];
    }

    /** The row's name, or {@code r} and its index if it has none. */
    public String rowName(int row) {
        return rowNames[row] != null ? rowNames[row] : "r" + row;
    }

    /** The constraint matrix by rows. */
    public SparseMatrix rows() {
        return rows;
    }

    /** The constraint matrix by columns. */
    public SparseMatrix columns() {
        return columns;
    }

    /** The objective at a point, offset included, in the model's own sense. */
    public double objective(double[] values) {
        double sum = offset;
        for (int j = 0; j < cost.length; j++) {
            sum += cost[j] * values[j];
        }
        return sum;
    }

    /** The first bound, integrality or row that the point breaks beyond the solver's tolerance; empty if feasible. */
    public Optional<Violation> check(double[] values) {
        return Violation.first(this, values);
    }
}
