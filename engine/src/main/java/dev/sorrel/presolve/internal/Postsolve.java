package dev.sorrel.presolve.internal;

import java.util.ArrayList;
import java.util.List;

/** The steps that give values to removed variables. They are undone last first, in the original numbering. */
final class Postsolve {
    private final List<Step> steps = new ArrayList<>();

    void push(Step step) {
        steps.add(step);
    }

    void undo(double[] values) {
        for (int s = steps.size() - 1; s >= 0; s--) {
            steps.get(s).undo(values);
        }
    }

    /** Turns a feasible point of the problem after a reduction into one of the problem before it, at equal cost. */
    interface Step {
        void undo(double[] values);
    }

    record Fixed(int variable, double value) implements Step {
        @Override
        public void undo(double[] values) {
            values[variable] = value;
        }
    }

    record Aggregated(int variable, int kept, double slope, double constant) implements Step {
        @Override
        public void undo(double[] values) {
            values[variable] = constant + slope * values[kept];
        }
    }

    /** A row as it was when a variable left it. */
    record SavedRow(Line line, double lower, double upper) {
        static SavedRow of(Problem problem, int row) {
            return new SavedRow(new Line(problem.row(row)), -problem.side(row, -1), problem.side(row, 1));
        }
    }

    /** An integer goes to the nearest value if its row makes it whole, else the way that no row resists. */
    enum Rounding {
        NONE,
        NEAREST,
        UP,
        DOWN
    }

    /** A variable that takes whatever value, nearest to zero, satisfies its rows. */
    record Slack(int variable, double lower, double upper, Rounding rounding, List<SavedRow> rows) implements Step {
        static Slack of(Problem problem, int j, Rounding ifInteger, List<SavedRow> rows) {
            return new Slack(
                    j, problem.lower(j), problem.upper(j), problem.isInteger(j) ? ifInteger : Rounding.NONE, rows);
        }

        @Override
        public void undo(double[] values) {
            double min = Double.NEGATIVE_INFINITY;
            double max = Double.POSITIVE_INFINITY;
            for (SavedRow row : rows) {
                double rest = row.line().dotWithout(variable, values);
                double coefficient = row.line().get(variable);
                double size = Math.abs(coefficient);
                double roomUp = coefficient > 0 ? row.upper() - rest : rest - row.lower();
                double roomDown = coefficient > 0 ? rest - row.lower() : row.upper() - rest;
                max = Math.min(max, roomUp / size);
                min = Math.max(min, -roomDown / size);
            }
            double value = Numerics.clamp(Numerics.clamp(0, min, max), lower, upper);
            values[variable] = switch (rounding) {
                case NONE -> value;
                case NEAREST -> Math.rint(value);
                case UP -> Math.ceil(value);
                case DOWN -> Math.floor(value);
            };
        }
    }
}
