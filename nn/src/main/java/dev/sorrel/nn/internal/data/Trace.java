package dev.sorrel.nn.internal.data;

import java.io.Serializable;
import java.util.List;

/**
 * A recorded episode, as plain data.
 *
 * @param graph the encoded static graph; empty if there was no decision
 * @param states the encoded state of each decision
 */
public record Trace(byte[] graph, List<Decision> decisions, List<byte[]> states) implements Serializable {
    public static final Trace EMPTY = new Trace(new byte[0], List.of(), List.of());

    /** About how much memory it takes. */
    public long bytes() {
        return graph.length
                + states.stream().mapToLong(state -> state.length + 128).sum();
    }
}
