package dev.sorrel.model;

import dev.sorrel.internal.ExactSum;
import dev.sorrel.internal.Precision;
import dev.sorrel.internal.Tolerances;
import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;

/**
 * An immutable mixed-integer linear program: optimise {@code cost·x + offset} subject to
 * {@code rowLower <= A x <= rowUpper} and {@code lower <= x <= upper}, some variables being integer. An absent bound is
 * an infinity. Variables and rows are numbered from 0 in the order in which they were added.
 *
 * <p>It may also have special constraints: indicators, special ordered sets, semi variables and general constraints.
 * They only narrow what the rows and bounds allow, so those alone are a relaxation.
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
    private final BitSet lazy;
    private final Specials specials;
    private final List<Objective> objectives;
    private final Int2DoubleMap priorities;
    private final Lineage lineage;
    private final RowList.HandleData rowHandles;
    private final RowList.HandleData indicatorHandles;
    private volatile Map<String, Integer> variablesByName;
    private volatile Map<String, Integer> rowsByName;

    Model(ModelBuilder source) {
        name = source.name;
        sense = source.sense;
        offset = source.offset;
        cost = source.cost.toDoubleArray();
        lower = source.lower.toDoubleArray();
        upper = source.upper.toDoubleArray();
        integer = new boolean[cost.length];
        for (int j = 0; j < integer.length; j++) {
            integer[j] = source.integer.get(j);
        }
        variableNames = source.variableNames.toArray(new String[0]);
        rowLower = source.rows.lower.toDoubleArray();
        rowUpper = source.rows.upper.toDoubleArray();
        rowNames = source.rows.names.toArray(new String[0]);
        RowList.Matrices matrices = source.rows.matrices(cost.length);
        rows = matrices.rows();
        columns = matrices.columns();
        lazy = (BitSet) source.lazy.clone();
        specials = source.specials();
        objectives = source.objectives;
        priorities = new Int2DoubleOpenHashMap(source.priorities);
        lineage = source.lineage;
        rowHandles = source.rows.handleData();
        indicatorHandles = source.indicatorRows.handleData();
        for (Indicator indicator : specials.indicators()) {
            if (!isBinary(indicator.binary())) {
                throw new IllegalArgumentException("indicator " + indicator.name() + " is switched by variable "
                        + variableName(indicator.binary()) + ", which is not binary");
            }
        }
        for (GeneralConstraint general : specials.generals()) {
            general.checkBinaries(this);
        }
    }

    private Model(Model source, Sense newSense, double newOffset, Specials newSpecials) {
        name = source.name;
        sense = newSense;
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
        lazy = source.lazy;
        specials = newSpecials;
        objectives = source.objectives;
        priorities = source.priorities;
        lineage = source.lineage;
        rowHandles = source.rowHandles;
        indicatorHandles = source.indicatorHandles;
    }

    /** Starts an empty model, to be minimised. */
    public static ModelBuilder builder() {
        return new ModelBuilder();
    }

    /**
     * Starts from a copy of this model, to derive one with other bounds, costs, sides or coefficients, or with more
     * rows and variables. All that it holds keeps its index and its name, and its handles stay valid.
     */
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
        copy.lazy.or(lazy);
        copy.copy(specials);
        copy.objectives = objectives;
        copy.priorities.putAll(priorities);
        copy.inherit(lineage, rowHandles, indicatorHandles);
        return copy;
    }

    /** This model with another constant in its objective. The two share their data, so nothing is copied. */
    public Model withOffset(double constant) {
        if (!Double.isFinite(constant)) {
            throw ModelNumbers.notFinite("the objective constant", constant);
        }
        return constant == offset ? this : new Model(this, sense, constant, specials);
    }

    /** This model with the same objective, optimised in the given direction. The two share their data. */
    public Model withSense(Sense direction) {
        return direction == sense
                ? this
                : new Model(this, Objects.requireNonNull(direction, "sense"), offset, specials);
    }

    /** The relaxation with only rows, bounds and integers. A semi variable may take any value within its bounds. */
    public Model withoutSpecialConstraints() {
        return hasSpecialConstraints() ? new Model(this, sense, offset, Specials.NONE) : this;
    }

    /** Whether there is an indicator, a set, a semi variable or a general constraint. Lazy rows do not count. */
    public boolean hasSpecialConstraints() {
        return !specials.isEmpty();
    }

    /** The indicators, in the order in which they were added. */
    public List<Indicator> indicators() {
        return specials.indicators();
    }

    /** The special ordered sets, in the order in which they were added. */
    public List<Sos> sosSets() {
        return specials.sets();
    }

    /** The general constraints, in the order in which they were added. */
    public List<GeneralConstraint> generalConstraints() {
        return specials.generals();
    }

    /**
     * The objectives, if the model was {@link ModelBuilder#objectives given several}; otherwise empty. The costs and
     * the constant are the blend of those of the highest priority.
     */
    public List<Objective> objectives() {
        return objectives.isEmpty()
                ? objectives
                : new ObjectiveBlend(objectives, cost.length).agreeingWith(cost, offset);
    }

    /**
     * The search branches on a fractional variable only if none of a higher priority is fractional. The default is 0.
     */
    public int branchingPriority(int variable) {
        return (int) priorities.get(Objects.checkIndex(variable, cost.length));
    }

    /** Whether any variable has a branching priority other than 0. */
    public boolean hasBranchingPriorities() {
        return !priorities.isEmpty();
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

    /** The variable's lower bound. That of a semi variable counts 0 in. */
    public double lower(int variable) {
        return lower[variable];
    }

    /** The variable's upper bound. That of a semi variable counts 0 in. */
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

    /**
     * Whether the variable is semi-continuous or, if integer, semi-integer: within its bounds, it is either 0 or lies
     * between {@link #semiLower} and {@link #semiUpper}, a range that does not include 0.
     */
    public boolean isSemi(int variable) {
        return threshold(variable) != 0;
    }

    /** The number of semi variables. */
    public int semiCount() {
        return specials.thresholds().size();
    }

    /** The least value besides 0 of a semi variable; the lower bound of any other. */
    public double semiLower(int variable) {
        return threshold(variable) > 0 ? Math.max(threshold(variable), lower[variable]) : lower[variable];
    }

    /** The greatest value besides 0 of a semi variable; the upper bound of any other. */
    public double semiUpper(int variable) {
        return threshold(variable) < 0 ? Math.min(threshold(variable), upper[variable]) : upper[variable];
    }

    private double threshold(int variable) {
        return specials.thresholds().get(Objects.checkIndex(variable, cost.length));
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

    /** Whether the row is lazy: it must hold like any other, but is seldom binding, so an LP may start without it. */
    public boolean isLazy(int row) {
        return lazy.get(Objects.checkIndex(row, rowCount()));
    }

    /** The number of lazy rows. */
    public int lazyCount() {
        return lazy.cardinality();
    }

    /** The index of the first variable of this name; empty if there is none. */
    public OptionalInt variableIndex(String variableName) {
        if (variablesByName == null) {
            variablesByName = byName(variableCount(), this::variableName);
        }
        return find(variablesByName, variableName);
    }

    /** The index of the first row of this name; empty if there is none. */
    public OptionalInt rowIndex(String rowName) {
        if (rowsByName == null) {
            rowsByName = byName(rowCount(), this::rowName);
        }
        return find(rowsByName, rowName);
    }

    /**
     * The index of a variable that came from this model's builder, or from that of a model related by {@link
     * #toBuilder()}.
     *
     * @throws IllegalArgumentException if it is not one of this model's variables
     */
    public int indexOf(Variable variable) {
        return lineage.resolve(variable, variable.origin, variable.index(), variableCount());
    }

    /** The index of a row, or of an indicator among the indicators; see {@link #indexOf(Variable)}. */
    public int indexOf(Row row) {
        return row.isIndicator()
                ? indicatorHandles
                        .lineage()
                        .resolve(row, row.origin, row.index(), indicators().size())
                : rowHandles.lineage().resolve(row, row.origin, row.index(), rowCount());
    }

    private static Map<String, Integer> byName(int count, IntFunction<String> names) {
        Map<String, Integer> indices = new HashMap<>();
        for (int k = 0; k < count; k++) {
            indices.putIfAbsent(names.apply(k), k);
        }
        return indices;
    }

    private static OptionalInt find(Map<String, Integer> indices, String key) {
        Integer index = indices.get(key);
        return index == null ? OptionalInt.empty() : OptionalInt.of(index);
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

    /**
     * The value of an expression or a variable at a point, such as one of a result's solutions.
     *
     * @throws IllegalArgumentException if a variable is not this model's, or the point has another length
     */
    public double value(Expression expression, double[] values) {
        if (values.length != variableCount()) {
            throw new IllegalArgumentException(values.length + " values given for " + variableCount() + " variables");
        }
        if (expression instanceof Variable variable) {
            return values[indexOf(variable)];
        }
        Terms terms = expression.terms();
        ExactSum sum = new ExactSum().add(terms.constant());
        for (int k = 0; k < terms.size(); k++) {
            sum.addProduct(terms.coefficient(k), values[indexOf(terms.variable(k))]);
        }
        return sum.value() + 0.0;
    }

    /** The first constraint of any kind that the point breaks beyond the default tolerances; empty if feasible. */
    public Optional<Violation> check(double[] values) {
        return check(values, Tolerances.FEASIBILITY, Tolerances.INTEGRALITY);
    }

    /**
     * The first constraint of any kind that the point breaks. Rows are judged with the integers rounded, by the
     * absolute feasibility tolerance plus the rounding error that their numbers can carry. A semi variable or a member
     * of a set counts as 0 within the feasibility tolerance.
     *
     * @throws IllegalArgumentException unless both tolerances lie between 1e-9 and 0.1
     */
    public Optional<Violation> check(double[] values, double feasibilityTolerance, double integralityTolerance) {
        return new SolutionCheck(this, values)
                .firstViolation(new Precision(feasibilityTolerance, integralityTolerance));
    }

    /** The most by which the point misses a constraint of any kind; 0 if it misses none. */
    public double violation(double[] values) {
        return new SolutionCheck(this, values).largestViolation();
    }
}
