package dev.sorrel.nn.internal.gnn.batch;

import dev.sorrel.nn.internal.gnn.input.InputGraph;
import dev.sorrel.nn.internal.gnn.pass.Pass;
import dev.sorrel.nn.internal.gnn.pass.StreamingPass;
import dev.sorrel.nn.internal.gnn.weights.Folded;
import dev.sorrel.nn.internal.gnn.weights.Folding;
import dev.sorrel.nn.internal.gnn.weights.FrozenNetwork;
import dev.sorrel.nn.internal.gnn.weights.Gradient;
import dev.sorrel.nn.internal.gnn.weights.Network;
import dev.sorrel.nn.internal.kernel.Kernels;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Runs each graph of a batch on one core, where its activations stay in that core's cache. Gradients are summed in
 * shards that depend on the batch alone, so neither the number of threads nor their timing changes a bit.
 */
public final class CpuEngine implements Engine {
    private static final int MOST_SHARDS = 32;

    /** Products of smaller derivatives turn subnormal, and each operation on those takes a hundred times as long. */
    private static final float NEGLIGIBLE = 1e-20f;

    private final Kernels kernels;
    private final Workers workers;
    private final Pass[] passes;
    private final StreamingPass[] streams;
    private final Folding folding;
    private final Folded weights = new Folded();
    private final Folded transposed = new Folded();
    private final Folded[] shards = new Folded[MOST_SHARDS];

    public CpuEngine(Kernels kernels, int threads) {
        this.kernels = kernels;
        workers = new Workers(threads);
        passes = Stream.generate(() -> new Pass(kernels)).limit(threads).toArray(Pass[]::new);
        streams =
                Stream.generate(() -> new StreamingPass(kernels)).limit(threads).toArray(StreamingPass[]::new);
        folding = new Folding(kernels);
    }

    @Override
    public String description() {
        return "CPU (" + kernels.name() + "; " + workers.size() + (workers.size() == 1 ? " thread)" : " threads)");
    }

    @Override
    public float[][] outputs(Network network, List<InputGraph> graphs) {
        FrozenNetwork frozen = new FrozenNetwork(network, folding, weights);
        float[][] outputs = new float[graphs.size()][];
        workers.run(outputs.length, (worker, i) -> {
            InputGraph graph = graphs.get(i);
            outputs[i] = Arrays.copyOf(streams[worker].forward(frozen, graph), graph.candidateCount());
        });
        return outputs;
    }

    @Override
    public double addGradient(Network network, List<InputGraph> graphs, Loss loss, Gradient gradient) {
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
                InputGraph graph = graphs.get(i);
                float[] outputs = Arrays.copyOf(passes[worker].forward(frozen, graph), graph.candidateCount());
                float[] dOutputs = new float[outputs.length];
                losses[i] = loss.evaluate(i, outputs, dOutputs);
                if (flush(dOutputs)) {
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

    /** Zeroes negligible derivatives, such as a confident softmax gives, and tells whether any others are left. */
    private static boolean flush(float[] derivatives) {
        boolean any = false;
        for (int c = 0; c < derivatives.length; c++) {
            derivatives[c] = Math.abs(derivatives[c]) < NEGLIGIBLE ? 0 : derivatives[c];
            any |= derivatives[c] != 0;
        }
        return any;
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
