package dev.sorrel.tree.internal.propagators;

import dev.sorrel.internal.SparseSum;
import dev.sorrel.model.Model;
import dev.sorrel.propagation.Propagator;
import dev.sorrel.propagation.PropagatorContext;

/** Keeps the row "objective at most the cutoff" among those that the domain propagates. It counts each new cutoff. */
final class ObjectivePropagation implements Propagator {
    private int row = -1;

    @Override
    public String name() {
        return "objective";
    }

    @Override
    public String settingDescription() {
        return "Tightens bounds by the cutoff";
    }

    @Override
    public boolean hasWorkBudget() {
        return false;
    }

    @Override
    public boolean runsAt(Timing timing) {
        return timing == Timing.NEW_CUTOFF;
    }

    @Override
    public boolean isReady(PropagatorContext context) {
        return context.model().integerCount() > 0;
    }

    @Override
    public Propagator forSearch() {
        return new ObjectivePropagation();
    }

    @Override
    public void propagate(PropagatorContext context) {
        PropagatorHost host = PropagatorHost.of(context);
        if (row >= 0) {
            host.domain.rows().lowerLimit(row, context.cutoff());
        } else {
            Model model = context.model();
            SparseSum costs = new SparseSum(model.variableCount());
            for (int j = 0; j < model.variableCount(); j++) {
                costs.add(j, model.cost(j));
            }
            row = host.domain.rows().add(costs.atMost(context.cutoff()));
        }
        host.count(1);
    }
}
