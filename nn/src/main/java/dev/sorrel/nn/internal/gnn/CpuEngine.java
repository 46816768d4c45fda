package dev.sorrel.nn.internal.gnn;

import dev.sorrel.nn.internal.kernel.Kernels;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Runs each graph of a batch on one core, where its activations stay in that core's cache. Gradients are summed in
 * shards that depend on the batch alone, so neither the number of threads nor their timing changes a bit.
 */
final class CpuEngine implements Engine {
    private static final int MOST_SHARDS = 32;

    private final Kernels kernels;
    private final Workers workers;
    private final Pass[] passes;
    private final Folding folding;
    private final Folded weights = new Folded();
    private final Folded transposed = new Folded();
    private final Folded[] shards = new Folded[MOST_SHARDS];

    CpuEngine(Kernels kernels, int threads) {
        this.kernels = kernels;
        workers = new Workers(threads);
        passes = Stream.generate(() -> new Pass(kernels)).limit(threads).toArray(Pass[]::new);
        folding = new Folding(kernels);
    }

    @Override
    public String description() {
        return "CPU (" + kernels.name() + "; " + workers.size() + (workers.size() == 1 ? " thread)" : " threads)");
    }

    @Override
    public float[][] outputs(Network network, List<Graph> graphs) {
        FrozenNetwork frozen = new FrozenNetwork(network, folding, weights);
        float[][] outputs = new float[graphs.size()][];
        workers.run(outputs.length, (worker, i) -> outputs[i] = forward(passes[worker], frozen, graphs.get(i)));
        return outputs;
    }

    @Override
    public double addGradient(Network network, List<Graph> graphs, Loss loss, Gradient gradient) {
        FrozenNetwork frozen = new FrozenNetwork(network, folding, weights);
        transposed.transpose(weights);
        double[] losses = new double[graphs.size()];
        int used = Math.min(MOST_SHARDS, losses.length);
        workers.run(used, (worker, shard) -> {
            if (shards[shard] == null) {
                shards[shard] = new Folded();
            }
            shards[shard].clear();
            for (int i = shard; i < losses.length; i += used) {
                float[] outputs = forward(passes[worker], frozen, graphs.get(i));
                float[] dOutputs = new float[outputs.length];
                losses[i] = loss.evaluate(i, outputs, dOutputs);
                if (!isZero(dOutputs)) {
                    passes[worker].backward(weights, transposed, dOutputs, shards[shard]);
                }
            }
        });
        if (used > 0) {
            workers.run(weights.arrays.size(), (worker, array) -> sumShards(array, used));
            folding.unfold(network, shards[0], gradient);
        }
        return Arrays.stream(losses).sum();
    }

    private static float[] forward(Pass pass, FrozenNetwork network, Graph graph) {
        return Arrays.copyOf(pass.forward(network, graph), graph.candidateCount());
    }

    private static boolean isZero(float[] values) {
        for (float value : values) {
            if (value != 0) {
                return false;
            }
        }
        return true;
    }

    private void sumShards(int array, int used) {
        float[] sum = shards[0].arrays.get(array);
        for (int shard = 1; shard < used; shard++) {
            float[] part = shards[shard].arrays.get(array);
            for (int i = 0; i < sum.length; i++) {
                sum[i] += part[i];
            }
        }
    }

    @Override
    public void close() {
        workers.close();
    }
}
