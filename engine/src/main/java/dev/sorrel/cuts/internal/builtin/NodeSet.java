package dev.sorrel.cuts.internal.builtin;

import dev.sorrel.cuts.CutBuilder;
import dev.sorrel.cuts.SeparatorContext;
import dev.sorrel.cuts.VariableBound;
import dev.sorrel.internal.Tolerances;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * A set of nodes of a {@link FlowNetwork}, and its cut. What the set needs must come in by some arc, and an arc with a
 * switch y brings no more of it than y times the demand that it can reach. So each entering arc counts with that or
 * with its flow, whichever is less at the point (Van Roy and Wolsey, Operations Research Letters 4, 1985).
 */
final class NodeSet {
    final IntArrayList nodes = new IntArrayList();

    private final SeparatorContext context;
    private final FlowNetwork network;
    private final boolean[] member;

    NodeSet(SeparatorContext context, FlowNetwork network) {
        this.context = context;
        this.network = network;
        member = new boolean[network.row.length];
    }

    void clear() {
        while (!nodes.isEmpty()) {
            member[nodes.popInt()] = false;
        }
    }

    void add(int node) {
        member[node] = true;
        nodes.add(node);
    }

    boolean contains(int node) {
        return node != FlowNetwork.OUTSIDE && member[node];
    }

    double flow(FlowNetwork.Arc arc) {
        return arc.rate() * Math.max(0, context.value(arc.variable()) - arc.base());
    }

    /** What the arc can bring, at the point, towards a demand of this size. */
    double supply(FlowNetwork.Arc arc, double wanted) {
        return Math.min(flow(arc), switchedSupply(arc, wanted));
    }

    /** Infinite unless some integer at its bound shuts the arc. */
    private double switchedSupply(FlowNetwork.Arc arc, double wanted) {
        if (!context.variableBounds().has(arc.variable(), true)) {
            return Double.POSITIVE_INFINITY;
        }
        VariableBound bound = context.variableBounds().tightest(arc.variable(), true);
        double shutAt = shutAt(bound);
        boolean shuts = bound.slope() * shutAt + bound.constant() <= arc.base();
        double steps = Math.abs(context.value(bound.integer()) - shutAt);
        return shuts && Double.isFinite(shutAt)
                ? steps * Math.min(wanted, arc.rate() * Math.abs(bound.slope()))
                : Double.POSITIVE_INFINITY;
    }

    private double shutAt(VariableBound bound) {
        return bound.slope() > 0 ? context.lower(bound.integer()) : context.upper(bound.integer());
    }

    /** What the set's own supplies can contribute. */
    double ownSupply() {
        double supply = 0;
        for (int k = 0; k < nodes.size(); k++) {
            supply -= Math.min(0, network.demand[nodes.getInt(k)]);
        }
        return supply;
    }

    /** By how much the point misses {@code needed}, if the k-th node's entering arcs reach a demand of reach[k]. */
    double shortfall(double needed, double[] reach) {
        double missing = needed;
        for (int k = 0; k < nodes.size(); k++) {
            int[] entering = network.entering[nodes.getInt(k)];
            context.spend(6L * entering.length);
            for (int a : entering) {
                FlowNetwork.Arc arc = network.arcs.get(a);
                missing -= contains(arc.tail()) || flow(arc) == 0 ? 0 : supply(arc, Math.min(needed, reach[k]));
            }
        }
        return missing;
    }

    /** Offers the cut that {@link #shortfall} measures. */
    boolean offer(double needed, double[] reach) {
        CutBuilder cut = context.newCut().addToSide(-needed * (1 - 1e-13));
        for (int k = 0; k < nodes.size(); k++) {
            double wanted = Math.min(needed, reach[k]);
            for (int a : network.entering[nodes.getInt(k)]) {
                FlowNetwork.Arc arc = network.arcs.get(a);
                if (contains(arc.tail()) || wanted <= 0) {
                    continue;
                }
                if (switchedSupply(arc, wanted) <= flow(arc) + Tolerances.EPSILON) {
                    VariableBound bound = context.variableBounds().tightest(arc.variable(), true);
                    double weight =
                            Math.copySign(Math.min(wanted, arc.rate() * Math.abs(bound.slope())), bound.slope());
                    cut.add(bound.integer(), -weight);
                    cut.addProductToSide(-weight, shutAt(bound));
                } else {
                    cut.add(arc.variable(), -arc.rate());
                    cut.addProductToSide(-arc.rate(), arc.base());
                }
            }
        }
        return cut.offer();
    }

    /** Puts the sum of the nodes' rows into the {@link RowSum}, for the roundings that capacities call for. */
    void sumRows() {
        RowSum sum = RowSum.of(context);
        sum.clear();
        for (int k = 0; k < nodes.size(); k++) {
            sum.addRow(network.row[nodes.getInt(k)], network.scale[nodes.getInt(k)]);
        }
    }
}
