package dev.sorrel.presolve.internal.problem;

import dev.sorrel.constraints.internal.ExternalLocks;
import dev.sorrel.internal.Effort;
import dev.sorrel.internal.ExactSum;
import dev.sorrel.internal.Tolerances;
import dev.sorrel.model.Model;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The minimisation problem as presolve changes it. Rows and columns keep their original numbers.
 *
 * <p>A row is read as two inequalities {@code sign * row <= side(row, sign)}, for the signs 1 and -1, so that a
 * reduction is written once for both. Each change stamps the lines that it concerns, so that a reduction need look
 * only at what changed since its last run.
 */
public final class WorkingProblem {
    /** Reductions may add this many rows, which are numbered after the model's. */
    private static final int SPARE_ROWS = 32;

    public final WorkLimit work;
    public final Postsolve postsolve = new Postsolve();
    public final BinaryConflicts conflicts;
    public final int rowCount;
    public final int columnCount;

    /** The effort that is set for the running reduction. */
    public Effort effort = Effort.DEFAULT;

    private final SparseLine[] rows;
    private final SparseLine[] columns;
    private final boolean[] rowRemoved;
    private final boolean[] columnRemoved;
    private final double[] cost;
    private final double[] lower;
    private final double[] upper;
    private final boolean[] integer;
    private final boolean[] declared;
    private final BitSet implied;
    private final BitSet protectedColumns;
    private final BitSet inSwitches;
    private final double[] sides;
    private final double[] sideError;
    private final Activity[] activities;
    private final long[] rowStamp;
    private final long[] columnStamp;
    private long clock;
    private long size;
    private final ExactSum offset = new ExactSum();
    private int nextSpareRow;
    private boolean allDeclared;
    private boolean infeasible;

    /** The variables in {@code implied} are treated as integers, though the model calls them continuous. */
    public WorkingProblem(Model model, BitSet implied, ExternalLocks externalLocks, WorkLimit work) {
        inSwitches = externalLocks.inSwitches();
        protectedColumns = externalLocks.inSwitches();
        protectedColumns.or(externalLocks.inLazyRows());
        this.work = work;
        this.implied = (BitSet) implied.clone();
        nextSpareRow = model.rowCount();
        rowCount = model.rowCount() + SPARE_ROWS;
        columnCount = model.variableCount();
        conflicts = new BinaryConflicts(columnCount);
        rows = new SparseLine[rowCount];
        columns = new SparseLine[columnCount];
        rowRemoved = new boolean[rowCount];
        columnRemoved = new boolean[columnCount];
        cost = new double[columnCount];
        lower = new double[columnCount];
        upper = new double[columnCount];
        integer = new boolean[columnCount];
        declared = new boolean[columnCount];
        sides = new double[2 * rowCount];
        sideError = new double[rowCount];
        activities = new Activity[2 * rowCount];
        rowStamp = new long[rowCount];
        columnStamp = new long[columnCount];
        size = (long) model.rows().nonzeroCount() + model.rowCount() + columnCount;
        offset.add(model.sense().sign() * model.offset());
        for (int j = 0; j < columnCount; j++) {
            declared[j] = model.isInteger(j);
            integer[j] = declared[j] || implied.get(j);
            loadColumn(model, j);
        }
        for (int i = 0; i < model.rowCount(); i++) {
            loadRow(model, i);
        }
        Arrays.fill(rowRemoved, model.rowCount(), rowCount, true);
    }

    private void loadColumn(Model model, int j) {
        columns[j] = new SparseLine(model.columns(), j);
        cost[j] = model.sense().sign() * model.cost(j) + 0.0;

        lower[j] = integer[j] ? Tolerances.ceil(model.lower(j)) : model.lower(j);
        upper[j] = integer[j] ? Tolerances.floor(model.upper(j)) : model.upper(j);
        infeasible |= isEmpty(lower[j], upper[j], integer[j]);
        upper[j] = Math.max(lower[j], upper[j]);
    }

    /** A side that is no integer was rounded when it was read. More than this shows in the terms' own error. */
    private static double readingError(double side) {
        return side == Math.rint(side) ? 0 : Math.min(Math.ulp(side), 0.1 * Tolerances.FEASIBILITY);
    }

    private void loadRow(Model model, int i) {
        sideError[i] = Math.max(readingError(model.rowLower(i)), readingError(model.rowUpper(i)));
        rows[i] = new SparseLine(model.rows(), i);
        infeasible |= isEmpty(model.rowLower(i), model.rowUpper(i), false);
        sides[sideIndex(i, 1)] = Math.max(model.rowLower(i), model.rowUpper(i));
        sides[sideIndex(i, -1)] = -model.rowLower(i);
    }

    private static boolean isEmpty(double min, double max, boolean exact) {
        return min == Double.POSITIVE_INFINITY
                || max == Double.NEGATIVE_INFINITY
                || min > max && (exact || min - max > Tolerances.feasibilitySlack(max, 0));
    }

