package dev.sorrel;

import dev.sorrel.duals.internal.Ranging;
import dev.sorrel.model.Model;
import dev.sorrel.model.Row;
import dev.sorrel.model.Variable;
import java.util.Objects;

/**
 * How far each cost and each side may move, one at a time, while the basis behind some {@link Duals} stays optimal. At
 * a degenerate optimum the solution or its prices may last beyond these ranges.
 */
public final class Ranges {
    /** The values from {@code lower} to {@code upper}, either of which may be infinite. */
    public record Interval(double lower, double upper) {}

    private final Model model;
    private final Ranging ranging;

    Ranges(Model model, Ranging ranging) {
        this.model = model;
        this.ranging = ranging;
    }

    private Interval at(int position) {
        return new Interval(ranging.least[position], ranging.most[position]);
    }

    /** The costs of a variable for which the solution stays optimal. */
    public Interval cost(int variable) {
        return at(Objects.checkIndex(variable, model.variableCount()));
    }

    /** As {@link #cost(int)}. A variable of another model is refused. */
    public Interval cost(Variable variable) {
        return cost(model.indexOf(variable));
    }

    /**
     * The values of a row's side for which all duals stay as they are. That side is the one nearer to the row's
     * activity, or both in an equation. Rows are numbered as in {@link Duals}.
     */
    public Interval side(int row) {
        return at(model.variableCount()
                + Objects.checkIndex(row, model.rowCount() + model.indicators().size()));
    }

    /** As {@link #side(int)}, for a row or an indicator. One of another model is refused. */
    public Interval side(Row row) {
        return side(model.indexOf(row) + (row.isIndicator() ? model.rowCount() : 0));
    }
}
