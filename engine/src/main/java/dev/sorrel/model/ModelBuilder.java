package dev.sorrel.model;

import dev.sorrel.model.GeneralConstraint.Kind;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Function;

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
    final Origin origin = new Origin();
    Lineage lineage = new Lineage(origin);
    String name = "";
    Sense sense = Sense.MINIMIZE;
    double offset;
    final DoubleArrayList cost = new DoubleArrayList();
    final DoubleArrayList lower = new DoubleArrayList();
    final DoubleArrayList upper = new DoubleArrayList();
    final BitSet integer = new BitSet();
    final List<String> variableNames = new ArrayList<>();
    final RowList rows = new RowList(this, false);
    final BitSet lazy = new BitSet();
    final RowList indicatorRows = new RowList(this, true);
    private final IntArrayList indicatorBinaries = new IntArrayList();
    private final BitSet indicatorValues = new BitSet();
    private final List<Sos> sets = new ArrayList<>();
    private final List<GeneralConstraint> generals = new ArrayList<>();
    final Int2DoubleMap priorities = new Int2DoubleOpenHashMap(0);
    List<Objective> objectives = List.of();
    private final Int2DoubleMap thresholds = new Int2DoubleOpenHashMap(0);
    /** For each earlier builder, how many edits its handles had made when this one was derived. */
    private final Map<Origin, Integer> ancestorEdits = new HashMap<>();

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

    /** Minimises an expression, in place of all costs and the constant so far. */
    public ModelBuilder minimize(Expression objective) {
        return setObjective(objective.terms()).sense(Sense.MINIMIZE);
    }

    /** Maximises an expression, in place of all costs and the constant so far. */
    public ModelBuilder maximize(Expression objective) {
        return setObjective(objective.terms()).sense(Sense.MAXIMIZE);
    }

    private ModelBuilder setObjective(Terms terms) {
        int[] variables = terms.checkedIndices(this, "the objective");
        objectives = List.of();
        Arrays.fill(cost.elements(), 0);
        for (int k = 0; k < variables.length; k++) {
            cost.set(variables[k], terms.coefficient(k));
        }
        return offset(terms.constant());
    }

    /**
     * Optimises several objectives in this builder's direction, in place of all costs so far; see {@link Objective}.
     * The blend of the highest priority becomes the costs and the constant, and later changes to those apply to it.
     */
    public ModelBuilder objectives(Objective... all) {
        List<Objective> checked =
                Arrays.stream(all).map(each -> each.checkedBy(this)).toList();
        ObjectiveBlend blend = new ObjectiveBlend(checked, variableCount());
        for (int j = 0; j < blend.costs.length; j++) {
            setCost(j, blend.costs[j]);
        }
        objectives = checked;
        return offset(blend.constant);
    }

    /** Sets the objective's constant term. */
    public ModelBuilder offset(double constant) {
        if (!Double.isFinite(constant)) {
            throw ModelNumbers.notFinite("the objective constant", constant);
        }
        offset = constant;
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

    /** Adds a variable that is either 0 or lies between {@code min} and {@code max}; see {@link #setSemi}. */
    public Variable semiContinuous(String variableName, double min, double max) {
        return semi(variableName, min, max, false);
    }

    /** Adds a variable that is either 0 or an integer between {@code min} and {@code max}; see {@link #setSemi}. */
    public Variable semiInteger(String variableName, double min, double max) {
        return semi(variableName, min, max, true);
    }

    private Variable semi(String variableName, double min, double max, boolean isInteger) {
        int variable = addVariable(variableName, min, max, 0, isInteger);
        setSemi(variable, min, max);
        return new Variable(this, variable);
    }

    /**
     * Adds variables named {@code stem[0]}, {@code stem[1]} and so on.
     *
     * @param kind makes the variable of a name, as {@code builder::binary} or {@code name -> builder.integer(name)} do
     */
    public Variable[] variables(String stem, int count, Function<String, Variable> kind) {
        return IndexedNames.array(stem + "[", count, kind);
    }

    /** Adds variables named {@code stem[i,j]}; see {@link #variables(String, int, Function)}. */
    public Variable[][] variables(String stem, int first, int second, Function<String, Variable> kind) {
        return IndexedNames.array(stem + "[", first, second, kind);
    }

    /** Adds variables named {@code stem[i,j,k]}; see {@link #variables(String, int, Function)}. */
    public Variable[][][] variables(String stem, int first, int second, int third, Function<String, Variable> kind) {
        return IndexedNames.array(stem + "[", first, second, third, kind);
    }

    /** Adds a row with no terms and no sides, named by its indices as in {@code ramp[7,10]}. */
    public Row row(String stem, Object... indices) {
        return row(IndexedNames.of(stem, indices));
    }

    /** Adds a row with no terms and no sides. */
    public Row row(String rowName) {
        return getRow(addRow(rowName, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
    }

    /** Adds a row, with no terms and no sides, that must hold only while the binary is 1 (true) or 0 (false). */
    public Row indicator(String indicatorName, Variable binary, boolean value) {
        return getIndicator(addIndicator(
                indicatorName, indexOf(binary), value, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
    }

    /** Allows at most one of the variables to be nonzero. */
    public ModelBuilder sos1(String setName, Variable... members) {
        addSos(setName, 1, Arrays.stream(members).mapToInt(this::indexOf).toArray());
        return this;
    }

    /** Allows at most two of the variables to be nonzero, and only neighbours in this order. */
    public ModelBuilder sos2(String setName, Variable... members) {
        addSos(setName, 2, Arrays.stream(members).mapToInt(this::indexOf).toArray());
        return this;
    }

    /**
     * Adds a variable that equals a piecewise-linear function of another, which is thereby kept between the first and
     * the last of {@code xs}. The function joins the points {@code (xs[k], ys[k])} in order. A repeated x is a jump, at
     * which it may take either value. A variable for each point, three rows and an SOS2 follow the new variable. A
     * solve ignores the set if the function is convex and nothing gains from a larger value, or the reverse.
     *
     * @throws IllegalArgumentException unless there are two or more finite points whose x never decreases
     */
    public Variable piecewiseLinear(String variableName, Variable argument, double[] xs, double[] ys) {
        String stem = variableName != null ? variableName : "x" + variableCount();
        return new Variable(this, PiecewiseLinear.add(this, stem, indexOf(argument), xs, ys));
    }

    /** Adds a variable that equals the absolute value of an expression; see {@link GeneralConstraint}. */
    public Variable abs(String variableName, Expression argument) {
        return Functions.add(this, variableName, Kind.ABS, argument);
    }

    /** Adds a variable that equals the least of some expressions, which may be constant. */
    public Variable min(String variableName, Expression... arguments) {
        return Functions.add(this, variableName, Kind.MIN, arguments);
    }

    /** Adds a variable that equals the greatest of some expressions, which may be constant. */
    public Variable max(String variableName, Expression... arguments) {
        return Functions.add(this, variableName, Kind.MAX, arguments);
    }

    /** Adds a binary that is 1 exactly if all conditions are. Each is a binary, or an expression kept to 0 or 1. */
    public Variable and(String variableName, Expression... conditions) {
        return Functions.add(this, variableName, Kind.AND, conditions);
    }

    /** Adds a binary that is 1 exactly if any condition is; see {@link #and}. */
    public Variable or(String variableName, Expression... conditions) {
        return Functions.add(this, variableName, Kind.OR, conditions);
    }

    /** Adds a variable that equals the factor while the condition is 1, and 0 otherwise; see {@link #and}. */
    public Variable product(String variableName, Expression condition, Expression factor) {
        return Functions.add(this, variableName, Kind.PRODUCT, condition, factor);
    }

    /** A variable that was added before, such as one of the model that this builder was derived from. */
    public Variable getVariable(int variable) {
        return new Variable(this, Objects.checkIndex(variable, variableCount()));
    }

    /** The same variable, with setters that change this builder. It may come from an earlier version of the model. */
    public Variable getVariable(Variable variable) {
        return new Variable(this, indexOf(variable));
    }

    /** The same row or indicator, with setters that change this builder. */
    public Row getRow(Row row) {
        RowList list = row.isIndicator() ? indicatorRows : rows;
        return new Row(this, list, list.lineage.resolve(row, row.origin, row.index(), list.size()));
    }

    /** A row that was added before, to change its sides or give it more terms. */
    public Row getRow(int row) {
        return new Row(this, rows, Objects.checkIndex(row, rowCount()));
    }

    /** The row of an indicator that was added before, to change its sides or give it more terms. */
    public Row getIndicator(int indicator) {
        return new Row(this, indicatorRows, Objects.checkIndex(indicator, indicatorRows.size()));
    }

    /** Adds a variable and returns its index. */
    public int addVariable(String variableName, double min, double max, double objective, boolean isInteger) {
        double checkedMin = bound(variableName, variableCount(), min);
        double checkedMax = bound(variableName, variableCount(), max);
        cost.add(finiteCost(variableName, variableCount(), objective));
        lower.add(checkedMin);
        upper.add(checkedMax);
        integer.set(variableNames.size(), isInteger);
        variableNames.add(variableName);
        return variableNames.size() - 1;
    }

    /** Adds a row with no terms and returns its index. */
    public int addRow(String rowName, double min, double max) {
        return rows.add(rowName, min, max);
    }

    /** Adds {@code coefficient} times a variable to a row. Terms may come in any order. */
    public ModelBuilder addTerm(int row, int variable, double coefficient) {
        rows.addTerm(row, Objects.checkIndex(variable, variableCount()), coefficient);
        return this;
    }

    /** Replaces a variable's coefficient in a row; 0 removes it. */
    public ModelBuilder setTerm(int row, int variable, double coefficient) {
        rows.setTerm(row, Objects.checkIndex(variable, variableCount()), coefficient);
        return this;
    }

    /**
     * Adds an indicator with no terms and returns its index: while the binary is 1 (true) or 0 (false), the terms must
     * add up to between {@code min} and {@code max}. The variable must be binary by the time of {@link #build}.
     */
    public int addIndicator(String indicatorName, int binary, boolean value, double min, double max) {
        Objects.checkIndex(binary, variableCount());
        int indicator = indicatorRows.add(indicatorName, min, max);
        indicatorBinaries.add(binary);
        indicatorValues.set(indicator, value);
        return indicator;
    }

    /** Adds {@code coefficient} times a variable to the row of an indicator. */
    public ModelBuilder addIndicatorTerm(int indicator, int variable, double coefficient) {
        indicatorRows.addTerm(indicator, Objects.checkIndex(variable, variableCount()), coefficient);
        return this;
    }

    /** Adds a special ordered set of type 1 or 2 whose members stand in this order, and returns its index. */
    public int addSos(String setName, int type, int[] variables) {
        double[] weights = new double[variables.length];
        Arrays.setAll(weights, k -> k + 1);
        return addSos(setName, type, variables, weights);
    }

    /** Adds a special ordered set of type 1 or 2 whose distinct members the weights order, and returns its index. */
    public int addSos(String setName, int type, int[] variables, double[] weights) {
        for (int variable : variables) {
            Objects.checkIndex(variable, variableCount());
        }
        sets.add(new Sos(setName != null ? setName : "sos" + sets.size(), type, variables, weights));
        return sets.size() - 1;
    }

    /**
     * Makes a variable equal a function of others, and returns the index among the general constraints. Variables that
     * the function needs to be binary must be so by the time of {@link #build}.
     *
     * @param constant what a minimum or a maximum takes besides its operands
     */
    public int addGeneralConstraint(
            String constraintName, Kind kind, int result, int[] operands, OptionalDouble constant) {
        Objects.checkIndex(result, variableCount());
        for (int variable : operands) {
            Objects.checkIndex(variable, variableCount());
        }
        String given = constraintName != null ? constraintName : "gen" + generals.size();
        generals.add(new GeneralConstraint(given, kind, result, operands, constant));
        return generals.size() - 1;
    }

    /** Replaces a variable's branching priority; see {@link Model#branchingPriority}. */
    public ModelBuilder setBranchingPriority(int variable, int priority) {
        priorities.put(Objects.checkIndex(variable, variableCount()), priority);
        priorities.remove(variable, 0.0);
        return this;
    }

    /** Replaces a variable's objective coefficient. */
    public ModelBuilder setCost(int variable, double objective) {
        cost.set(variable, finiteCost(variableNames.get(variable), variable, objective));
        return this;
    }

    /** Replaces a variable's lower bound. */
    public ModelBuilder setLower(int variable, double min) {
        lower.set(variable, bound(variable, min));
        return this;
    }

    /** Replaces a variable's upper bound. */
    public ModelBuilder setUpper(int variable, double max) {
        upper.set(variable, bound(variable, max));
        return this;
    }

    /** Makes a variable integer or continuous. */
    public ModelBuilder setInteger(int variable, boolean isInteger) {
        integer.set(Objects.checkIndex(variable, variableCount()), isInteger);
        return this;
    }

    /**
     * Lets a variable be either 0 or between {@code min} and {@code max}, which may be negative or infinite. Its bounds
     * become the smallest interval that holds both. Bounds set later apply to 0 as well, so they can fix the variable.
     * A range that includes 0 makes it an ordinary variable again.
     */
    public ModelBuilder setSemi(int variable, double min, double max) {
        Objects.checkIndex(variable, variableCount());
        double from = bound(variable, min);
        double to = bound(variable, max);
        double threshold = from > 0 ? from : Math.min(to, 0);
        boolean onlyZero = Double.isInfinite(threshold);
        if (threshold == 0 || onlyZero) {
            thresholds.remove(variable);
        } else {
            thresholds.put(variable, threshold);
        }
        return setLower(variable, onlyZero ? 0 : Math.min(from, 0)).setUpper(variable, onlyZero ? 0 : Math.max(to, 0));
    }

    /** Marks a row as lazy, or removes the mark; see {@link Model#isLazy}. */
    public ModelBuilder setLazy(int row, boolean isLazy) {
        lazy.set(Objects.checkIndex(row, rowCount()), isLazy);
        return this;
    }

    /** Replaces a row's lower side. */
    public ModelBuilder setRowLower(int row, double min) {
        rows.setLower(row, min);
        return this;
    }

    /** Replaces a row's upper side. */
    public ModelBuilder setRowUpper(int row, double max) {
        rows.setUpper(row, max);
        return this;
    }

    /** The number of variables so far. */
    public int variableCount() {
        return variableNames.size();
    }

    /** The number of rows so far. */
    public int rowCount() {
        return rows.size();
    }

    /**
     * The model as it stands; later changes to this builder do not reach it.
     *
     * @throws IllegalArgumentException if a variable that an indicator or a general constraint needs to be binary is
     *     not
     */
    public Model build() {
        Model model = new Model(this);
        origin.built();
        for (Map.Entry<Origin, Integer> ancestor : ancestorEdits.entrySet()) {
            ancestor.getKey().warnOfUnbuiltEditsAfter(ancestor.getValue());
        }
        return model;
    }

    int indexOf(Variable variable) {
        return lineage.resolve(variable, variable.origin, variable.index(), variableCount());
    }

    /** Takes all that it holds so far for that of an earlier model, whose handles it then accepts. */
    void inherit(Lineage variables, RowList.HandleData earlierRows, RowList.HandleData earlierIndicators) {
        lineage = variables.continuedBy(origin, variableCount());
        rows.inherit(earlierRows);
        indicatorRows.inherit(earlierIndicators);
        for (Lineage each : List.of(variables, earlierRows.lineage(), earlierIndicators.lineage())) {
            for (Origin ancestor : each.origins()) {
                ancestorEdits.put(ancestor, ancestor.edits());
            }
        }
    }

    void copy(Specials specials) {
        for (Indicator indicator : specials.indicators()) {
            int copy = addIndicator(
                    indicator.name(), indicator.binary(), indicator.value(), indicator.lower(), indicator.upper());
            for (int k = 0; k < indicator.size(); k++) {
                addIndicatorTerm(copy, indicator.variable(k), indicator.coefficient(k));
            }
        }
        sets.addAll(specials.sets());
        generals.addAll(specials.generals());
        thresholds.putAll(specials.thresholds());
    }

    Specials specials() {
        int count = indicatorRows.size();
        if (count == 0 && sets.isEmpty() && generals.isEmpty() && thresholds.isEmpty()) {
            return Specials.NONE;
        }
        SparseMatrix terms = indicatorRows.matrices(variableCount()).rows();
        Indicator[] indicators = new Indicator[count];
        Arrays.setAll(
                indicators,
                k -> new Indicator(
                        indicatorRows.names.get(k),
                        indicatorBinaries.getInt(k),
                        indicatorValues.get(k),
                        indicatorRows.lower.getDouble(k),
                        indicatorRows.upper.getDouble(k),
                        terms,
                        k));
        return new Specials(
                List.of(indicators), List.copyOf(sets), List.copyOf(generals), new Int2DoubleOpenHashMap(thresholds));
    }

    private static double bound(String variableName, int variable, double value) {
        if (Double.isNaN(value)) {
            throw ModelNumbers.notANumber("a bound of variable " + nameOr(variableName, variable));
        }
        return ModelNumbers.bound(value);
    }

    private double bound(int variable, double value) {
        return bound(variableNames.get(variable), variable, value);
    }

    private static double finiteCost(String variableName, int variable, double value) {
        if (!Double.isFinite(value)) {
            throw ModelNumbers.notFinite("the cost of variable " + nameOr(variableName, variable), value);
        }
        return value;
    }

    String variableName(int variable) {
        return nameOr(variableNames.get(variable), variable);
    }

    private static String nameOr(String variableName, int variable) {
        return variableName != null ? variableName : "x" + variable;
    }
}
