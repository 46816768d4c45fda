package dev.sorrel.presolve.internal.reduction;

import dev.sorrel.internal.Tolerances;
import dev.sorrel.plugin.SettingValues;
import dev.sorrel.plugin.VariableMap;
import dev.sorrel.presolve.PresolverContext;
import dev.sorrel.presolve.internal.problem.Numerics;
import dev.sorrel.presolve.internal.problem.SparseLine;
import dev.sorrel.presolve.internal.problem.WorkingProblem;
import java.util.Objects;

/** The context of one call of a presolver. It checks what it is given, and counts the reductions. */
public final class PresolverCall implements PresolverContext {
    final WorkingProblem problem;
    final long since;
    int reductions;

    private final VariableMap variables;
    private final SettingValues settings;
    private final long budget;

    /** {@code since} is the problem's clock when the presolver was last called, or negative. */
    public PresolverCall(WorkingProblem problem, long since, VariableMap variables, SettingValues settings) {
        this.problem = problem;
        this.since = since;
        this.variables = variables;
        this.settings = settings;
        budget = problem.work.clockUnitsLeft();
    }

    public int reductions() {
        return reductions;
    }

    @Override
    public VariableMap variables() {
        return variables;
    }

    @Override
    public SettingValues settings() {
        return settings;
    }

    @Override
    public long budget() {
        return budget;
    }

    @Override
    public long work() {
        return problem.work.clock.now();
    }

    @Override
    public void spend(long work) {
        if (work < 0) {
            throw new IllegalArgumentException("work cannot be negative: " + work);
        }
        problem.work.clock.spend(work);
    }

    @Override
    public boolean isStopped() {
        return problem.work.isStopped();
    }

    @Override
    public boolean mustReturn() {
        return problem.mustReturn();
    }

    @Override
    public int variableCount() {
        return problem.columnCount;
    }

    @Override
    public int rowCount() {
        return problem.rowCount;
    }

    @Override
    public boolean hasVariable(int variable) {
        return problem.hasColumn(Objects.checkIndex(variable, problem.columnCount));
    }

    @Override
    public boolean hasRow(int row) {
        return problem.hasRow(Objects.checkIndex(row, problem.rowCount));
    }

    @Override
    public boolean variableChanged(int variable) {
        return hasVariable(variable) && problem.columnChanged(variable, since);
    }

    @Override
    public boolean rowChanged(int row) {
        return hasRow(row) && problem.rowChanged(row, since);
    }

    @Override
    public double lower(int variable) {
        return problem.lower(checkVariable(variable));
    }

    @Override
    public double upper(int variable) {
        return problem.upper(checkVariable(variable));
    }

    @Override
    public double cost(int variable) {
        return problem.cost(checkVariable(variable));
    }

    @Override
    public boolean isInteger(int variable) {
        return problem.isInteger(checkVariable(variable));
    }

    @Override
    public boolean isProtected(int variable) {
        return problem.isProtected(checkVariable(variable));
    }

    @Override
    public double rowLower(int row) {
        return 0 - problem.side(checkRow(row), -1);
    }

    @Override
    public double rowUpper(int row) {
        return problem.side(checkRow(row), 1);
    }

    @Override
    public Entries row(int row) {
        return new SparseLine(problem.row(checkRow(row)));
    }

    @Override
    public Entries column(int variable) {
        return new SparseLine(problem.column(checkVariable(variable)));
    }

    @Override
    public boolean tightenLower(int variable, double value) {
        return count(tighten(checkVariable(variable), -1, checkNumber(value)));
    }

    @Override
    public boolean tightenUpper(int variable, double value) {
        return count(tighten(checkVariable(variable), 1, checkNumber(value)));
    }

    @Override
    public boolean fix(int variable, double value) {
        return count(tighten(checkVariable(variable), -1, checkNumber(value)) | tighten(variable, 1, value));
    }

    /** Applies {@code direction * x <= direction * value}. */
    private boolean tighten(int j, int direction, double value) {
        double limit = problem.isInteger(j) ? Tolerances.floor(direction * value) : direction * value;
        if (limit <= -Tolerances.INFINITE || problem.leastTerm(j, direction) > limit + Numerics.tolerance(limit, 0)) {
            declareInfeasible();
            return false;
        }
        return limit < Tolerances.INFINITE && problem.tighten(j, direction, direction * limit);
    }

    @Override
    public boolean aggregate(int variable, int kept, double slope, double constant) {
        if (checkVariable(variable) == checkVariable(kept)) {
            throw new IllegalArgumentException("variable " + variable + " cannot replace itself");
        }
        checkNumber(constant);
        if (checkNumber(slope) == 0) {
            return fix(variable, constant);
        }
        boolean staysIntegral = !problem.isInteger(variable)
                || problem.isInteger(kept) && slope == Math.rint(slope) && constant == Math.rint(constant);
        return count(staysIntegral
                && Aggregation.isSafe(problem, variable, slope, constant)
                && Aggregation.apply(problem, variable, kept, slope, constant, 0));
    }

    @Override
    public void dropRow(int row) {
        problem.removeRow(checkRow(row));
        // Unlike a built-in reduction, the caller may have relied on any integrality to imply the row.
        problem.declareImpliedIntegers();
        reductions++;
    }

    @Override
    public void declareInfeasible() {
        count(!problem.isInfeasible());
        problem.declareInfeasible();
    }

    private boolean count(boolean reduced) {
        reductions += reduced ? 1 : 0;
        return reduced;
    }

    private int checkVariable(int variable) {
        if (!hasVariable(variable)) {
            throw new IllegalArgumentException("presolve has removed variable " + variable);
        }
        return variable;
    }

    private int checkRow(int row) {
        if (!hasRow(row)) {
            throw new IllegalArgumentException("row " + row + " is not in the problem");
        }
        return row;
    }

    private static double checkNumber(double value) {
        if (Double.isNaN(value)) {
            throw new IllegalArgumentException("a presolver gave NaN");
        }
        return value;
    }
}
