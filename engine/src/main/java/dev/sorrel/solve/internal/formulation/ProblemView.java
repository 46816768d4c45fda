package dev.sorrel.solve.internal.formulation;

import dev.sorrel.constraints.internal.Switch;
import dev.sorrel.domain.internal.Domain;
import dev.sorrel.internal.Inequality;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.plugin.SettingValues;
import dev.sorrel.plugin.VariableMap;
import dev.sorrel.search.Problem;
import java.util.List;

/** A reformulation with tighter bounds and cuts, as users see it. Its model is built only if one of them asks. */
public final class ProblemView implements Problem {
    private final Reformulation problem;
    private final SettingValues settings;
    private final double[] lower;
    private final double[] upper;
    private final List<Inequality> cuts;
    private Model model;

    /** The problem as presolve left it. */
    public ProblemView(Reformulation problem, SettingValues settings) {
        this.problem = problem;
        this.settings = settings;
        lower = new double[0];
        upper = lower;
        cuts = List.of();
        model = problem.model.withOffset(problem.offset.value() + 0.0);
    }

    /**
     * Takes the domain's global bounds on integral variables, those that fix others, and those of switches that are on
     * for good; the rest only clutter.
     */
    public ProblemView(Reformulation problem, SettingValues settings, Domain domain, List<Inequality> cuts) {
        this.problem = problem;
        this.settings = settings;
        this.cuts = cuts;
        lower = new double[domain.variableCount()];
        upper = new double[lower.length];
        for (int j = 0; j < lower.length; j++) {
            boolean taken = domain.isIntegral(j) || domain.globalLower(j) == domain.globalUpper(j);
            lower[j] = taken ? domain.globalLower(j) : problem.model.lower(j);
            upper[j] = taken ? domain.globalUpper(j) : problem.model.upper(j);
        }
        for (Switch each : problem.presolved.externalLocks().switches()) {
            int j = each.column();
            if (lower[each.binary()] == upper[each.binary()] && each.isOnAt(lower)) {
                lower[j] = each.upper() ? lower[j] : Math.max(lower[j], Math.min(each.bound(), upper[j]));
                upper[j] = each.upper() ? Math.min(upper[j], Math.max(each.bound(), lower[j])) : upper[j];
            }
        }
    }

    @Override
    public synchronized Model model() {
        if (model == null) {
            ModelBuilder builder = problem.model.toBuilder().offset(problem.offset.value() + 0.0);
            for (int j = 0; j < lower.length; j++) {
                builder.setLower(j, lower[j]).setUpper(j, upper[j]);
            }
            for (Inequality cut : cuts) {
                int row = builder.addRow("cut" + builder.rowCount(), Double.NEGATIVE_INFINITY, cut.upper());
                for (int k = 0; k < cut.size(); k++) {
                    builder.addTerm(row, cut.variables()[k], cut.coefficients()[k]);
                }
            }
            model = builder.build();
        }
        return model;
    }

    @Override
    public Model original() {
        return problem.original;
    }

    @Override
    public VariableMap variables() {
        return problem.variables;
    }

    @Override
    public SettingValues settings() {
        return settings;
    }

    @Override
    public int cutCount() {
        return cuts.size();
    }

    @Override
    public int originalVariable(int variable) {
        return problem.originalVariable(variable);
    }

    @Override
    public int originalRow(int row) {
        return problem.originalRow(row);
    }

    @Override
    public boolean isImpliedInteger(int variable) {
        return problem.presolved.isImpliedInteger(variable);
    }
}
