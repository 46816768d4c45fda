package dev.sorrel.search.internal;

import dev.sorrel.cuts.Cut;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.presolve.internal.CliqueTable;
import dev.sorrel.presolve.internal.Presolved;
import dev.sorrel.search.Problem;
import java.util.List;

/** A presolved model, perhaps presolved several times over, with its root cuts and the way back to the original. */
public final class Reformulation implements Problem {
    private final Model original;
    /** What was presolved to get this; null if that was the original. */
    private final Reformulation source;

    private final Presolved presolved;
    private final Model model;

    Reformulation(Model original, Reformulation source, Presolved presolved) {
        this(original, source, presolved, presolved.model());
    }

    private Reformulation(Model original, Reformulation source, Presolved presolved, Model model) {
        this.original = original;
        this.source = source;
        this.presolved = presolved;
        this.model = model;
    }

    /** The presolved model with the domain's bounds and these cuts. */
    public Reformulation with(Domain domain, List<Cut> cuts) {
        ModelBuilder builder = domain.tighten(withoutCuts());
        for (Cut cut : cuts) {
            int row = builder.addRow("cut" + builder.rowCount(), Double.NEGATIVE_INFINITY, cut.upper());
            for (int k = 0; k < cut.size(); k++) {
                builder.addTerm(row, cut.variable(k), cut.coefficient(k));
            }
        }
        return new Reformulation(original, source, presolved, builder.build());
    }

    /** The model as presolve left it. */
    public Model withoutCuts() {
        return presolved.model();
    }

    public CliqueTable cliques() {
        return presolved.cliques();
    }

    double[] postsolve(double[] values) {
        double[] restored = presolved.postsolve(values);
        return source == null ? restored : source.postsolve(restored);
    }

    @Override
    public Model model() {
        return model;
    }

    @Override
    public Model original() {
        return original;
    }

    @Override
    public int cutCount() {
        return model.rowCount() - withoutCuts().rowCount();
    }

    @Override
    public int originalVariable(int variable) {
        int before = presolved.originalVariable(variable);
        return source == null ? before : source.originalVariable(before);
    }

    @Override
    public int originalRow(int row) {
        int before = row < withoutCuts().rowCount() ? presolved.originalRow(row) : -1;
        return source == null || before < 0 ? before : source.originalRow(before);
    }

    @Override
    public boolean isImpliedInteger(int variable) {
        return presolved.isImpliedInteger(variable);
    }
}
