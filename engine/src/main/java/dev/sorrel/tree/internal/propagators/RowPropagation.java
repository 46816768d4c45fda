package dev.sorrel.tree.internal.propagators;

import dev.sorrel.domain.internal.RowLoader;
import dev.sorrel.propagation.Propagator;
import dev.sorrel.propagation.PropagatorContext;

/** Hands the model's rows and cliques to the domain, whose inner loop then propagates them at every change. */
final class RowPropagation implements Propagator {
    @Override
    public String name() {
        return "bounds";
    }

    @Override
    public String settingDescription() {
        return "Tightens bounds by rows and cliques";
    }

    @Override
    public boolean hasWorkBudget() {
        return false;
    }

    @Override
    public boolean runsAt(Timing timing) {
        return timing == Timing.SEARCH_START;
    }

    @Override
    public boolean isReady(PropagatorContext context) {
        return context.model().integerCount() > 0;
    }

    @Override
    public void propagate(PropagatorContext context) {
        PropagatorHost host = PropagatorHost.of(context);
        RowLoader.load(host.domain, context.model());
        for (int[] pair : host.implications) {
            if (host.domain.isBinary(pair[0] >> 1) && host.domain.isBinary(pair[1] >> 1)) {
                host.domain.cliques().add(pair);
            }
        }
    }
}
