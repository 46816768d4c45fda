package dev.sorrel.nn.internal.gnn.device;

import dev.sorrel.nn.internal.gnn.batch.Engine;
import dev.sorrel.nn.internal.gnn.batch.Loss;
import dev.sorrel.nn.internal.gnn.batch.Workers;
import dev.sorrel.nn.internal.gnn.input.Buffers;
import dev.sorrel.nn.internal.gnn.input.InputGraph;
import dev.sorrel.nn.internal.gnn.pass.ReceptiveField;
import dev.sorrel.nn.internal.gnn.weights.Folded;
import dev.sorrel.nn.internal.gnn.weights.Folding;
import dev.sorrel.nn.internal.gnn.weights.FrozenNetwork;
import dev.sorrel.nn.internal.gnn.weights.Gradient;
import dev.sorrel.nn.internal.gnn.weights.Network;
import dev.sorrel.nn.internal.kernel.CpuKernels;
import dev.sorrel.nn.internal.kernel.opencl.OpenCl;
import dev.sorrel.nn.internal.kernel.opencl.ProgramRunner;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;

/**
 * Runs a batch on an OpenCL device as one disjoint graph, or as several if it would not fit. CPU threads decode and cut
 * out the graphs, and evaluate the losses between the forward and the backward launch.
 */
final class OpenClEngine implements Engine {
    /** Graphs decoded ahead of the device. */
    private static final int WAVE = 64;

    private final OpenCl.Info device;
    private final DeviceMemory memory;
    private final long budget;
    private final ProgramRunner machine;
    private final Workers workers;
    private final ReceptiveField[] neighbourhoods;
    private final Folding folding = new Folding(CpuKernels.fastest());
    private final Folded weights = new Folded();
    private final Folded transposed = new Folded();
    private final Folded sum = new Folded();
    private final JoinedGraph joined = new JoinedGraph();
    private final float[] sent = new float
            [2 * weights.arrays.stream().mapToInt(array -> array.length).sum()];
    private float[] seeds = new float[1];
    private int arena;
    private boolean weightsSent;
    private int repeats;

    OpenClEngine(OpenCl.Info device, int threads) {
        this(
                device,
                threads,
                new DeviceMemory(device).launchBudget(Runtime.getRuntime().maxMemory()));
    }

    /** With a limit on the floats that the graphs of one launch may take. */
    OpenClEngine(OpenCl.Info device, int threads, long budget) {
        this.device = device;
        this.budget = budget;
        memory = new DeviceMemory(device);
        workers = new Workers(threads);
        neighbourhoods = Stream.generate(ReceptiveField::new).limit(threads).toArray(ReceptiveField[]::new);
        machine = new ProgramRunner(device);
    }

    @Override
    public String description() {
        return "OpenCL (" + device.name() + (device.gpu() ? "; a GPU)" : "; a CPU device)");
    }

    ProgramRunner machine() {
        return machine;
    }

    /** How many forward passes had to be repeated because the device had lost their activations. */
    int repeats() {
        return repeats;
    }

    @Override
    public float[][] outputs(Network network, List<InputGraph> graphs) {
        float[][] outputs = new float[graphs.size()][];
        forEachLaunch(network, graphs, false, (packed, first) -> {
            float[][] found = forward(send(packed, false), packed);
            System.arraycopy(found, 0, outputs, first, found.length);
        });
        return outputs;
    }

    @Override
    public double addGradient(Network network, List<InputGraph> graphs, Loss loss, Gradient gradient) {
        double[] losses = new double[graphs.size()];
        sum.clear();
        forEachLaunch(network, graphs, true, (packed, first) -> {
            DevicePass pass = send(packed, true);
            float[][] outputs = forward(pass, packed);
            float[][] dOutputs = new float[outputs.length][];
            workers.run(outputs.length, (worker, i) -> {
                dOutputs[i] = new float[outputs[i].length];
                losses[first + i] = loss.evaluate(first + i, outputs[i], dOutputs[i]);
            });
            backward(pass, dOutputs);
        });
        folding.unfold(network, sum, gradient);
        return Arrays.stream(losses).sum();
    }

