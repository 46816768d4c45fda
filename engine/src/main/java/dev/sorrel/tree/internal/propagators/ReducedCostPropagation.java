package dev.sorrel.tree.internal.propagators;

import dev.sorrel.propagation.Propagator;
import dev.sorrel.propagation.PropagatorContext;
import dev.sorrel.relaxation.internal.ReducedCostFixing;

/** Applies {@link ReducedCostFixing}: to a node by its own LP, and everywhere by the root's. */
final class ReducedCostPropagation implements Propagator {
    @Override
    public String name() {
        return ReducedCostFixing.NAME;
    }

    @Override
    public String settingDescription() {
        return "Fixes variables whose reduced cost exceeds the gap";
    }

    @Override
    public boolean hasWorkBudget() {
        return false;
    }

    @Override
    public boolean runsAt(Timing timing) {
        return timing == Timing.NEW_CUTOFF || timing == Timing.AFTER_LP;
    }

    @Override
    public boolean isReady(PropagatorContext context) {
        return context.timing() == Timing.AFTER_LP
                ? context.cutoff() < Double.POSITIVE_INFINITY
                : PropagatorHost.of(context).rootLp().isPresent();
    }

    @Override
    public void propagate(PropagatorContext context) {
        PropagatorHost host = PropagatorHost.of(context);
        host.count(
                context.timing() == Timing.AFTER_LP
                        ? ReducedCostFixing.fixLocally(host.relaxation, host.node())
                        : host.rootLp().orElseThrow().fixGlobally());
    }
}
