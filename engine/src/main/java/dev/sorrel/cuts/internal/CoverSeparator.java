package dev.sorrel.cuts.internal;

import dev.sorrel.internal.Part;
import dev.sorrel.model.SparseMatrix;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Lifted covers from single rows: those of integers alone, or with {@code flows} those that have continuous variables.
 */
final class CoverSeparator implements Separator {
    private final boolean flows;
    private final IntArrayList candidates = new IntArrayList();
    private boolean listed;
    private BaseRow base;
    private Cover cover;
    private int next;

    CoverSeparator(boolean flows) {
        this.flows = flows;
    }

    @Override
    public Part part() {
        return flows
                ? Part.budgeted("cuts/flow-cover", "Lifted covers of rows with continuous variables")
                : Part.budgeted("cuts/cover", "Lifted knapsack covers");
    }

    @Override
    public void separate(CutRound round) {
        if (!listed) {
            listCandidates(round);
        }
        for (int k = 0; k < candidates.size() && !round.mustStop(); k++) {
            next = (next + 1) % candidates.size();
            int row = candidates.getInt(next);
            round.sum.clear();
            round.rows.addTo(round.sum, row, 1);
            for (int sign = -1; sign <= 1; sign += 2) {
                double side = sign > 0 ? round.model.rowUpper(row) : -round.model.rowLower(row);
                if (Double.isFinite(side) && base.load(sign, side, flows)) {
                    cover.offer();
                }
            }
        }
    }

    private void listCandidates(CutRound round) {
        listed = true;
        base = new BaseRow(round);
        cover = new Cover(base);
        SparseMatrix rows = round.model.rows();
        for (int i = 0; i < round.model.rowCount(); i++) {
            boolean continuous = false;
            boolean varied = false;
            for (int k = rows.start(i); k < rows.end(i); k++) {
                continuous |= !round.model.isInteger(rows.index(k));
                varied |= Math.abs(rows.value(k)) != 1;
            }
            if (rows.length(i) > 1
                    && !round.variableBounds.isBoundRow[i]
                    && (flows ? continuous : varied && !continuous)) {
                candidates.add(i);
            }
        }
    }
}