    public static int sideIndex(int row, int sign) {
        return sign > 0 ? 2 * row : 2 * row + 1;
    }

    /** The row's entries. Entries of columns removed afterwards stay in it until the next call for this row. */
    public SparseLine row(int i) {
        return read(rows[i], columnRemoved);
    }

    public SparseLine column(int j) {
        return read(columns[j], rowRemoved);
    }

    private SparseLine read(SparseLine line, boolean[] removed) {
        work.spend(line.size + 1);
        if (line.dead > 0) {
            line.dropDead(removed);
        }
        return line;
    }

    public int rowLength(int i) {
        return rows[i].size - rows[i].dead;
    }

    public int columnLength(int j) {
        return columns[j].size - columns[j].dead;
    }

    public double coefficient(int i, int j) {
        return columns[j].get(i);
    }

    public boolean hasRow(int i) {
        return !rowRemoved[i];
    }

    public boolean hasColumn(int j) {
        return !columnRemoved[j];
    }

    public double cost(int j) {
        return cost[j];
    }

    public ExactSum offset() {
        return offset;
    }

    public double lower(int j) {
        return lower[j];
    }

    public double upper(int j) {
        return upper[j];
    }

    /** The upper bound for a positive direction, else the lower one. */
    public double bound(int j, double direction) {
        return direction > 0 ? upper[j] : lower[j];
    }

    /** The least value of {@code coefficient} times the variable. */
    public double leastTerm(int j, double coefficient) {
        return coefficient * (coefficient > 0 ? lower[j] : upper[j]);
    }

    /** Whether the variable is a declared or an implied integer. A reduction may discard its fractional values. */
    public boolean isInteger(int j) {
        return integer[j];
    }

    /**
     * Whether the reduced model will call the variable an integer. An implied integer stays continuous there, so
     * postsolve must cope with any value of it.
     */
    public boolean isDeclaredInteger(int j) {
        return declared[j];
    }

    /** The continuous variables that are integral in some optimum. The last presolver adds to this set. */
    public BitSet impliedIntegers() {
        return implied;
    }

    /** Makes declared integers of the implied ones that an earlier presolve found. */
    public void declareImpliedIntegers() {
        for (int j = implied.nextSetBit(0); j >= 0 && !allDeclared; j = implied.nextSetBit(j + 1)) {
            declared[j] = true;
        }
        allDeclared = true;
    }

    /**
     * Saves a step for postsolve. An implied integer that a declared one is computed from becomes declared itself,
     * since the row that implied its integrality may be the one that goes.
     */
    public void record(Postsolve.Step step) {
        postsolve.push(step);
        if (declared[step.variable()]) {
            for (int j : step.integralInputs()) {
                declared[j] = integer[j];
            }
        }
    }

    /**
     * Whether a constraint that is no row here may name the variable. It then keeps its meaning and all its feasible
     * values: it is not substituted, and no argument about optima applies to it.
     */
    public boolean isProtected(int j) {
        return protectedColumns.get(j);
    }

    /** Whether it must stay even if it is fixed. */
    public boolean isInSwitch(int j) {
        return inSwitches.get(j);
    }

    public boolean isFixed(int j) {
        return lower[j] == upper[j];
    }

    /** Whether the variable can still be both 0 and 1, and nothing else. */
    public boolean isBinary(int j) {
        return integer[j] && lower[j] == 0 && upper[j] == 1;
    }

    public double side(int i, int sign) {
        return sides[sideIndex(i, sign)];
    }

    public boolean hasSide(int i, int sign) {
        return sides[sideIndex(i, sign)] != Double.POSITIVE_INFINITY;
    }

    public boolean isEquation(int i) {
        return sides[2 * i] == -sides[2 * i + 1];
    }

    /** The sign of the row's only side; 0 if it has two or none. */
    public int onlySign(int i) {
        return (hasSide(i, 1) ? 1 : 0) - (hasSide(i, -1) ? 1 : 0);
    }

    /** The round-off that has gathered in the row's sides. */
    public double sideError(int i) {
        return sideError[i];
    }

    /** Whether a continuous variable may get a value with this round-off, which each of its rows multiplies. */
    public boolean toleratesError(int j, double error) {
        if (error == 0) {
            return true;
        }
        double largest = 1;
        SparseLine column = column(j);
        for (int k = 0; k < column.size; k++) {
            largest = Math.max(largest, Math.abs(column.value[k]));
        }
        return error * largest <= 0.1 * Tolerances.FEASIBILITY;
    }

    public Activity activity(int i, int sign) {
        int at = sideIndex(i, sign);
        if (activities[at] == null) {
            activities[at] = new Activity(this, i, sign);
        }
        return activities[at];
    }

    /** The number of rows, columns and nonzeros that are left. */
    public long size() {
        return size;
    }

    /** Grows with every change. */
    public long clock() {
        return clock;
    }

