package dev.sorrel.nn.internal.gnn.batch;

/** The loss of one graph in a batch. It is called once for each graph, from several threads at once. */
@FunctionalInterface
public interface Loss {
    /**
     * Returns the loss and writes its derivative with respect to each output.
     *
     * @param index the graph's position in the batch
     * @param outputs one value for each candidate, exactly; the array may be kept
     * @param dOutputs of the same length, and zero on entry
     */
    double evaluate(int index, float[] outputs, float[] dOutputs);
}
