package dev.sorrel.presolve.internal;

import dev.sorrel.constraints.internal.ExternalLocks;
import dev.sorrel.domain.internal.CliqueTable;
import dev.sorrel.internal.ExactSum;
import dev.sorrel.internal.Tolerances;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Sense;
import dev.sorrel.presolve.internal.binaries.CliqueFinder;
import dev.sorrel.presolve.internal.problem.Postsolve;
import dev.sorrel.presolve.internal.problem.SparseLine;
import dev.sorrel.presolve.internal.problem.WorkingProblem;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/**
 * A presolved model, with the way back to the original. It is infeasible, unbounded or optimal as the original is, and
 * it stands alone: each of its feasible points maps back to one, whether or not its implied integers are integral.
 */
public final class Presolved {
    private final Model original;
    private final boolean infeasible;
    private final Postsolve postsolve;
    private final BitSet implied;
    private final int[] variables;
    private final int[] rows;
    private final Model model;
    private final CliqueTable cliques;
    private final List<int[]> implications = new ArrayList<>();
    private final int[] position;
    private final ExactSum offset;
    private final ExternalLocks externalLocks;

    Presolved(Model original, WorkingProblem problem, ExternalLocks given) {
        offset = problem.offset();
        this.original = original;
        implied = problem.impliedIntegers();
        infeasible = problem.isInfeasible();
        postsolve = problem.postsolve;
        position = new int[problem.columnCount];
        IntArrayList keptVariables = new IntArrayList();
        for (int j = 0; j < problem.columnCount; j++) {
            if (problem.hasColumn(j)) {
                position[j] = keptVariables.size();
                keptVariables.add(j);
            } else {
                position[j] = -1;
            }
        }
        externalLocks = given.renumbered(position);
        IntArrayList keptRows = new IntArrayList();
        for (int i = 0; i < problem.rowCount; i++) {
            if (problem.hasRow(i)) {
                keptRows.add(i);
            }
        }
        variables = keptVariables.toIntArray();
        rows = keptRows.toIntArray();
        List<int[]> found = infeasible ? new ArrayList<>() : CliqueFinder.ofRows(problem);
        if (!infeasible && !problem.work.isStopped()) {
            problem.conflicts.addTo(implications, problem);
        }
        found.addAll(implications);
        for (int[] clique : found) {
            for (int k = 0; k < clique.length; k++) {
                clique[k] = 2 * position[clique[k] >> 1] + (clique[k] & 1);
            }
        }
        cliques = new CliqueTable(variables.length, found);
        model = isUnchanged(problem) ? original : build(problem);
    }

    private boolean isUnchanged(WorkingProblem problem) {
        boolean same = problem.clock() == 0 && original.sense() == Sense.MINIMIZE;
        for (int j = 0; j < problem.columnCount && same; j++) {
            same = problem.lower(j) == original.lower(j) && problem.upper(j) == original.upper(j);
        }
        for (int i = 0; i < original.rowCount() && same; i++) {
            same = problem.side(i, 1) == original.rowUpper(i);
        }
        return same;
    }

    private Model build(WorkingProblem problem) {
        ModelBuilder builder = Model.builder().name(original.name()).offset(offset.value() + 0.0);
        for (int j : variables) {
            builder.addVariable(
                    original.variableName(j),
                    problem.lower(j),
                    problem.upper(j),
                    problem.cost(j),
                    problem.isDeclaredInteger(j));
        }
        for (int i : rows) {
            // A side left by the cancellation of huge terms is too uncertain for the absolute tolerance to cover.
            double margin = problem.sideError(i) > 0.5 * Tolerances.FEASIBILITY ? 0.5 * problem.sideError(i) : 0;
            int added = builder.addRow(
                    i < original.rowCount() ? original.rowName(i) : null,
                    0 - margin - problem.side(i, -1),
                    problem.side(i, 1) + margin);
            SparseLine row = problem.row(i);
            for (int k = 0; k < row.size; k++) {
                builder.addTerm(added, position[row.index[k]], row.value[k]);
            }
        }
        return builder.build();
    }

    /** Whether presolve proved the original infeasible. If so, nothing else here has meaning. */
    public boolean isInfeasible() {
        return infeasible;
    }

    /**
     * The reduced model, with integral bounds on its integers. It minimises, and its objective at a point is
     * {@code original.sense().sign()} times the original's at the postsolved point. It may have no variables.
     */
    public Model model() {
        return model;
    }

    /** Maps a feasible point of the reduced model to one of the original, whose integers are exactly integral. */
    public double[] postsolve(double[] reduced) {
        if (reduced.length != variables.length) {
            throw new IllegalArgumentException(
                    reduced.length + " values given for a reduced model of " + variables.length + " variables");
        }
        double[] values = new double[original.variableCount()];
        for (int j = 0; j < reduced.length; j++) {
            values[variables[j]] = model.isInteger(j) ? Math.rint(reduced[j]) : reduced[j];
        }
        postsolve.undo(values);
        for (int j = 0; j < values.length; j++) {
            // Adding zero turns -0.0 into 0.0.
            values[j] += 0.0;
        }
        return values;
    }

    /** The reduced model's constant, without rounding. */
    public ExactSum offset() {
        return new ExactSum().add(offset);
    }

    /** A point of the original in the reduced model's variables. A dual reduction may have cut it off there. */
    public double[] project(double[] point) {
        double[] values = point.clone();
        postsolve.apply(values);
        double[] reduced = new double[variables.length];
        for (int j = 0; j < reduced.length; j++) {
            reduced[j] = values[variables[j]];
        }
        return reduced;
    }

    /** What holds besides the reduced model's rows, in its variables. */
    public ExternalLocks externalLocks() {
        return externalLocks;
    }

    public Translation translation() {
        return new Translation(postsolve.definitions(position.length), position);
    }

    /** The pairs of literals that exclude each other though no single row says so. */
    public List<int[]> implications() {
        return Collections.unmodifiableList(implications);
    }

    /** The original index of a variable. It may have been shifted, or stand for a weighted sum with others. */
    public int originalVariable(int variable) {
        return variables[variable];
    }

    /** The original index of a row, which may have been scaled or strengthened; -1 for a row that presolve made. */
    public int originalRow(int row) {
        return rows[row] < original.rowCount() ? rows[row] : -1;
    }

    /**
     * Whether this continuous variable is integral in some optimum of the reduced model, along with all such others.
     */
    public boolean isImpliedInteger(int variable) {
        return implied.get(variables[variable]) && !model.isInteger(variable);
    }

    /** The known cliques among the reduced model's binaries. */
    public CliqueTable cliques() {
        return cliques;
    }
}
