package dev.sorrel.nn.internal.data;

import dev.sorrel.lp.LpStatus;
import dev.sorrel.nn.internal.graph.GraphOptions;
import dev.sorrel.nn.internal.graph.Observer;
import dev.sorrel.search.Node;
import dev.sorrel.search.NodeState;
import dev.sorrel.search.Probe;
import dev.sorrel.search.SearchListener;
import dev.sorrel.search.SearchProgress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Records the states and the tree of one solve, until it is full. */
public final class TraceRecorder implements SearchListener {
    /** Episodes wait in memory to be written, so one of a very large model is cut short. */
    private static final long MAX_BYTES = 32 << 20;

    private static final double MAX_GAIN = 1e15;

    /** The gain of a candidate that was not probed, where only some were. */
    public static final float UNPROBED = -1;

    private final GraphOptions options;
    private final int maxDecisions;
    private final boolean partial;
    private final TransitionRecorder tree = new TransitionRecorder();
    private final List<byte[]> states = new ArrayList<>();
    private final List<Probe> probes = new ArrayList<>();
    private Observer observer;
    private long bytes;

    /** Unless {@code partial}, a decision's probes are kept only if they cover all its candidates. */
    public TraceRecorder(GraphOptions options, int maxDecisions, boolean partial) {
        this.partial = partial;
        this.options = options;
        this.maxDecisions = maxDecisions;
    }

    /** Takes a probe that the rule made for its next decision. */
    public void probed(Probe probe) {
        probes.add(probe);
    }

    @Override
    public void branching(NodeState state, int variable) {
        if (!isFull()) {
            observer = observer == null ? new Observer(state.problem(), options) : observer;
            int[] candidates = state.candidates();
            float[] gains = gains(state, candidates);
            byte[] encoded = StateCodec.encode(observer.staticGraph(), observer.observe(state, candidates), gains);
            states.add(encoded);
            bytes += encoded.length;
            tree.add(state, candidates.length, Arrays.binarySearch(candidates, variable), gains.length > 0);
        }
        probes.clear();
    }

    private float[] gains(NodeState state, int[] candidates) {
        float[] gains = new float[probes.isEmpty() ? 0 : 2 * candidates.length];
        Arrays.fill(gains, UNPROBED);
        int covered = 0;
        for (Probe probe : probes) {
            int at = 2 * Arrays.binarySearch(candidates, probe.variable());
            if (at >= 0 && gains[at] == UNPROBED && isSolved(probe.down()) && isSolved(probe.up())) {
                gains[at] = gain(state, probe.down());
                gains[at + 1] = gain(state, probe.up());
                covered++;
            }
        }
        return covered >= (partial ? 2 : candidates.length) ? gains : new float[0];
    }

    private static boolean isSolved(Probe.Child child) {
        return child.status() == LpStatus.OPTIMAL || child.status().prunes();
    }

    private static float gain(NodeState state, Probe.Child child) {
        return (float) Math.max(0, Math.min(MAX_GAIN, child.bound() - state.lp().objective()));
    }

    @Override
    public void nodeClosed(Node node, SearchProgress progress) {
        tree.nodeClosed(node, progress);
    }

    public boolean isFull() {
        return states.size() >= maxDecisions || bytes >= MAX_BYTES;
    }

    public Trace trace() {
        return observer == null
                ? Trace.EMPTY
                : new Trace(GraphCodec.encode(observer.staticGraph()), tree.decisions(), List.copyOf(states));
    }
}
