package dev.sorrel.presolve.internal.problem;

import dev.sorrel.internal.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The steps that give values to removed variables. They are undone last first, in the original numbering. */
public final class Postsolve {
    private final List<Step> steps = new ArrayList<>();
    private Optional<Definitions> definitions = Optional.empty();
    private int described;

    void push(Step step) {
        steps.add(step);
    }

    public void undo(double[] values) {
        for (int s = steps.size() - 1; s >= 0; s--) {
            steps.get(s).undo(values);
        }
    }

    /** Takes a point of the original to the values that the kept variables then have. */
    public void apply(double[] values) {
        for (Step step : steps) {
            step.apply(values);
        }
    }

    /** What the steps so far have made of each variable. Threads may ask at once when presolve has ended. */
    public synchronized Definitions definitions(int variableCount) {
        if (definitions.isEmpty()) {
            definitions = Optional.of(new Definitions(variableCount));
        }
        while (described < steps.size()) {
            steps.get(described++).describe(definitions.get());
        }
        return definitions.get();
    }

    /** Turns a feasible point of the problem after a reduction into one of the problem before it, at equal cost. */
    public interface Step {
        /** The variable whose value it computes. */
        int variable();

        /** The variables that must be integral for an integer {@link #variable} to come out integral. */
        int[] integralInputs();

        void undo(double[] values);

        /** The other way. Only a step that gives a kept variable a new meaning has anything to do. */
        default void apply(double[] values) {}

        /** Says what the variables that it touches are, in terms of those after it. */
        void describe(Definitions definitions);
    }

    public record Fixed(int variable, double value) implements Step {
        @Override
        public int[] integralInputs() {
            return new int[0];
        }

        @Override
        public void undo(double[] values) {
            values[variable] = value;
        }

        @Override
        public void describe(Definitions definitions) {
            definitions.define(variable, value, new int[0], new double[0]);
        }
    }

    public record Aggregated(int variable, int kept, double slope, double constant) implements Step {
        @Override
        public int[] integralInputs() {
            return new int[] {kept};
        }

        @Override
        public void undo(double[] values) {
            values[variable] = constant + slope * values[kept];
        }

        @Override
        public void describe(Definitions definitions) {
            definitions.define(variable, constant, new int[] {kept}, new double[] {slope});
        }
    }

    /** A variable that stays, but as what is left of it after taking away a constant and multiples of others. */
    public record Changed(int variable, double constant, int[] others, double[] multiples) implements Step {
        @Override
        public int[] integralInputs() {
            return others;
        }

        private double difference(double[] values) {
            double sum = constant;
            for (int k = 0; k < others.length; k++) {
                sum += multiples[k] * values[others[k]];
            }
            return sum;
        }

        @Override
        public void undo(double[] values) {
            values[variable] += difference(values);
        }

        @Override
        public void apply(double[] values) {
            values[variable] -= difference(values);
        }

        @Override
        public void describe(Definitions definitions) {
            int[] terms = Arrays.copyOf(others, others.length + 1);
            double[] coefficients = Arrays.copyOf(multiples, terms.length);
            terms[others.length] = variable;
            coefficients[others.length] = 1;
            definitions.define(variable, constant, terms, coefficients);
        }
    }

    /** A variable that stays, but counts in so many parts of its old unit. */
    public record Rescaled(int variable, int parts) implements Step {
        @Override
        public int[] integralInputs() {
            return new int[0];
        }

        @Override
        public void undo(double[] values) {
            values[variable] /= parts;
        }

        @Override
        public void apply(double[] values) {
            values[variable] *= parts;
        }

        @Override
        public void describe(Definitions definitions) {
            definitions.define(variable, 0, new int[] {variable}, new double[] {1.0 / parts});
        }
    }

    /** A row as it was when a variable left it. */
    public record SavedRow(SparseLine line, double lower, double upper) {
        public static SavedRow of(WorkingProblem problem, int row) {
            return new SavedRow(new SparseLine(problem.row(row)), -problem.side(row, -1), problem.side(row, 1));
        }
    }

    /** An integer goes to the nearest value if its row makes it integral, else the way that no row resists. */
    public enum Rounding {
        NONE,
        NEAREST,
        UP,
        DOWN
    }

    /** A variable that takes whatever value, nearest to zero, satisfies its rows. */
    public record Slack(int variable, double lower, double upper, Rounding rounding, List<SavedRow> rows)
            implements Step {
        public static Slack of(WorkingProblem problem, int j, Rounding ifInteger, List<SavedRow> rows) {
            return new Slack(
                    j,
                    problem.lower(j),
                    problem.upper(j),
                    problem.isDeclaredInteger(j) ? ifInteger : Rounding.NONE,
                    rows);
        }

        @Override
        public int[] integralInputs() {
            SparseLine row = rounding == Rounding.NEAREST ? rows.get(0).line() : new SparseLine();
            return Arrays.copyOf(row.index, row.size);
        }

        @Override
        public void describe(Definitions definitions) {
            if (rows.size() != 1 || rows.get(0).lower() != rows.get(0).upper()) {
                definitions.markNonlinear(variable);
                return;
            }
            SparseLine others = new SparseLine(rows.get(0).line());
            double pivot = others.get(variable);
            others.set(variable, 0);
            double[] coefficients = new double[others.size];
            for (int k = 0; k < others.size; k++) {
                coefficients[k] = -others.value[k] / pivot;
            }
            definitions.define(
                    variable, rows.get(0).upper() / pivot, Arrays.copyOf(others.index, others.size), coefficients);
        }

        @Override
        public void undo(double[] values) {
            double min = Double.NEGATIVE_INFINITY;
            double max = Double.POSITIVE_INFINITY;
            double roundOff = Double.POSITIVE_INFINITY;
            for (SavedRow row : rows) {
                double rest = row.line().dotWithout(variable, values);
                double coefficient = row.line().get(variable);
                double size = Math.abs(coefficient);
                double roomUp = coefficient > 0 ? row.upper() - rest : rest - row.lower();
                double roomDown = coefficient > 0 ? rest - row.lower() : row.upper() - rest;
                max = Math.min(max, roomUp / size);
                min = Math.max(min, -roomDown / size);
                double error = 4 * Numerics.ROUND_OFF * row.line().magnitudeWithout(variable, values);
                roundOff = Math.min(roundOff, Math.min(error, 0.1 * Tolerances.FEASIBILITY) / size);
            }
            double value = Numerics.clamp(Numerics.clamp(0, min, max), lower, upper);
            if (!rows.isEmpty()) {
                // Clamping removes the round-off on one side of a bound only, and large costs would add up the rest.
                value = value - lower <= roundOff ? lower : upper - value <= roundOff ? upper : value;
            }
            values[variable] = switch (rounding) {
                case NONE -> value;
                case NEAREST -> Math.rint(value);
                case UP -> Math.ceil(value);
                case DOWN -> Math.floor(value);
            };
        }
    }
}
