package dev.sorrel.solve.internal.formulation;

import dev.sorrel.Status;
import dev.sorrel.internal.Effort;
import dev.sorrel.internal.Meter;
import dev.sorrel.internal.Technique;
import dev.sorrel.internal.TechniqueRegistry;
import dev.sorrel.internal.Tolerances;
import dev.sorrel.internal.WorkClock;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.SparseMatrix;
import dev.sorrel.solve.internal.settings.BatchSolver;
import dev.sorrel.solve.internal.settings.Settings;
import dev.sorrel.solve.internal.settings.SolveOutcome;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Solves the parts of a model that share no row on their own, all but the largest, which stays with the search. */
public final class ConnectedComponents {
    public static final Technique TECHNIQUE =
            Technique.budgeted("presolve/components", "Solves independent parts of the model apart");

    private static final double WORK = 1e9;

    private final Model model;
    private final List<Component> found = new ArrayList<>();

    private record Component(int[] variables, int[] rows) {}

    public ConnectedComponents(Model model) {
        this.model = model;
        boolean[] seenVariable = new boolean[model.variableCount()];
        boolean[] seenRow = new boolean[model.rowCount()];
        for (int j = 0; j < seenVariable.length; j++) {
            if (!seenVariable[j] && model.isInteger(j)) {
                found.add(grow(j, seenVariable, seenRow));
            }
        }
    }

    private Component grow(int first, boolean[] seenVariable, boolean[] seenRow) {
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
        return new Component(variables.toIntArray(), rows.toIntArray());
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
     * The model with the components that were solved fixed at their optimum and their rows freed; empty if none was. A
     * component with no solution shows as crossed bounds.
     */
    public Optional<Model> solveSmaller(
            Settings settings, TechniqueRegistry registry, WorkClock clock, BatchSolver solver) {
        // A stress test leaves the search no part, once there are several.
        int last = found.size() - (registry.isStressTest() ? 0 : 1);
        if (found.size() < 2) {
            return Optional.empty();
        }
        found.sort(Comparator.comparingInt(component -> component.variables().length));
        Meter meter = registry.meter(TECHNIQUE);
        meter.start();
        long end = clock.now() + (long) (WORK * registry.effort(TECHNIQUE).factor());
        ModelBuilder rest = model.toBuilder();
        int[] column = new int[model.variableCount()];
        int solved = 0;
        boolean goesOn = true;
        for (int next = 0; next < last && goesOn; ) {
            List<Component> batch = found.subList(next, solver.isParallel() ? last : next + 1);
            next += batch.size();
            List<Model> parts = new ArrayList<>();
            for (Component component : batch) {
                parts.add(extract(component, column));
            }
            Settings own = settings.inner();
            own.choices.putAll(registry.isStressTest() ? settings.choices : Map.of());
            own.set(TECHNIQUE.name(), Effort.OFF);
            own.workLimit = end - clock.now();
            List<Optional<SolveOutcome>> outcomes = solver.solveAll(parts, own);
            for (int k = 0; k < batch.size(); k++) {
                Optional<SolveOutcome> outcome = outcomes.get(k);
                solved += outcome.isPresent() && apply(batch.get(k), outcome.get(), rest) ? 1 : 0;
                goesOn &= outcome.isPresent() && outcome.get().status() == Status.OPTIMAL;
            }
        }
        meter.stop(solved);
        return solved > 0 ? Optional.of(rest.build()) : Optional.empty();
    }

    /** Tells whether the component was solved. */
    private static boolean apply(Component component, SolveOutcome outcome, ModelBuilder rest) {
        if (outcome.status() == Status.INFEASIBLE) {
            rest.setLower(component.variables()[0], 1).setUpper(component.variables()[0], 0);
        } else if (outcome.status() == Status.OPTIMAL) {
            fix(component, outcome.values().orElseThrow(), rest);
        }
        return outcome.status() == Status.INFEASIBLE || outcome.status() == Status.OPTIMAL;
    }

    private Model extract(Component component, int[] column) {
        Arrays.sort(component.variables());
        Arrays.sort(component.rows());
        ModelBuilder part = Model.builder();
        for (int j : component.variables()) {
            column[j] = part.addVariable(null, model.lower(j), model.upper(j), model.cost(j), model.isInteger(j));
        }
        SparseMatrix rows = model.rows();
        for (int i : component.rows()) {
            int row = part.addRow(null, model.rowLower(i), model.rowUpper(i));
            for (int k = rows.start(i); k < rows.end(i); k++) {
                part.addTerm(row, column[rows.index(k)], rows.value(k));
            }
        }
        return part.build();
    }

    private static void fix(Component component, double[] values, ModelBuilder rest) {
        for (int k = 0; k < values.length; k++) {
            rest.setLower(component.variables()[k], values[k])
                    .setUpper(component.variables()[k], values[k]);
        }
        for (int i : component.rows()) {
            rest.setRowLower(i, Double.NEGATIVE_INFINITY).setRowUpper(i, Double.POSITIVE_INFINITY);
        }
    }

    /** Whether a model from {@link #solveSmaller} has fixed none of these variables at a fractional value. */
    public static boolean areFreeOrIntegral(BitSet variables, Model rest) {
        return variables.stream().allMatch(j -> rest.lower(j) < rest.upper(j) || Tolerances.isIntegral(rest.lower(j)));
    }

    /** Of these variables, those that a model from {@link #solveSmaller} has left free. */
    public static BitSet stillFree(BitSet variables, Model rest) {
        BitSet free = new BitSet();
        variables.stream().filter(j -> rest.lower(j) < rest.upper(j)).forEach(free::set);
        return free;
    }
}
