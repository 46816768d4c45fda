package dev.sorrel.cuts.internal.builtin;

import dev.sorrel.cuts.Separator;
import dev.sorrel.cuts.SeparatorContext;
import dev.sorrel.internal.Tolerances;
import java.util.List;

/**
 * Cut-set inequalities for fixed-charge networks, found exactly: the most that can reach one demand, with each arc
 * limited as in {@link NodeSet}, is a maximum flow, and if that falls short its minimum cut is violated. The arcs of
 * that cut are then opened, which yields further cuts, nested around the first (Koch and Martin, Networks 32, 1998).
 */
public final class CutSetSeparator implements Separator {
    private static final int NESTED_CUTS = 4;
    private static final int NO_PATH = -2;

    private SeparatorContext context;
    private FlowNetwork network;
    private NodeSet set;
    private Roundings roundings;
    private double wanted;

    // Each holds for the present demand only where its stamp says so.
    private double[] sent = {};
    private double[] room;
    private int[] arcStamp;
    private double[] drawn;
    private int[] nodeStamp;
    private int stamp;

    /** The arc by which each node of the set was found; ~arc if it was followed backwards. */
    private int[] foundBy;

    private double[] reach;
    private int turn;

    @Override
    public String name() {
        return "cut-set";
    }

    @Override
    public String settingDescription() {
        return "Minimum cuts around the demands of fixed-charge networks";
    }

    @Override
    public Separator forSearch() {
        return new CutSetSeparator();
    }

    @Override
    public void separate(SeparatorContext current) {
        context = current;
        List<FlowNetwork> both = FlowNetwork.of(context);
        if (both.isEmpty()) {
            return;
        }
        int nodes = both.get(0).row.length;
        if (roundings == null) {
            roundings = new Roundings(context);
            sent = new double[both.get(0).arcs.size()];
            room = new double[sent.length];
            arcStamp = new int[sent.length];
            drawn = new double[nodes];
            nodeStamp = new int[nodes];
            foundBy = new int[nodes];
            reach = new double[nodes];
        }
        List<NodeSet> sets = List.of(new NodeSet(context, both.get(0)), new NodeSet(context, both.get(1)));
        for (int k = 0; k < 2 * nodes && !context.mustReturn(); k++) {
            turn = (turn + 1) % (2 * nodes);
            network = both.get(turn & 1);
            set = sets.get(turn & 1);
            if (network.demand[turn >> 1] > Tolerances.FEASIBILITY) {
                serve(turn >> 1);
            }
        }
    }

    private void serve(int sink) {
        stamp++;
        wanted = network.demand[sink];
        double missing = wanted;
        for (int cuts = 0; cuts < NESTED_CUTS && missing > 1e-3 * wanted && !context.mustReturn(); ) {
            double more = augment(sink, missing);
            missing -= more;
            if (more == 0) {
                cuts++;
                offerCuts();
                openCut();
            }
        }
    }

    private void touch(int a) {
        if (arcStamp[a] != stamp) {
            arcStamp[a] = stamp;
            sent[a] = 0;
            room[a] = set.supply(network.arcs.get(a), wanted);
        }
    }

    /** Searches from the sink against the flow for a source, and sends what it can. The set is what was searched. */
    private double augment(int sink, double most) {
        set.clear();
        set.add(sink);
        double least = 1e-7 * wanted;
        for (int k = 0; k < set.nodes.size(); k++) {
            int node = set.nodes.getInt(k);
            drawn[node] = nodeStamp[node] == stamp ? drawn[node] : 0;
            nodeStamp[node] = stamp;
            if (-network.demand[node] - drawn[node] > least) {
                double amount = send(node, sink, Math.min(most, -network.demand[node] - drawn[node]));
                drawn[node] += amount;
                return amount;
            }
            int fromOutside = expand(node, least);
            if (fromOutside != NO_PATH) {
                double amount = send(node, sink, Math.min(most, room[fromOutside] - sent[fromOutside]));
                sent[fromOutside] += amount;
                return amount;
            }
        }
        return 0;
    }

    /** Adds the nodes that can send more to this one; returns an arc from the outside that can, if there is one. */
    private int expand(int node, double least) {
        context.spend(10 + 5L * network.entering[node].length + 2L * network.leaving[node].length);
        for (int a : network.entering[node]) {
            touch(a);
            int tail = network.arcs.get(a).tail();
            if (room[a] - sent[a] > least && !set.contains(tail)) {
                if (tail == FlowNetwork.OUTSIDE) {
                    return a;
                }
                foundBy[tail] = a;
                set.add(tail);
            }
        }
        for (int a : network.leaving[node]) {
            if (arcStamp[a] == stamp
                    && sent[a] > least
                    && !set.contains(network.arcs.get(a).head())) {
                foundBy[network.arcs.get(a).head()] = ~a;
                set.add(network.arcs.get(a).head());
            }
        }
        return NO_PATH;
    }

    private double send(int source, int sink, double most) {
        double amount = most;
        for (int node = source; node != sink; node = towardsSink(node)) {
            int a = foundBy[node];
            amount = Math.min(amount, a >= 0 ? room[a] - sent[a] : sent[~a]);
        }
        for (int node = source; node != sink; node = towardsSink(node)) {
            int a = foundBy[node];
            sent[a >= 0 ? a : ~a] += a >= 0 ? amount : -amount;
        }
        return amount;
    }

    private int towardsSink(int node) {
        int a = foundBy[node];
        return a >= 0 ? network.arcs.get(a).head() : network.arcs.get(~a).tail();
    }

    /** The cut for the sink's demand alone, or for that of the whole set if it is violated more. */
    private void offerCuts() {
        double total = 0;
        for (int k = 0; k < set.nodes.size(); k++) {
            total += network.demand[set.nodes.getInt(k)];
            reach[k] = Double.POSITIVE_INFINITY;
        }
        double own = wanted - set.ownSupply();
        if (own > Tolerances.FEASIBILITY) {
            boolean integral =
                    total > own && set.shortfall(total, reach) / total >= set.shortfall(own, reach) / own - 1e-6;
            set.offer(integral ? total : own, reach);
        }
        if (total > own && set.nodes.size() <= 50) {
            set.sumRows();
            roundings.offer(true);
        }
    }

    private void openCut() {
        for (int k = 0; k < set.nodes.size(); k++) {
            for (int a : network.entering[set.nodes.getInt(k)]) {
                room[a] = set.contains(network.arcs.get(a).tail()) ? room[a] : Math.max(room[a], wanted);
            }
        }
    }
}
