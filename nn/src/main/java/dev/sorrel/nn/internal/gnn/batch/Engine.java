package dev.sorrel.nn.internal.gnn.batch;

import dev.sorrel.nn.internal.gnn.input.InputGraph;
import dev.sorrel.nn.internal.gnn.weights.Gradient;
import dev.sorrel.nn.internal.gnn.weights.Network;
import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;

/**
 * Runs networks on batches of graphs, for one caller at a time. It keeps nothing of a network between calls, so an
 * actor, a critic and their targets may take turns, and weights may change freely between calls.
 *
 * <p>Each graph is fetched from its list exactly once, on any thread, and is finished with before that thread fetches
 * another. So a {@linkplain #lazy lazy} list may decode into buffers that belong to the calling thread. The same
 * inputs give the same bits, whatever the number of threads.
 */
public interface Engine extends AutoCloseable {
    /** A list whose graphs are made by the threads that use them. */
    static List<InputGraph> lazy(int size, IntFunction<InputGraph> decoder) {
        return new AbstractList<>() {
            @Override
            public InputGraph get(int index) {
                return decoder.apply(Objects.checkIndex(index, size));
            }

            @Override
            public int size() {
                return size;
            }
        };
    }

    /** What runs the batches, in words for a log. */
    String description();

    /** For each graph, exactly one output for each candidate. */
    float[][] outputs(Network network, List<InputGraph> graphs);

    /** Returns the sum of the graphs' losses, and adds the gradient of that sum to {@code gradient}. */
    double addGradient(Network network, List<InputGraph> graphs, Loss loss, Gradient gradient);

    @Override
    void close();
}
