package dev.sorrel.relaxation.internal;

import dev.sorrel.internal.Inequality;
import dev.sorrel.internal.Sorting;
import dev.sorrel.internal.SparseSum;
import dev.sorrel.lp.Basis;
import dev.sorrel.lp.BasisStatus;
import dev.sorrel.lp.LpRow;
import dev.sorrel.lp.LpSolver;
import dev.sorrel.lp.internal.ChangingRows;
import dev.sorrel.lp.internal.PackedBasis;
import dev.sorrel.lp.internal.Resumable;
import dev.sorrel.model.Model;
import dev.sorrel.model.SparseMatrix;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** The LP solver with its rows: the model's, then the cuts that are in it now. */
public final class LpRows {
    private final Model model;
    private final LpRunner runner;
    private final CutPool pool;
    private final ChangingRows record;
    private final double[] sentLower;
    private final double[] sentUpper;
    private LpSolver lp;

    /** Replaced at each change and never altered. */
    private List<PooledCut> cuts = List.of();

    private long cutEntries;

    LpRows(Model model, LpRunner runner, CutPool pool) {
        this.model = model;
        this.runner = runner;
        this.pool = pool;
        record = new ChangingRows(model);
        lp = runner.load(model);
        sentLower = new double[model.variableCount()];
        sentUpper = new double[model.variableCount()];
        for (int j = 0; j < sentLower.length; j++) {
            sentLower[j] = model.lower(j);
            sentUpper[j] = model.upper(j);
        }
    }

    LpSolver solver() {
        return lp;
    }

    /** False for an engine that solves from the start after every change of rows, as ojAlgo does. */
    public boolean keepsBasis() {
        return lp instanceof Resumable;
    }

    public List<PooledCut> cuts() {
        return cuts;
    }

    public int count() {
        return model.rowCount() + cuts.size();
    }

    /** The rows, columns and nonzeros of the model alone. */
    public long modelSize() {
        return (long) model.rows().nonzeroCount() + model.rowCount() + model.variableCount();
    }

    /** The rows and nonzeros of the cuts. */
    public long cutSize() {
        return cutEntries + cuts.size();
    }

    public double lower(int row) {
        return row < model.rowCount() ? model.rowLower(row) : Double.NEGATIVE_INFINITY;
    }

    public double upper(int row) {
        return row < model.rowCount() ? model.rowUpper(row) : cut(row).row().upper();
    }

    public int length(int row) {
        return row < model.rowCount()
                ? model.rows().length(row)
                : cut(row).row().size();
    }

    /** The cut in a row after the model's. */
    public PooledCut cut(int row) {
        return cuts.get(row - model.rowCount());
    }

    /** Adds a multiple of a row's entries to a sum. */
    public void addTo(SparseSum sum, int row, double multiple) {
        runner.clock().spend(10 + 5L * length(row));
        if (row < model.rowCount()) {
            SparseMatrix rows = model.rows();
            for (int k = rows.start(row), end = rows.end(row); k < end; k++) {
                sum.addProduct(rows.index(k), multiple, rows.value(k));
            }
        } else {
            Inequality cut = cut(row).row();
            for (int k = 0; k < cut.size(); k++) {
                sum.addProduct(cut.variables()[k], multiple, cut.coefficients()[k]);
            }
        }
    }

    double sentLower(int variable) {
        return sentLower[variable];
    }

    double sentUpper(int variable) {
        return sentUpper[variable];
    }

    void setBounds(int variable, double lower, double upper) {
        if (lower != sentLower[variable] || upper != sentUpper[variable]) {
            sentLower[variable] = lower;
            sentUpper[variable] = upper;
            lp.setBounds(variable, lower, upper);
        }
    }

    /** Returns the cuts that pass the test to the pool, and appends others. */
    void change(Predicate<PooledCut> leaves, List<PooledCut> added) {
        IntArrayList removed = new IntArrayList();
        List<PooledCut> next = new ArrayList<>();
        for (PooledCut cut : cuts) {
            if (leaves.test(cut)) {
                removed.add(cut.lpRow);
                cut.lpRow = -1;
                cut.age = 0;
            } else {
                next.add(cut);
            }
        }
        if (removed.isEmpty() && added.isEmpty()) {
            return;
        }
        List<LpRow> rows = new ArrayList<>();
        for (PooledCut cut : added) {
            pool.admit(cut);
            cut.age = 0;
            next.add(cut);
            rows.add(new LpRow(
                    cut.row().variables(),
                    cut.row().coefficients(),
                    Double.NEGATIVE_INFINITY,
                    cut.row().upper()));
        }
        int[] formerRows = new int[next.size()];
        cuts = Collections.unmodifiableList(next);
        cutEntries = 0;
        for (int k = 0; k < next.size(); k++) {
            formerRows[k] = next.get(k).lpRow;
            next.get(k).lpRow = model.rowCount() + k;
            cutEntries += next.get(k).row().size();
        }
        record.change(removed.toIntArray(), rows);
        long before = lp.work();
        if (lp.changeRows(removed.toIntArray(), rows)) {
            runner.clock().spend(lp.work() - before);
        } else {
            reload(formerRows);
        }
    }

    /** Loads the LP anew, given each cut's row in the present one, or -1. */
    private void reload(int[] formerRows) {
        int[] sources = Sorting.identity(count());
        System.arraycopy(formerRows, 0, sources, model.rowCount(), formerRows.length);
        Basis basis = lp.basis().select(Sorting.identity(model.variableCount()), sources);
        lp = runner.load(record.model());
        for (int j = 0; j < sentLower.length; j++) {
            lp.setBounds(j, sentLower[j], sentUpper[j]);
        }
        lp.restore(basis);
    }

    /** Starts the next solve from a saved basis. Cuts that were tight in it come back, so that it is still a basis. */
    void restore(SavedBasis saved) {
        if (saved.cuts() == cuts) {
            lp.restore(saved.basis());
            return;
        }
        int first = model.rowCount();
        List<PooledCut> missing = new ArrayList<>();
        for (int k = 0; k < saved.cuts().size(); k++) {
            if (saved.cuts().get(k).lpRow < 0 && saved.basis().row(first + k) != BasisStatus.BASIC) {
                missing.add(saved.cuts().get(k));
            }
        }
        if (!missing.isEmpty()) {
            Set<PooledCut> then = new HashSet<>(saved.cuts());
            change(cut -> cut.age > 1 && !then.contains(cut), missing);
        }
        lp.restore(withCutsInPlace(saved));
    }

    /** The saved basis with its cuts in the rows that they have now. Any other cut is basic. */
    private Basis withCutsInPlace(SavedBasis saved) {
        int columns = model.variableCount();
        PackedBasis moved = new PackedBasis(saved.basis(), columns + model.rowCount(), columns + count());
        for (int k = 0; k < saved.cuts().size(); k++) {
            int row = saved.cuts().get(k).lpRow;
            if (row >= 0) {
                moved.set(columns + row, saved.basis().row(model.rowCount() + k));
            }
        }
        return moved.toBasis(columns);
    }
}
