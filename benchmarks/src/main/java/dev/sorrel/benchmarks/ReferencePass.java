package dev.sorrel.benchmarks;

import dev.sorrel.nn.Device;
import dev.sorrel.nn.internal.gnn.batch.Engine;
import dev.sorrel.nn.internal.gnn.device.Engines;
import dev.sorrel.nn.internal.gnn.input.InputGraph;
import dev.sorrel.nn.internal.gnn.input.Topology;
import dev.sorrel.nn.internal.gnn.pass.NetworkInference;
import dev.sorrel.nn.internal.gnn.store.Safetensors;
import dev.sorrel.nn.internal.gnn.weights.Gradient;
import dev.sorrel.nn.internal.gnn.weights.Network;
import dev.sorrel.nn.internal.kernel.CpuKernels;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Compares the logits, loss and gradients of every available back end with a pass that PyTorch recorded. The file's
 * metadata names the weights, which lie beside it, and the target of the cross-entropy loss.
 */
public final class ReferencePass {
    private static final double RELATIVE = 1e-4;
    private static final double FLOOR = 1e-6;

    private final Safetensors reference;
    private final Network network;
    private final InputGraph graph;
    private final int target;

    private ReferencePass(Path file) throws IOException {
        reference = Safetensors.read(file);
        network = Network.load(Safetensors.read(file.resolveSibling(metadata("weights"))), "actor.");
        target = Integer.parseInt(metadata("target_candidate"));
        Topology topology = Topology.of(
                reference.shape("row_features")[0],
                reference.shape("variable_features")[0],
                reference.ints("edge_rows"),
                reference.ints("edge_variables"),
                reference.floats("edge_features"));
        int[] candidates = reference.ints("candidates");
        graph = new InputGraph(
                topology,
                reference.floats("row_features"),
                reference.floats("variable_features"),
                candidates,
                candidates.length);
    }

    /** Exits with 0 if all agree, 1 if not or if a file is bad, and 2 on wrong usage. */
    public static void main(String[] args) {
        if (args.length != 1) {
            System.err.println("usage: benchmarks/run reference-pass FILE.safetensors");
            System.exit(2);
        }
        try {
            System.exit(new ReferencePass(Path.of(args[0])).checkAll() ? 0 : 1);
        } catch (IOException | IllegalArgumentException e) {
            System.err.println("cannot run the reference pass: " + e);
            System.exit(1);
        }
    }

    private boolean checkAll() throws IOException {
        Safetensors single = new Safetensors();
        int count = graph.candidateCount();
        single.put("logits", Arrays.copyOf(new NetworkInference(network.freeze()).outputs(graph), count), count);
        boolean agree = report("single-graph inference", single, List.of("logits"));
        agree &= check(Engines.cpu(CpuKernels.plain(), 1));
        if (CpuKernels.vector().isPresent()) {
            agree &= check(Engines.cpu(CpuKernels.vector().get(), 1));
        } else {
            System.out.println("skipped  Vector API: not available in this JVM");
        }
        Engine openCl;
        try {
            openCl = Engines.open(Device.OPENCL);
        } catch (IllegalStateException e) {
            System.out.println("skipped  OpenCL: " + e.getMessage());
            return agree;
        }
        return check(openCl) && agree;
    }

    private boolean check(Engine engine) throws IOException {
        try (engine) {
            Safetensors found = new Safetensors();
            Gradient gradient = new Gradient();
            double loss = engine.addGradient(network, List.of(graph), this::crossEntropy, gradient);
            found.put("logits", engine.outputs(network, List.of(graph))[0], graph.candidateCount());
            found.put("loss", new float[] {(float) loss}, 1);
            gradient.save(found, "grad.actor.");
            Set<String> names = new TreeSet<>(found.names());
            reference.names().stream().filter(name -> name.startsWith("grad.")).forEach(names::add);
            return report(engine.description(), found, names);
        }
    }

    private double crossEntropy(int index, float[] logits, float[] dLogits) {
        double largest = IntStream.range(0, logits.length)
                .mapToDouble(c -> logits[c])
                .max()
                .orElseThrow();
        double sum = IntStream.range(0, logits.length)
                .mapToDouble(c -> Math.exp(logits[c] - largest))
                .sum();
        for (int c = 0; c < logits.length; c++) {
            dLogits[c] = (float) (Math.exp(logits[c] - largest) / sum - (c == target ? 1 : 0));
        }
        return Math.log(sum) + largest - logits[target];
    }

    private boolean report(String backEnd, Safetensors found, Collection<String> names) throws IOException {
        double worst = 0;
        for (String name : names) {
            float[] expected = reference.floats(name);
            float[] actual = found.floats(name, reference.shape(name));
            double largest = 0;
            double error = 0;
            for (int i = 0; i < expected.length; i++) {
                largest = Math.max(largest, Math.abs(expected[i]));
                error = Math.max(error, Math.abs((double) expected[i] - actual[i]));
            }
            double allowed = Math.max(FLOOR, RELATIVE * largest);
            if (!(error <= allowed)) {
                System.out.printf(Locale.ROOT, "         %s is off by %.3g; allowed %.3g%n", name, error, allowed);
            }
            worst = Math.max(worst, error / allowed);
        }
        System.out.printf(
                Locale.ROOT,
                "%-8s %s: %d compared, worst error %.3f of the tolerance%n",
                worst <= 1 ? "ok" : "FAILED",
                backEnd,
                names.size(),
                worst);
        return worst <= 1;
    }

    private String metadata(String key) throws IOException {
        String value = reference.metadata().get(key);
        if (value == null) {
            throw new IOException("the metadata lacks " + key);
        }
        return value;
    }
}
