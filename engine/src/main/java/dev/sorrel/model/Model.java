package dev.sorrel.model;

import dev.sorrel.internal.ExactSum;
import dev.sorrel.internal.Precision;
import dev.sorrel.internal.Tolerances;
import java.util.Optional;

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

    private Model(Model source, double newOffset) {
        name = source.name;
        sense = source.sense;
        offset = newOffset;
        cost = source.cost;
        lower = source.lower;
        upper = source.upper;
        integer = source.integer;
        variableNames = source.variableNames;
        rowLower = source.rowLower;
        rowUpper = source.rowUpper;
        rowNames = source.rowNames;
        rows = source.rows;
        columns = source.columns;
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

    /** This model with another constant in its objective. The two share their data, so nothing is copied. */
    public Model withOffset(double constant) {
        if (!Double.isFinite(constant)) {
            throw new IllegalArgumentException(
                    "the objective constant is " + constant + "; it must be a finite number");
        }
        return constant == offset ? this : new Model(this, constant);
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
        int count = 0;
        for (boolean isInteger : integer) {
            count += isInteger ? 1 : 0;
        }
        return count;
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
        ExactSum exact = new ExactSum().add(offset);
        double plain = offset;
        for (int j = 0; j < cost.length; j++) {
            double term = cost[j] * values[j];
            if (term != 0) {
                exact.addProduct(cost[j], values[j]);
                plain += term;
            }
        }
        return Double.isFinite(plain) ? exact.value() : plain;
    }

    /** The first bound, integrality or row that the point breaks beyond the default tolerances; empty if feasible. */
    public Optional<Violation> check(double[] values) {
        return check(values, Tolerances.FEASIBILITY, Tolerances.INTEGRALITY);
    }

    /**
     * The first bound, integrality or row that the point breaks. Rows are judged with the integers rounded, by the
     * absolute feasibility tolerance plus the rounding error that their numbers can carry.
     *
     * @throws IllegalArgumentException unless both tolerances lie between 1e-9 and 0.1
     */
    public Optional<Violation> check(double[] values, double feasibilityTolerance, double integralityTolerance) {
        return new SolutionCheck(this, values)
                .firstViolation(new Precision(feasibilityTolerance, integralityTolerance));
    }

    /** The most by which the point misses a row, a bound or an integer; 0 if it misses none. */
    public double violation(double[] values) {
        return new SolutionCheck(this, values).largestViolation();
    }
}
