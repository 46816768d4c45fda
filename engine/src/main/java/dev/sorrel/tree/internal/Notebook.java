package dev.sorrel.tree.internal;

import dev.sorrel.internal.Inequality;
import dev.sorrel.relaxation.internal.PooledCut;
import dev.sorrel.warmstart.internal.BranchHistory;
import java.util.List;

/**
 * Collects a worker's {@link Findings}, once it has colleagues. Every worker pays to propagate what any has sent, so
 * the more there are, the shorter a conflict must be.
 */
final class Notebook implements BranchHistory.Observer {
    private static final double LONGEST_CONFLICT = 24;

    private Findings page = new Findings();
    private boolean open;
    private int longestConflict;

    void open(int workers) {
        open = true;
        longestConflict = (int) Math.max(3, LONGEST_CONFLICT / Math.sqrt(workers - 1));
    }

    /** Hands over what has been noted since the last call. */
    Findings turnPage() {
        Findings full = page;
        page = new Findings();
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
            page.nogoods.add(new Findings.Conflict(codes.clone(), values.clone()));
        }
    }

    void proof(Inequality proof) {
        if (open && proof.size() <= longestConflict) {
            page.proofs.add(proof);
        }
    }

    void cuts(List<PooledCut> cuts) {
        for (int k = 0; open && k < cuts.size(); k++) {
            page.cuts.add(cuts.get(k).row());
        }
    }

    void leaf(double weight) {
        page.leafWeight += open ? weight : 0;
    }
}
