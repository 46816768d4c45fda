package dev.sorrel.tree.internal.inference;

import dev.sorrel.internal.Inequality;
import dev.sorrel.relaxation.internal.PooledCut;
import dev.sorrel.warmstart.internal.BranchHistory;
import java.util.List;

/**
 * Collects a worker's {@link SharedInferences}, once there are other workers. Every worker pays to propagate
 * what any has sent, so the more there are, the shorter a conflict must be.
 */
public final class ExportBuffer implements BranchHistory.Observer {
    private static final double LONGEST_CONFLICT = 24;

    private SharedInferences buffered = new SharedInferences();
    private boolean open;
    private int longestConflict;

    public void open(int workers) {
        open = true;
        longestConflict = (int) Math.max(3, LONGEST_CONFLICT / Math.sqrt(workers - 1));
    }

    /** Hands over what has been noted since the last call. */
    public SharedInferences drain() {
        SharedInferences drained = buffered;
        buffered = new SharedInferences();
        return drained;
    }

    @Override
    public void observation(int entry, double value) {
        if (open) {
            buffered.observed.add(entry);
            buffered.observations.add(value);
        }
    }

    void nogood(int[] codes, double[] values) {
        if (open && codes.length <= longestConflict) {
            buffered.nogoods.add(new SharedInferences.Conflict(codes.clone(), values.clone()));
        }
    }

    void proof(Inequality proof) {
        if (open && proof.size() <= longestConflict) {
            buffered.proofs.add(proof);
        }
    }

    public void cuts(List<PooledCut> cuts) {
        for (int k = 0; open && k < cuts.size(); k++) {
            buffered.cuts.add(cuts.get(k).row());
        }
    }

    public void leaf(double weight) {
        buffered.leafWeight += open ? weight : 0;
    }
}
