package dev.sorrel.solve.internal.formulation;

import dev.sorrel.constraints.LazyConstraints;
import dev.sorrel.constraints.LazyRow;
import dev.sorrel.constraints.internal.ExternalLocks;
import dev.sorrel.internal.Inequality;
import dev.sorrel.internal.Precision;
import dev.sorrel.internal.WorkClock;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.SparseMatrix;
import dev.sorrel.plugin.internal.UserTurns;
import dev.sorrel.presolve.internal.Conditioning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** The lazy rows that one worker knows: those that the model marks, and those that the user's callback has given. */
public final class LazyRows {
    private final Formulation formulation;
    private final Precision precision;
    private final WorkClock clock;
    private final UserTurns turns;
    private final List<Inequality> marked = new ArrayList<>();
    private final List<Inequality> given = new ArrayList<>();

    /** So many of the rows are in the searched model itself. */
    private int hardened;

    public LazyRows(Formulation formulation, Precision precision, WorkClock clock, UserTurns turns) {
        this.formulation = formulation;
        this.precision = precision;
        this.clock = clock;
        this.turns = turns;
        Model model = formulation.model;
        for (int i = model.lazyCount() > 0 ? 0 : model.rowCount(); i < model.rowCount(); i++) {
            if (model.isLazy(i)) {
                addMarked(i, 1, model.rowUpper(i));
                addMarked(i, -1, -model.rowLower(i));
            }
        }
    }

    private void addMarked(int row, double sign, double side) {
        SparseMatrix rows = formulation.model.rows();
        int[] variables = new int[rows.length(row)];
        double[] coefficients = new double[variables.length];
        Arrays.setAll(variables, k -> rows.index(rows.start(row) + k));
        Arrays.setAll(coefficients, k -> sign * rows.value(rows.start(row) + k));
        if (side == Double.NEGATIVE_INFINITY) {
            marked.add(new Inequality(new int[0], new double[0], -1));
        } else if (side < Double.POSITIVE_INFINITY) {
            marked.add(new Inequality(variables, coefficients, side));
        }
    }

    public boolean mayExist() {
        return !marked.isEmpty() || formulation.callback.isPresent();
    }

    public int count() {
        return marked.size() + given.size();
    }

    /** Scaled and widened as {@link Conditioning} does with a row. */
    public Inequality conditioned(int index, boolean lenient) {
        Inequality row = index < marked.size() ? marked.get(index) : given.get(index - marked.size());
        return Conditioning.of(row, formulation.model, precision, lenient);
    }

    /** The callback's rows, which the check on the user's model does not see. */
    public List<Inequality> given() {
        return given;
    }

    public boolean holdAt(double[] point) {
        for (Inequality row : given) {
            clock.spend(6L * row.size());
            if (!formulation.callback.orElseThrow().holds(row, point)) {
                return false;
            }
        }
        return true;
    }

    /** Asks the callback about a point at which all known rows hold. */
    public boolean admit(double[] point) {
        if (formulation.callback.isEmpty()) {
            return true;
        }
        clock.spend(1000 + 20L * point.length);
        return turns.inTurn(() -> formulation.callback.get().admits(point, given));
    }

    /** The same constraints for a solve within this one, whose first variables are the user's. */
    public Optional<LazyConstraints> relay() {
        return formulation.callback.map(callback -> (values, add) -> {
            if (!holdAt(values) || !admit(values)) {
                for (Inequality row : given) {
                    if (!callback.holds(row, values)) {
                        add.accept(LazyRow.atMost(row.variables(), row.coefficients(), row.upper()));
                    }
                }
            }
        });
    }

    /** From now on the rows known so far are ordinary ones; false if they all were already. */
    public boolean harden() {
        boolean more = count() > hardened;
        hardened = count();
        return more;
    }

    /** The model for presolve. Its rows keep their numbers, so one that is left out stays, without sides. */
    public Model searchedModel() {
        Model model = formulation.model;
        if (marked.isEmpty() && hardened == 0) {
            return model;
        }
        ModelBuilder builder = model.toBuilder();
        for (int i = 0; i < model.rowCount(); i++) {
            if (model.isLazy(i) && hardened == 0) {
                builder.setRowLower(i, Double.NEGATIVE_INFINITY).setRowUpper(i, Double.POSITIVE_INFINITY);
            }
            builder.setLazy(i, false);
        }
        return withRows(builder, given.subList(0, Math.max(0, hardened - marked.size())));
    }

    /** The model that the solution is optimal for. */
    public Model userModelWithGivenRows() {
        return given.isEmpty() ? formulation.user : withRows(formulation.user.toBuilder(), given);
    }

    private static Model withRows(ModelBuilder builder, List<Inequality> rows) {
        for (Inequality lazy : rows) {
            int row = builder.addRow(null, Double.NEGATIVE_INFINITY, lazy.upper());
            for (int k = 0; k < lazy.size(); k++) {
                builder.addTerm(row, lazy.variables()[k], lazy.coefficients()[k]);
            }
        }
        return builder.build();
    }

    public ExternalLocks externalLocks() {
        BitSet variables = new BitSet();
        if (formulation.callback.isPresent()) {
            variables.set(0, formulation.user.variableCount());
        }
        for (Inequality row : marked) {
            for (int j : row.variables()) {
                variables.set(j);
            }
        }
        return new ExternalLocks(formulation.switches, variables);
    }
}
