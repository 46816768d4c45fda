package dev.sorrel.solve.internal;

import dev.sorrel.Status;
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
    Optional<Model> solveSmaller(Searcher searcher, Team team) {
        // A stress test leaves the search no part, once there are several.
        int last = blocks.size() - (searcher.components.isStressTest() ? 0 : 1);
        if (blocks.size() < 2) {
            return Optional.empty();
        }
        blocks.sort(Comparator.comparingInt(block -> block.variables().length));
        Meter meter = searcher.components.meter(PART);
        meter.start();
        WorkClock clock = searcher.progress.clock;
        long end = clock.now() + (long) (WORK * searcher.components.effort(PART).factor());
        ModelBuilder rest = model.toBuilder();
        int[] column = new int[model.variableCount()];
        int solved = 0;
        boolean goesOn = true;
        for (int next = 0; next < last && goesOn; ) {
            List<Block> batch = blocks.subList(next, team.threads() > 1 ? last : next + 1);
            next += batch.size();
            List<Model> parts = new ArrayList<>();
            for (Block block : batch) {
                parts.add(extract(block, column));
            }
            Settings own = searcher.settings.inner();
            own.set(PART.name(), Effort.OFF);
            own.workLimit = end - clock.now();
            List<Optional<Outcome>> outcomes = searcher.lanes.solve(parts, own, team.threads());
            for (int k = 0; k < batch.size(); k++) {
                Optional<Outcome> outcome = outcomes.get(k);
                solved += outcome.isPresent() && apply(batch.get(k), outcome.get(), rest) ? 1 : 0;
                goesOn &= outcome.isPresent() && outcome.get().status() == Status.OPTIMAL;
            }
        }
        meter.stop(solved);
        return solved > 0 ? Optional.of(rest.build()) : Optional.empty();
    }

    /** Tells whether the block was solved. */
    private static boolean apply(Block block, Outcome outcome, ModelBuilder rest) {
        if (outcome.status() == Status.INFEASIBLE) {
            rest.setLower(block.variables()[0], 1).setUpper(block.variables()[0], 0);
        } else if (outcome.status() == Status.OPTIMAL) {
            fix(block, outcome.values().orElseThrow(), rest);
        }
        return outcome.status() == Status.INFEASIBLE || outcome.status() == Status.OPTIMAL;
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
