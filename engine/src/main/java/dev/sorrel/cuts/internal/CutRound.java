package dev.sorrel.cuts.internal;

import dev.sorrel.cuts.Cut;
import dev.sorrel.cuts.CutBuilder;
import dev.sorrel.cuts.SeparatorContext;
import dev.sorrel.domain.internal.Domain;
import dev.sorrel.internal.Inequality;
import dev.sorrel.internal.Tolerances;
import dev.sorrel.model.Model;
import dev.sorrel.model.SparseMatrix;
import dev.sorrel.plugin.Cliques;
import dev.sorrel.plugin.internal.PluginRuntime;
import dev.sorrel.plugin.internal.RuntimeContext;
import dev.sorrel.relaxation.internal.LpPoint;
import dev.sorrel.relaxation.internal.LpRows;
import dev.sorrel.relaxation.internal.Relaxation;
import dev.sorrel.search.NodeState;

/** The context of all separators of one search. */
final class CutRound extends RuntimeContext implements SeparatorContext {
    private final Relaxation relaxation;
    private final Model model;
    private final Domain domain;
    private final LpRows rows;
    private final Cliques cliques;
    private final NodeState node;
    private final VariableBoundTable variableBounds;
    private final SafeCutBuilder builder;
    private final int columns;
    private final boolean[] integralRow;
    private double[] value = {};
    private double[] lower;
    private double[] upper;
    private boolean[] integral;
    private int mostTerms;
    private int found;
    private long foundEntries;

    CutRound(Relaxation relaxation, Cliques cliques, NodeState node, PluginRuntime runtime) {
        super(runtime);
        this.relaxation = relaxation;
        this.cliques = cliques;
        this.node = node;
        model = relaxation.model();
        domain = relaxation.domain();
        rows = relaxation.rows();
        columns = model.variableCount();
        builder = new SafeCutBuilder(this, relaxation);
        variableBounds = new VariableBoundTable(relaxation);
        integralRow = new boolean[model.rowCount()];
        SparseMatrix matrix = model.rows();
        for (int i = 0; i < integralRow.length; i++) {
            integralRow[i] = true;
            for (int k = matrix.start(i); k < matrix.end(i) && integralRow[i]; k++) {
                integralRow[i] = domain.isIntegral(matrix.index(k)) && matrix.value(k) == Math.rint(matrix.value(k));
            }
        }
    }

    /** Takes in the relaxation's present solution. Cuts with more terms slow the LP by more than they help. */
    void refresh(int terms) {
        mostTerms = terms;
        int total = columns + rows.count();
        if (value.length < total) {
            value = new double[total + 500];
            lower = new double[value.length];
            upper = new double[value.length];
            integral = new boolean[value.length];
        }
        LpPoint point = relaxation.point();
        System.arraycopy(point.values, 0, value, 0, columns);
        for (int j = 0; j < columns; j++) {
            // A bound that propagation derived for a continuous variable is not in the LP, and seldom a round number.
            boolean derived = model.isInteger(j) || domain.globalLower(j) == domain.globalUpper(j);
            integral[j] = domain.isIntegral(j);
            setBounds(
                    j,
                    derived || Double.isInfinite(model.lower(j)) ? domain.globalLower(j) : model.lower(j),
                    derived || Double.isInfinite(model.upper(j)) ? domain.globalUpper(j) : model.upper(j));
        }
        for (int i = 0; i < rows.count(); i++) {
            value[columns + i] = point.activity(i);
            integral[columns + i] =
                    i < integralRow.length ? integralRow[i] : rows.cut(i).isIntegral();
            setBounds(columns + i, rows.lower(i), rows.upper(i));
        }
        variableBounds.refresh(value);
        clock.spend(8L * total);
    }

    private void setBounds(int k, double min, double max) {
        lower[k] = integral[k] ? Tolerances.ceil(min) : min;
        upper[k] = integral[k] ? Tolerances.floor(max) : max;
    }

    /** Begins a call of the separator of this name. */
    void beginCall(String name, long work) {
        begin(name, work);
        found = 0;
        foundEntries = 0;
    }

    /** The number of new cuts of this call. */
    int found() {
        return found;
    }

    /** Puts a cut into the pool, and tells whether it was new. */
    boolean keep(Inequality cut) {
        boolean isNew = relaxation.pool().add(cut, caller());
        found += isNew ? 1 : 0;
        foundEntries += cut.size();
        return isNew;
    }

    int checked(int variable) {
        return requireVariable(variable);
    }

    /** A round takes only so many entries, so far more than that are made in vain. */
    @Override
    public boolean mustReturn() {
        return foundEntries > 10_000 + rows.modelSize() / 4 || super.mustReturn();
    }

    @Override
    public int variableCount() {
        return columns;
    }

    @Override
    public int rowCount() {
        return rows.count();
    }

    @Override
    public double value(int variable) {
        return value[variable];
    }

    @Override
    public double lower(int variable) {
        return lower[variable];
    }

    @Override
    public double upper(int variable) {
        return upper[variable];
    }

    @Override
    public boolean isIntegral(int variable) {
        return integral[variable];
    }

    @Override
    public int[] fractional() {
        return relaxation.point().fractional().clone();
    }

    @Override
    public double dual(int row) {
        return relaxation.point().dual(row);
    }

    @Override
    public int rowLength(int row) {
        return rows.length(row);
    }

    @Override
    public int rowVariable(int row, int term) {
        return row < model.rowCount()
                ? model.rows().index(model.rows().start(row) + term)
                : rows.cut(row).row().variables()[term];
    }

    @Override
    public double rowCoefficient(int row, int term) {
        return row < model.rowCount()
                ? model.rows().value(model.rows().start(row) + term)
                : rows.cut(row).row().coefficients()[term];
    }

    @Override
    public boolean tableauMultipliers(int basicVariable, double[] multipliers) {
        if (multipliers.length != rows.count()) {
            throw misuse("gave " + multipliers.length + " multipliers for an LP of " + rows.count() + " rows");
        }
        return relaxation.tableauMultipliers(requireVariable(basicVariable), multipliers);
    }

    @Override
    public Cliques cliques() {
        return cliques;
    }

    @Override
    public VariableBoundTable variableBounds() {
        return variableBounds;
    }

    @Override
    public int mostTerms() {
        return mostTerms;
    }

    @Override
    public NodeState node() {
        return node;
    }

    @Override
    public CutBuilder newCut() {
        return builder.clear();
    }

    @Override
    public boolean addCut(Cut cut) {
        builder.clear().addToSide(cut.upper());
        for (int term = 0; term < cut.size(); term++) {
            builder.add(requireVariable(cut.variable(term)), cut.coefficient(term));
        }
        return keep(builder.unchanged());
    }
}
