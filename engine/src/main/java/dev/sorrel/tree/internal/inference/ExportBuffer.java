package dev.sorrel.tree.internal.inference;

import dev.sorrel.internal.Inequality;
import dev.sorrel.relaxation.internal.PooledCut;
import dev.sorrel.warmstart.internal.BranchHistory;
import java.util.List;

/**
 * Collects a worker's {@link SharedInferences}, once it has colleagues. Every worker pays to propagate what any has sent, so
 * the more there are, the shorter a conflict must be.
 */
public final class ExportBuffer implements BranchHistory.Observer {
    private static final double LONGEST_CONFLICT = 24;

    private SharedInferences page = new SharedInferences();
    private boolean open;
    private int longestConflict;

    public void open(int workers) {
        open = true;
        longestConflict = (int) Math.max(3, LONGEST_CONFLICT / Math.sqrt(workers - 1));
    }

    /** Hands over what has been noted since the last call. */
    public SharedInferences turnPage() {
        SharedInferences full = page;
        page = new SharedInferences();
        return full;
    }

    @Override
    public void observation(int entry, double value) {
        if (open) {
            page.observed.add(entry);
            page.observations.add(value);
        }
    }

    void nogood(int[] codes, double[] values) {
        if (open && codes.length <= longestConflict) {
            page.nogoods.add(new SharedInferences.Conflict(codes.clone(), values.clone()));
        }
    }

    void proof(Inequality proof) {
        if (open && proof.size() <= longestConflict) {
            page.proofs.add(proof);
        }
    }

    public void cuts(List<PooledCut> cuts) {
        for (int k = 0; open && k < cuts.size(); k++) {
            page.cuts.add(cuts.get(k).row());
        }
    }

    public void leaf(double weight) {
        page.leafWeight += open ? weight : 0;
    }
}
