package dev.sorrel.nn.internal.graph;

import dev.sorrel.branching.BranchingRule;
import dev.sorrel.internal.AtomicFile;
import dev.sorrel.nn.internal.gnn.pass.KernelWarmUp;
import dev.sorrel.nn.internal.gnn.pass.NetworkInference;
import dev.sorrel.nn.internal.gnn.store.Safetensors;
import dev.sorrel.nn.internal.gnn.weights.FrozenNetwork;
import dev.sorrel.nn.internal.gnn.weights.Network;
import dev.sorrel.nn.internal.kernel.CpuKernels;
import dev.sorrel.nn.internal.kernel.Kernels;
import dev.sorrel.search.NodeState;
import dev.sorrel.search.Problem;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.zip.CRC32;

/** A policy's weights with its way of reading a node: the contents of a policy file of version 1. Immutable. */
public final class Actor implements BranchingRule {
    public static final String FORMAT = "sorrel-policy";
    public static final int LATEST_VERSION = 2;

    /** Marks the metadata that version 2 adds around a network. */
    public static final String SOLVER_PREFIX = "solver.";

    private static final int VERSION = 1;
    private static final String ACTOR = "actor.";
    private static final String CRITIC = "critic.";

    private final Network network;
    private final Network critic;
    private final FrozenNetwork frozen;
    private final GraphOptions graph;
    private final Handover handover;
    private final Map<String, String> metadata;

    /**
     * Copies the networks.
     *
     * @param critic null if there is none
     * @param notes further metadata, such as how the policy was made
     */
    public Actor(Network network, Network critic, GraphOptions graph, Handover handover, Map<String, String> notes) {
        this.network = network.copy();
        this.critic = critic == null ? null : critic.copy();
        this.graph = graph;
        this.handover = handover;
        frozen = network.freeze();
        Map<String, String> all = new TreeMap<>(notes);
        all.keySet().removeIf(key -> key.startsWith(SOLVER_PREFIX));
        all.putAll(graph.metadata());
        all.putAll(Map.of("format", FORMAT, "version", "" + VERSION, "handover", handover.toString()));
        all.put("checksum", checksum(network, critic));
        metadata = Collections.unmodifiableMap(all);
    }

    /** Where on the class path a family's bundled policy lies. */
    public static String resource(String family) {
        return "/dev/sorrel/nn/policies/" + family + ".safetensors";
    }

    public static Actor load(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return read(in);
        } catch (IOException e) {
            throw new IOException("cannot read the policy " + file + ": " + AtomicFile.reason(e), e);
        }
    }

    /** Reads the network of a policy of any version. */
    public static Actor read(InputStream in) throws IOException {
        Safetensors file = Safetensors.read(in);
        versionOf(file);
        return from(file);
    }

    /** Refuses what is no policy, or too new. A file without a version is a bare PyTorch export, read as version 1. */
    public static int versionOf(Safetensors file) throws IOException {
        Map<String, String> notes = file.metadata();
        if (!notes.getOrDefault("format", FORMAT).matches(FORMAT + "|pt")) {
            throw new IOException("its format is '" + notes.get("format") + "', not " + FORMAT);
        }
        String version = notes.getOrDefault("version", "1");
        if (!version.matches("[1-9]\\d{0,8}")) {
            throw new IOException("its version '" + version + "' is not a positive number");
        }
        if (Integer.parseInt(version) > LATEST_VERSION) {
            throw new IOException("it has version " + version + ", and this Sorrel reads up to " + LATEST_VERSION
                    + "; use a newer Sorrel");
        }
        return Integer.parseInt(version);
    }

    public static Actor from(Safetensors file) throws IOException {
        Map<String, String> notes = file.metadata();
        Network network = Network.load(file, ACTOR);
        Network critic = file.hasPrefix(CRITIC) ? Network.load(file, CRITIC) : null;
        if (notes.containsKey("checksum") && !notes.get("checksum").equals(checksum(network, critic))) {
            throw new IOException("it is damaged: its weights do not match its checksum");
        }
        try {
            Handover handover = Handover.parse(notes.getOrDefault("handover", "none"));
            return new Actor(network, critic, GraphOptions.from(notes), handover, notes);
        } catch (IllegalArgumentException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private static Safetensors tensors(Network network, Network critic) {
        Safetensors file = new Safetensors();
        network.save(file, ACTOR);
        if (critic != null) {
            critic.save(file, CRITIC);
        }
        return file;
    }

    /** CRC-32 of the tensors' little-endian bytes, in the order of their names. */
    private static String checksum(Network network, Network critic) {
        Safetensors file = tensors(network, critic);
        CRC32 crc = new CRC32();
        try {
            for (String name : file.names()) {
                digest(file.floats(name), crc);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return HexFormat.of().toHexDigits((int) crc.getValue());
    }

    /** Adds the values' little-endian bytes. */
    public static void digest(float[] values, CRC32 crc) {
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asFloatBuffer().put(values);
        crc.update(bytes);
    }

    /** Its tensors and metadata, to which more may be added. */
    public Safetensors contents() {
        Safetensors file = tensors(network, critic);
        file.metadata().putAll(metadata);
        return file;
    }

    public void save(Path file) throws IOException {
        AtomicFile.write(file, out -> out.write(toBytes()));
    }

    /** The policy file's contents. */
    public byte[] toBytes() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            contents().write(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    public Actor with(Handover other) {
        return new Actor(network, critic, graph, other, metadata);
    }

    public Actor with(Map<String, String> notes) {
        Map<String, String> all = new TreeMap<>(metadata);
        all.putAll(notes);
        return new Actor(network, critic, graph, handover, all);
    }

    /** The rule that takes the candidate with the largest logit, for one search. */
    @Override
    public BranchingRule forSearch(Problem problem) {
        return greedy(problem, CpuKernels.fastest());
    }

    @Override
    public int select(NodeState state) {
        return forSearch(state.problem()).select(state);
    }

    @Override
    public boolean isConcurrent() {
        return true;
    }

    public BranchingRule greedy(Problem problem, Kernels kernels) {
        Observer observer = new Observer(problem, graph);
        NetworkInference inference = new NetworkInference(frozen, kernels);
        return handover.around(state -> {
            int[] candidates = state.candidates();
            int best = 0;
            if (candidates.length > 1) {
                float[] logits =
                        inference.outputs(observer.observe(state, candidates).graph());
                for (int c = 1; c < candidates.length; c++) {
                    best = logits[c] > logits[best] ? c : best;
                }
            }
            return candidates[best];
        });
    }

    /** For one search, a node's output at each candidate, in a longer buffer that the next call overwrites. */
    public Function<NodeState, float[]> outputs(Problem problem) {
        BiFunction<NodeState, int[], float[]> logits = logits(problem);
        return state -> logits.apply(state, state.candidates());
    }

    /** The same for some of the candidates, given in ascending order. */
    public BiFunction<NodeState, int[], float[]> logits(Problem problem) {
        Observer observer = new Observer(problem, graph);
        NetworkInference inference = new NetworkInference(frozen);
        return (state, candidates) ->
                inference.outputs(observer.observe(state, candidates).graph());
    }

    public void warmUp() {
        KernelWarmUp.start(frozen);
    }

    public Handover handover() {
        return handover;
    }

    /** A copy of the actor's network. */
    public Network network() {
        return network.copy();
    }

    /** A copy of the critic's network, if the file has one. */
    public Optional<Network> critic() {
        return Optional.ofNullable(critic).map(Network::copy);
    }

    public GraphOptions graph() {
        return graph;
    }

    public Map<String, String> metadata() {
        return metadata;
    }
}
