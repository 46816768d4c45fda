package dev.sorrel.cuts.internal.builtin;

import dev.sorrel.cuts.Separator;
import dev.sorrel.cuts.SeparatorContext;
import dev.sorrel.model.SparseMatrix;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Lifted covers from single rows: those of integers alone, or with {@code flows} those that have continuous variables.
 */
public final class CoverSeparator implements Separator {
    private final boolean flows;
    private final IntArrayList candidates = new IntArrayList();
    private boolean listed;
    private RowSum sum;
    private BaseRow base;
    private Cover cover;
    private int next;

    public CoverSeparator(boolean flows) {
        this.flows = flows;
    }

    @Override
    public String name() {
        return flows ? "flow-cover" : "cover";
    }

    @Override
    public String settingDescription() {
        return flows ? "Lifted covers of rows with continuous variables" : "Lifted knapsack covers";
    }

    @Override
    public Separator forSearch() {
        return new CoverSeparator(flows);
    }

    @Override
    public void separate(SeparatorContext context) {
        if (!listed) {
            listCandidates(context);
        }
        for (int k = 0; k < candidates.size() && !context.mustReturn(); k++) {
            next = (next + 1) % candidates.size();
            int row = candidates.getInt(next);
            sum.clear();
            sum.addEntries(row, 1);
            for (int sign = -1; sign <= 1; sign += 2) {
                double side = sign > 0
                        ? context.model().rowUpper(row)
                        : -context.model().rowLower(row);
                if (Double.isFinite(side) && base.load(sign, side, flows)) {
                    cover.offer();
                }
            }
        }
    }

    private void listCandidates(SeparatorContext context) {
        listed = true;
        sum = RowSum.of(context);
        base = new BaseRow(context);
        cover = new Cover(base);
        SparseMatrix rows = context.model().rows();
        for (int i = 0; i < context.model().rowCount(); i++) {
            boolean continuous = false;
            boolean varied = false;
            for (int k = rows.start(i); k < rows.end(i); k++) {
                continuous |= !context.model().isInteger(rows.index(k));
                varied |= Math.abs(rows.value(k)) != 1;
            }
            if (rows.length(i) > 1
                    && !context.variableBounds().isBoundRow(i)
                    && (flows ? continuous : varied && !continuous)) {
                candidates.add(i);
            }
        }
    }
}
