package dev.sorrel.nn;

import dev.sorrel.Hint;
import dev.sorrel.Solver;
import dev.sorrel.branching.BranchingRule;
import dev.sorrel.nn.internal.graph.Actor;
import dev.sorrel.nn.internal.graph.Handover;
import dev.sorrel.nn.internal.policy.NetworkUse;
import dev.sorrel.nn.internal.policy.PolicyContents;
import dev.sorrel.nn.internal.policy.PolicyFile;
import dev.sorrel.search.NodeState;
import dev.sorrel.search.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * What Sorrel has learned about a family of models: solver settings, hints by variable name, and a branching network.
 * Any part may be absent. It is immutable, and one policy may serve many solves at once.
 *
 * <pre>{@code
 * Solver solver = Policy.load(Path.of("policy.safetensors")).applyTo(Solver.create());
 * }</pre>
 *
 * <p>As a {@link BranchingRule} it is its branching part alone. Each part changes only the order and the effort of the
 * search, so a poor policy costs time and never the optimum.
 */
public final class Policy implements BranchingRule {
    private static final List<String> FAMILIES = List.of("setcover", "indset", "auction", "facility", "knapsack");

    private final PolicyContents policyContents;

    private Policy(PolicyContents policyContents) {
        this.policyContents = policyContents;
    }

    /**
     * Reads a policy file.
     *
     * @throws IOException naming the file and the cause, if it is unreadable, damaged or of a newer version
     */
    public static Policy load(Path file) throws IOException {
        return new Policy(PolicyFile.load(file));
    }

    /**
     * The policy that comes with Sorrel for a family of models.
     *
     * @throws IllegalArgumentException if the name is not among {@link #bundledNames()}
     */
    public static Policy bundled(String family) {
        List<String> names = bundledNames();
        if (!names.contains(family)) {
            throw new IllegalArgumentException("no policy is bundled for '" + family + "'; "
                    + (names.isEmpty() ? "this build bundles none" : "there are " + String.join(", ", names))
                    + ". 'sorrel learn' makes one");
        }
        try (InputStream in = Policy.class.getResourceAsStream(Actor.resource(family))) {
            return new Policy(PolicyFile.read(in));
        } catch (IOException e) {
            throw new UncheckedIOException("the bundled policy " + family + " is damaged: " + e.getMessage(), e);
        }
    }

    /** The families for which this build has a policy. */
    public static List<String> bundledNames() {
        return FAMILIES.stream()
                .filter(family -> Policy.class.getResource(Actor.resource(family)) != null)
                .toList();
    }

    /** Writes the policy, whole or not at all. */
    public void save(Path file) throws IOException {
        PolicyFile.save(policyContents, file);
    }

    /** The contents of its file. */
    public byte[] toBytes() {
        return PolicyFile.toBytes(policyContents);
    }

    /**
     * Reads the contents of a policy file.
     *
     * @throws IOException with the cause, if they are damaged or of a newer version
     */
    public static Policy fromBytes(byte[] bytes) throws IOException {
        return new Policy(PolicyFile.read(bytes));
    }

    /**
     * The solver with all parts of this policy. What is set on the result afterwards wins over them. The first call in
     * a process that needs a network starts a short-lived daemon thread, which has the JVM compile its kernels.
     *
     * @throws IllegalArgumentException if it sets a setting of a plug-in that the solver lacks
     */
    public Solver applyTo(Solver solver) {
        policyContents.warmUp();
        return policyContents.applyTo(solver);
    }

    /**
     * The values that it gives to {@linkplain Solver#settings() solver settings}, sorted by name. The map is read-only.
     */
    public Map<String, String> settings() {
        return policyContents.settings();
    }

    /** What it knows of variables by their names. */
    public List<Hint> hints() {
        return policyContents.hints();
    }

    /** Whether it holds a network, used or not. */
    public boolean hasNetwork() {
        return policyContents.actor().isPresent();
    }

    /**
     * How it uses its network: {@code none}, {@code alone}, {@code shortlist:N} or {@code among:N}. As in {@code alone
     * after 200M}, it may first leave so much counted work to the default rule.
     */
    public String networkUse() {
        return policyContents.use().toString();
    }

    /**
     * The same policy, using its network in this way.
     *
     * @param use as {@link #networkUse()} gives it
     * @throws IllegalArgumentException if it has another form, or needs a network that the policy lacks
     */
    public Policy withNetworkUse(String use) {
        NetworkUse parsed = NetworkUse.parse(use);
        return parsed.equals(NetworkUse.NONE) && !hasNetwork()
                ? this
                : new Policy(policyContents.withNetwork(network(), parsed));
    }

    /**
     * The same network, handing some nodes to pseudocosts. A network that was not in use then decides the others alone.
     *
     * @param handover {@code none}, {@code depth:N}, {@code reliable:N} or {@code gap:SHARE}
     * @throws IllegalArgumentException if it has another form, or the policy has no network
     */
    public Policy withHandover(String handover) {
        NetworkUse use = policyContents.use().equals(NetworkUse.NONE) ? NetworkUse.ALONE : policyContents.use();
        return new Policy(policyContents.withNetwork(network().with(Handover.parse(handover)), use));
    }

    private Actor network() {
        return policyContents.actor().orElseThrow(() -> new IllegalArgumentException("the policy has no network"));
    }

    /** How the policy reads a node and how it was made, sorted by key. The map is read-only. */
    public Map<String, String> metadata() {
        return PolicyFile.metadata(policyContents);
    }

    /** Decides one node with fresh buffers. For many nodes, use the rule from {@link #forSearch}, as a solver does. */
    @Override
    public int select(NodeState state) {
        return policyContents.select(state);
    }

    /**
     * A rule with its own buffers, for one search on one thread. If the network is not used, it is the default rule.
     */
    @Override
    public BranchingRule forSearch(Problem problem) {
        return policyContents.forSearch(problem);
    }

    /** The rules of separate searches share only weights, which never change. */
    @Override
    public boolean isConcurrent() {
        return policyContents.isConcurrent();
    }

    @Override
    public String name() {
        return "policy";
    }

    /** What it sets, in words. */
    @Override
    public String toString() {
        List<String> parts = new ArrayList<>();
        if (!settings().isEmpty()) {
            parts.add(PolicyFile.formatSettings(settings()));
        }
        if (!hints().isEmpty()) {
            parts.add("hints for " + hints().size() + " variables");
        }
        if (!policyContents.use().equals(NetworkUse.NONE)) {
            Handover handover = network().handover();
            parts.add("network " + networkUse() + (handover.equals(Handover.NONE) ? "" : ", handover " + handover));
        }
        return parts.isEmpty() ? "the default solver" : String.join("; ", parts);
    }
}
