package dev.sorrel.nn.internal.gnn.weights;

/** The fixed map x ↦ (x + shift)·scale of each input feature. */
public record Prenorm(float[] shift, float[] scale) {
    static Prenorm of(Network network, Layout.Embedding embedding) {
        return new Prenorm(network.get(embedding.shift()), network.get(embedding.scale()));
    }

    /** Writes the normalised features of some nodes one after another. */
    public void gather(float[] features, int[] nodes, int first, int count, float[] to) {
        int depth = shift.length;
        for (int i = 0; i < count; i++) {
            int from = nodes[first + i] * depth;
            int into = i * depth;
            for (int f = 0; f < depth; f++) {
                to[into + f] = (features[from + f] + shift[f]) * scale[f];
            }
        }
    }
}
