package dev.sorrel.tree.internal.propagators;

import dev.sorrel.domain.internal.Reason;
import dev.sorrel.propagation.Propagator;
import dev.sorrel.propagation.PropagatorContext;
import dev.sorrel.symmetry.internal.OrbitalFixing;
import dev.sorrel.symmetry.internal.Symmetry;
import dev.sorrel.tree.internal.nodes.TreeNode;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Optional;

/** Applies {@link OrbitalFixing} to each node. */
final class OrbitalPropagation implements Propagator {
    private Optional<OrbitalFixing> orbits = Optional.empty();

    @Override
    public String name() {
        return Symmetry.ORBITAL.name();
    }

    @Override
    public String settingDescription() {
        return Symmetry.ORBITAL.description();
    }

    @Override
    public boolean hasWorkBudget() {
        return false;
    }

    @Override
    public boolean runsAt(Timing timing) {
        return timing == Timing.BEFORE_LP;
    }

    @Override
    public boolean isReady(PropagatorContext context) {
        return orbits(context).hasSymmetry();
    }

    @Override
    public Propagator forSearch() {
        return new OrbitalPropagation();
    }

    private OrbitalFixing orbits(PropagatorContext context) {
        if (orbits.isEmpty()) {
            orbits = Optional.of(PropagatorHost.of(context).symmetry.orbitalFixing());
        }
        return orbits.get();
    }

    @Override
    public void propagate(PropagatorContext context) {
        PropagatorHost host = PropagatorHost.of(context);
        OrbitalFixing fixing = orbits(context);
        fixing.beginNode();
        for (TreeNode step = host.node().node(); step.parent != null; step = step.parent) {
            fixing.branched(step.variable, step.isUp());
        }
        IntArrayList zeros = fixing.zeros();
        for (int k = 0; k < zeros.size(); k++) {
            if (context.upper(zeros.getInt(k)) > 0) {
                // As a decision, so that the conflicts that rest on it hold everywhere.
                host.node().tighten(zeros.getInt(k), true, 0, Reason.DECISION);
                host.count(1);
            }
        }
    }
}