    /** Passes on runs of consecutive graphs that fit the budget, each with the index of its first graph. */
    private void forEachLaunch(
            Network network, List<InputGraph> graphs, boolean backward, ObjIntConsumer<List<PackedGraph>> launch) {
        FrozenNetwork frozen = new FrozenNetwork(network, folding, weights);
        sendWeights();
        List<PackedGraph> waiting = new ArrayList<>();
        long cost = 0;
        for (int first = 0; first < graphs.size(); first += WAVE) {
            int offset = first;
            PackedGraph[] wave = new PackedGraph[Math.min(WAVE, graphs.size() - first)];
            workers.run(
                    wave.length,
                    (worker, i) ->
                            wave[i] = PackedGraph.of(graphs.get(offset + i), frozen, neighbourhoods[worker], backward));
            for (int i = 0; i < wave.length; i++) {
                long more = DevicePass.cost(wave[i]);
                memory.requireRoomForGraph(more);
                if (!waiting.isEmpty() && cost + more > budget) {
                    launch.accept(waiting, first + i - waiting.size());
                    waiting.clear();
                    cost = 0;
                }
                waiting.add(wave[i]);
                cost += more;
            }
        }
        if (!waiting.isEmpty()) {
            launch.accept(waiting, graphs.size() - waiting.size());
        }
    }

    /** Sends the weights unless the device has them already. */
    private void sendWeights() {
        transposed.transpose(weights);
        boolean changed = false;
        int at = 0;
        for (Folded part : List.of(weights, transposed)) {
            for (float[] array : part.arrays) {
                changed |= !Arrays.equals(array, 0, array.length, sent, at, at + array.length);
                System.arraycopy(array, 0, sent, at, array.length);
                at += array.length;
            }
        }
        if (changed || !weightsSent) {
            machine.putWeights(sent);
            weightsSent = true;
        }
    }

    private DevicePass send(List<PackedGraph> packed, boolean backward) {
        joined.join(packed);
        DevicePass pass = new DevicePass(weights, joined, backward);
        int candidates = joined.toCandidates.byTarget().nodes();
        seeds = Buffers.atLeast(seeds, candidates);
        if (pass.used > arena) {
            arena = memory.arenaFor(pass.used);
        }
        machine.reserve(arena, seeds.length, pass.weightCount + 1);
        machine.putBatch(pass.program, joined.indices.elements(), joined.floats.elements());
        return pass;
    }

    private float[][] forward(DevicePass pass, List<PackedGraph> packed) {
        machine.run(0, pass.forwardSteps);
        float[] all = machine.getOutputs();
        float[][] outputs = new float[packed.size()][];
        int at = 0;
        for (int i = 0; i < outputs.length; i++) {
            outputs[i] = Arrays.copyOfRange(all, at, at + packed.get(i).candidates());
            at += outputs[i].length;
        }
        return outputs;
    }

    private void backward(DevicePass pass, float[][] dOutputs) {
        int at = 0;
        for (float[] part : dOutputs) {
            System.arraycopy(part, 0, seeds, at, part.length);
            at += part.length;
        }
        machine.putSeeds(seeds);
        machine.run(pass.forwardSteps, pass.program.steps());
        float[] gradient = machine.getGradient();
        if (gradient[pass.weightCount] != 1) {
            // The garbage collector moved the arena's heap copy since the forward launch. It cannot within one launch.
            repeats++;
            machine.run(0, pass.program.steps());
            gradient = machine.getGradient();
        }
        at = 0;
        for (float[] array : sum.arrays) {
            for (int i = 0; i < array.length; i++) {
                array[i] += gradient[at++];
            }
        }
    }

    @Override
    public void close() {
        workers.close();
        machine.close();
    }
}