    /** Whether the row is there, and it or a bound in it changed after this time. */
    public boolean rowChanged(int i, long since) {
        return rowStamp[i] > since && !rowRemoved[i];
    }

    /** Whether the column is there, and it or the set of sides that restrain it changed after this time. */
    public boolean columnChanged(int j, long since) {
        return columnStamp[j] > since && !columnRemoved[j];
    }

    public boolean isInfeasible() {
        return infeasible;
    }

    /** Whether the running reduction must return. */
    public boolean mustReturn() {
        return infeasible || work.isExhausted();
    }

    public void declareInfeasible() {
        infeasible = true;
    }

    public void addToCost(int j, double amount) {
        cost[j] = Numerics.add(cost[j], amount);
        columnStamp[j] = ++clock;
    }

    public void addToOffset(double cost, double value) {
        offset.addProduct(cost, value);
    }

    /**
     * Lowers the upper bound for a positive direction, else raises the lower one, and tells whether it moved. An
     * integer's bound must be integral. A continuous one stops at the opposite bound: its row decides on infeasibility.
     */
    public boolean tighten(int j, double direction, double value) {
        if (direction > 0 ? value >= upper[j] : value <= lower[j]) {
            return false;
        }
        double kept = Numerics.clamp(value, lower[j], upper[j]) + 0.0;
        infeasible |= integer[j] && kept != value;
        if (kept == bound(j, direction)) {
            return false;
        }
        setBounds(j, direction > 0 ? lower[j] : kept, direction > 0 ? kept : upper[j]);
        return true;
    }

    public void setBounds(int j, double min, double max) {
        lower[j] = min;
        upper[j] = max;
        columnStamp[j] = ++clock;
        SparseLine column = column(j);
        for (int k = 0; k < column.size; k++) {
            touchRow(column.index[k]);
        }
    }

    public void setSide(int i, int sign, double value) {
        sides[sideIndex(i, sign)] = value;
        touchRow(i);
        if (value == Double.POSITIVE_INFINITY) {
            SparseLine row = row(i);
            for (int k = 0; k < row.size; k++) {
                columnStamp[row.index[k]] = clock;
            }
        }
    }

    public void setSideError(int i, double error) {
        sideError[i] = error;
        touchRow(i);
    }

    /** Moves a constant term of the row over to its sides. */
    public void moveToSides(int i, double constant) {
        boolean exact = true;
        for (int sign = -1; sign <= 1 && constant != 0; sign += 2) {
            if (hasSide(i, sign)) {
                exact &= Numerics.isExact(side(i, sign), constant);
                sides[sideIndex(i, sign)] = Numerics.add(side(i, sign), -sign * constant);
            }
        }
        setSideError(i, sideError[i] + (exact ? 0 : Numerics.ROUND_OFF * Math.abs(constant)));
    }

    public void setCoefficient(int i, int j, double value) {
        size -= rows[i].size;
        // Block moves cost far less for each entry than a scan.
        work.spend(4 + (rows[i].set(j, value) + columns[j].set(i, value)) / 32);
        size += rows[i].size;
        touchRow(i);
        columnStamp[j] = clock;
    }

    public boolean canAddRow() {
        return nextSpareRow < rowCount;
    }

    /** Adds a row with no entries, and returns its number. */
    public int addRow(double min, double max) {
        int i = nextSpareRow++;
        rows[i] = new SparseLine();
        rowRemoved[i] = false;
        sides[sideIndex(i, 1)] = max;
        sides[sideIndex(i, -1)] = -min;
        size++;
        touchRow(i);
        return i;
    }

    /** Adds a multiple of an equation to another row. Entries that cancel are dropped. */
    public void addEquation(int i, double multiple, int equation) {
        SparseLine source = row(equation);
        for (int k = 0; k < source.size; k++) {
            int j = source.index[k];
            setCoefficient(i, j, Numerics.add(coefficient(i, j), multiple * source.value[k]));
        }
        moveToSides(i, -multiple * side(equation, 1));
        setSideError(i, sideError[i] + Math.abs(multiple) * sideError[equation]);
    }

    public void removeRow(int i) {
        SparseLine row = row(i);
        rowRemoved[i] = true;
        size -= row.size + 1;
        clock++;
        for (int k = 0; k < row.size; k++) {
            columns[row.index[k]].dead++;
            columnStamp[row.index[k]] = clock;
        }
    }

    /** Drops the column as if it were zero. The caller sees to sides, costs and postsolve. */
    public void removeColumn(int j) {
        SparseLine column = column(j);
        columnRemoved[j] = true;
        size -= column.size + 1;
        clock++;
        for (int k = 0; k < column.size; k++) {
            rows[column.index[k]].dead++;
            touchRow(column.index[k]);
        }
    }

    private void touchRow(int i) {
        rowStamp[i] = ++clock;
        activities[2 * i] = null;
        activities[2 * i + 1] = null;
    }
}
