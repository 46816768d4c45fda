package dev.sorrel.cuts.internal.builtin;

import dev.sorrel.cuts.Separator;
import dev.sorrel.cuts.SeparatorContext;
import dev.sorrel.internal.Tolerances;
import java.util.ArrayList;
import java.util.List;

/**
 * Path and small cut-set inequalities for fixed-charge networks, which include the (l, S) cuts of lot sizing. From
 * each node with a demand, a {@link NodeSet} grows against the flow, each time across the arc that brings most.
 */
public final class PathSeparator implements Separator {
    private static final int LARGEST_SET = 32;
    private static final int LARGEST_ROUNDED_SET = 8;

    /** By place in the set, the places that a node reaches within it, as bits; and the demand there. */
    private final int[] reaches = new int[LARGEST_SET];

    private final double[] reach = new double[LARGEST_SET];
    private Roundings roundings;
    private int turn;

    @Override
    public String name() {
        return "path";
    }

    @Override
    public String settingDescription() {
        return "Path and small cut-set inequalities for fixed-charge networks";
    }

    @Override
    public Separator forSearch() {
        return new PathSeparator();
    }

    @Override
    public void separate(SeparatorContext context) {
        roundings = roundings == null ? new Roundings(context) : roundings;
        List<FlowNetwork> both = FlowNetwork.of(context);
        List<NodeSet> sets = new ArrayList<>();
        for (FlowNetwork network : both) {
            sets.add(new NodeSet(context, network));
        }
        int size = both.isEmpty() ? 0 : 2 * both.get(0).row.length;
        for (int k = 0; k < size && !context.mustReturn(); k++) {
            turn = (turn + 1) % size;
            if (both.get(turn & 1).demand[turn >> 1] > Tolerances.FEASIBILITY) {
                grow(context, both.get(turn & 1), sets.get(turn & 1), turn >> 1);
            }
        }
    }

    private void grow(SeparatorContext context, FlowNetwork network, NodeSet set, int start) {
        set.clear();
        double needed = 0;
        double best = 1e-3;
        boolean found = false;
        for (int node = start;
                node != FlowNetwork.OUTSIDE && set.nodes.size() < LARGEST_SET;
                node = next(network, set, needed)) {
            set.add(node);
            needed += network.demand[node];
            if (needed <= Tolerances.FEASIBILITY) {
                return;
            }
            updateReach(context, network, set);
            double share = set.shortfall(needed, reach) / needed;
            if (share > best && set.offer(needed, reach)) {
                best = 1.1 * share;
                found = true;
            } else if (!found && set.nodes.size() > 1 && set.nodes.size() <= LARGEST_ROUNDED_SET) {
                set.sumRows();
                found = roundings.offer(true);
            }
        }
    }

    /** Takes in the arcs between the newest node and the others. */
    private void updateReach(SeparatorContext context, FlowNetwork network, NodeSet set) {
        int last = set.nodes.size() - 1;
        int node = set.nodes.getInt(last);
        reaches[last] = 1 << last;
        for (int a : network.leaving[node]) {
            int head = network.arcs.get(a).head();
            reaches[last] |= set.contains(head) ? reaches[set.nodes.indexOf(head)] : 0;
        }
        int feeders = 0;
        for (int a : network.entering[node]) {
            int tail = network.arcs.get(a).tail();
            feeders |= set.contains(tail) ? 1 << set.nodes.indexOf(tail) : 0;
        }
        for (int k = 0; k <= last; k++) {
            if (k == last || (reaches[k] & feeders) != 0) {
                reaches[k] |= reaches[last];
                reach[k] = 0;
                for (int bits = reaches[k]; bits != 0; bits &= bits - 1) {
                    reach[k] += Math.max(0, network.demand[set.nodes.getInt(Integer.numberOfTrailingZeros(bits))]);
                }
            }
        }
        context.spend(20L * last + 5L * (network.leaving[node].length + network.entering[node].length));
    }

    private int next(FlowNetwork network, NodeSet set, double needed) {
        int best = FlowNetwork.OUTSIDE;
        double most = Tolerances.FEASIBILITY;
        for (int k = 0; k < set.nodes.size(); k++) {
            for (int a : network.entering[set.nodes.getInt(k)]) {
                FlowNetwork.Arc arc = network.arcs.get(a);
                boolean joins = arc.tail() != FlowNetwork.OUTSIDE
                        && !set.contains(arc.tail())
                        && network.demand[arc.tail()] > -needed;
                double supply = joins && set.flow(arc) > most ? set.supply(arc, needed) : 0;
                if (supply > most) {
                    most = supply;
                    best = arc.tail();
                }
            }
        }
        return best;
    }
}
