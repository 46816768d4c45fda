package dev.sorrel.solve.internal;

import dev.sorrel.Status;
import dev.sorrel.internal.Components;
import dev.sorrel.internal.Effort;
import dev.sorrel.internal.Meter;
import dev.sorrel.internal.Part;
import dev.sorrel.internal.WorkClock;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.SparseMatrix;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Solves the parts of a model that share no row on their own, all but the largest, which stays with the search. */
final class Blocks {
    static final Part PART = Part.budgeted("presolve/components", "Solves independent parts of the model apart");

    private static final double WORK = 1e9;

    private final Model model;
    private final List<Block> blocks = new ArrayList<>();

    private record Block(int[] variables, int[] rows) {}

    Blocks(Model model) {
        this.model = model;
        boolean[] seenVariable = new boolean[model.variableCount()];
        boolean[] seenRow = new boolean[model.rowCount()];
        for (int j = 0; j < seenVariable.length; j++) {
            if (!seenVariable[j] && model.isInteger(j)) {
                blocks.add(grow(j, seenVariable, seenRow));
            }
        }
    }

    private Block grow(int first, boolean[] seenVariable, boolean[] seenRow) {
        IntArrayList variables = IntArrayList.of(first);
        IntArrayList rows = new IntArrayList();
        seenVariable[first] = true;
        for (int next = 0; next < variables.size(); next++) {
            int firstNewRow = rows.size();
            addUnseen(model.columns(), variables.getInt(next), seenRow, rows);
            for (int k = firstNewRow; k < rows.size(); k++) {
                addUnseen(model.rows(), rows.getInt(k), seenVariable, variables);
            }
        }
        return new Block(variables.toIntArray(), rows.toIntArray());
    }

    private static void addUnseen(SparseMatrix matrix, int line, boolean[] seen, IntArrayList into) {
        for (int k = matrix.start(line); k < matrix.end(line); k++) {
            if (!seen[matrix.index(k)]) {
                seen[matrix.index(k)] = true;
                into.add(matrix.index(k));
            }
        }
    }

    /**
     * The model with the blocks that were solved fixed at their optimum and their rows freed; empty if none was. A
     * block with no solution shows as crossed bounds.
     */
    Optional<Model> solveSmaller(Settings settings, Components components, WorkClock clock, InnerSolver inner) {
        if (blocks.size() < 2) {
            return Optional.empty();
        }
        blocks.sort(Comparator.comparingInt(block -> block.variables().length));
        Meter meter = components.meter(PART);
        meter.start();
        long end = clock.now() + (long) (WORK * components.effort(PART).factor());
        ModelBuilder rest = model.toBuilder();
        int[] column = new int[model.variableCount()];
        int solved = 0;
        for (Block block : blocks.subList(0, blocks.size() - 1)) {
            Settings own = settings.inner();
            own.set(PART.name(), Effort.OFF);
            own.workLimit = end - clock.now();
            Outcome result = inner.solve(extract(block, column), own);
            if (result.status() == Status.INFEASIBLE) {
                rest.setLower(block.variables()[0], 1).setUpper(block.variables()[0], 0);
                solved++;
            }
            if (result.status() != Status.OPTIMAL) {
                break;
            }
            fix(block, result.values().orElseThrow(), rest);
            solved++;
        }
        meter.stop(solved);
        return solved > 0 ? Optional.of(rest.build()) : Optional.empty();
    }

    private Model extract(Block block, int[] column) {
        Arrays.sort(block.variables());
        Arrays.sort(block.rows());
        ModelBuilder part = Model.builder();
        for (int j : block.variables()) {
            column[j] = part.addVariable(null, model.lower(j), model.upper(j), model.cost(j), model.isInteger(j));
        }
        SparseMatrix rows = model.rows();
        for (int i : block.rows()) {
            int row = part.addRow(null, model.rowLower(i), model.rowUpper(i));
            for (int k = rows.start(i); k < rows.end(i); k++) {
                part.addTerm(row, column[rows.index(k)], rows.value(k));
            }
        }
        return part.build();
    }

    private static void fix(Block block, double[] values, ModelBuilder rest) {
        for (int k = 0; k < values.length; k++) {
            rest.setLower(block.variables()[k], values[k]).setUpper(block.variables()[k], values[k]);
        }
        for (int i : block.rows()) {
            rest.setRowLower(i, Double.NEGATIVE_INFINITY).setRowUpper(i, Double.POSITIVE_INFINITY);
        }
    }

    /** Of these variables, those that a model from {@link #solveSmaller} has left free. */
    static BitSet stillFree(BitSet variables, Model rest) {
        BitSet free = new BitSet();
        variables.stream().filter(j -> rest.lower(j) < rest.upper(j)).forEach(free::set);
        return free;
    }
}
