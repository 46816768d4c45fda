package dev.sorrel.presolve.internal;

import dev.sorrel.internal.Tolerances;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Sense;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.List;

/** A presolved model, with the way back to the original. It is infeasible, unbounded or optimal as the original is. */
public final class Presolved {
    private final Model original;
    private final boolean infeasible;
    private final Postsolve postsolve;
    private final BitSet implied;
    private final int[] variables;
    private final int[] rows;
    private final Model model;
    private final CliqueTable cliques;

    Presolved(Model original, Problem problem, BitSet implied) {
        this.original = original;
        this.implied = implied;
        infeasible = problem.isInfeasible();
        postsolve = problem.postsolve;
        int[] position = new int[problem.columnCount];
        IntArrayList keptVariables = new IntArrayList();
        for (int j = 0; j < problem.columnCount; j++) {
            if (problem.hasColumn(j)) {
                position[j] = keptVariables.size();
                keptVariables.add(j);
            }
        }
        IntArrayList keptRows = new IntArrayList();
        for (int i = 0; i < problem.rowCount; i++) {
            if (problem.hasRow(i)) {
                keptRows.add(i);
            }
        }
        variables = keptVariables.toIntArray();
        rows = keptRows.toIntArray();
        List<int[]> found = infeasible ? List.of() : CliqueFinder.find(problem);
        for (int[] clique : found) {
            for (int k = 0; k < clique.length; k++) {
                clique[k] = 2 * position[clique[k] >> 1] + (clique[k] & 1);
            }
        }
        cliques = new CliqueTable(variables.length, found);
        model = isUnchanged(problem) ? original : build(problem, position);
    }

    private boolean isUnchanged(Problem problem) {
        boolean same = problem.clock() == 0 && original.sense() == Sense.MINIMIZE;
        for (int j = 0; j < problem.columnCount && same; j++) {
            same = problem.lower(j) == original.lower(j) && problem.upper(j) == original.upper(j);
        }
        for (int i = 0; i < problem.rowCount && same; i++) {
            same = problem.side(i, 1) == original.rowUpper(i);
        }
        return same;
    }

    private Model build(Problem problem, int[] position) {
        ModelBuilder builder = Model.builder().name(original.name()).offset(problem.offset());
        for (int j : variables) {
            builder.addVariable(
                    original.variableName(j),
                    problem.lower(j),
                    problem.upper(j),
                    problem.cost(j),
                    problem.isInteger(j));
        }
        for (int i : rows) {
            // A side left by the cancellation of huge terms is too uncertain for the absolute tolerance to cover.
            double margin = problem.sideError(i) > 0.5 * Tolerances.FEASIBILITY ? 0.5 * problem.sideError(i) : 0;
            int added =
                    builder.addRow(original.rowName(i), 0 - margin - problem.side(i, -1), problem.side(i, 1) + margin);
            Line row = problem.row(i);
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
     * The reduced model, with whole bounds on its integers. It minimises, and its objective at a point is
     * {@code original.sense().sign()} times the original's at the postsolved point. It may have no variables.
     */
    public Model model() {
        return model;
    }

    /** Maps a feasible point of the reduced model to one of the original, whose integers are exactly whole. */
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

    /** The original index of a variable. One that absorbed a duplicate column stands for a weighted sum of both. */
    public int originalVariable(int variable) {
        return variables[variable];
    }

    /** The original index of a row, which may have been scaled or strengthened. No reduction adds a row. */
    public int originalRow(int row) {
        return rows[row];
    }

    /** Whether this continuous variable is whole at every feasible point of the reduced model. */
    public boolean isImpliedInteger(int variable) {
        return implied.get(variables[variable]);
    }

    /** The known cliques among the reduced model's binaries. */
    public CliqueTable cliques() {
        return cliques;
    }
}
