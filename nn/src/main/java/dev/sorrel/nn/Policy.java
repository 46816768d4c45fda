package dev.sorrel.nn;

import dev.sorrel.branching.BranchingRule;
import dev.sorrel.nn.internal.graph.Actor;
import dev.sorrel.nn.internal.graph.Handover;
import dev.sorrel.search.NodeState;
import dev.sorrel.search.Problem;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * A learned branching rule. It is immutable, and one policy may serve many solves at once.
 *
 * <pre>{@code
 * Solver solver = Solver.create().withBranching(Policy.load(Path.of("policy.safetensors")));
 * }</pre>
 *
 * <p>A policy only chooses among a node's candidates, so a poor one costs time and never the optimum.
 */
public final class Policy implements BranchingRule {
    private static final List<String> FAMILIES = List.of("setcover", "indset", "auction", "facility", "knapsack");

    private final Actor actor;

    private Policy(Actor actor) {
        this.actor = actor;
    }

    /**
     * Reads a policy file.
     *
     * @throws IOException naming the file and the cause, if it is unreadable, damaged or of a newer version
     */
    public static Policy load(Path file) throws IOException {
        return new Policy(Actor.load(file));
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
            return new Policy(Actor.read(in));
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
        actor.save(file);
    }

    /** The contents of its file. */
    public byte[] toBytes() {
        return actor.toBytes();
    }

    /**
     * Reads the contents of a policy file.
     *
     * @throws IOException with the cause, if they are damaged or of a newer version
     */
    public static Policy fromBytes(byte[] bytes) throws IOException {
        return new Policy(Actor.read(new ByteArrayInputStream(bytes)));
    }

    /**
     * The same network, handing some nodes to pseudocosts.
     *
     * @param handover {@code none}, {@code depth:N}, {@code reliable:N} or {@code gap:SHARE}
     * @throws IllegalArgumentException if it has another form
     */
    public Policy withHandover(String handover) {
        return new Policy(actor.with(Handover.parse(handover)));
    }

    /** How the policy reads a node and how it was made, sorted by key. The map is read-only. */
    public Map<String, String> metadata() {
        return actor.metadata();
    }

    /** Decides one node with fresh buffers. For many nodes, use the rule from {@link #forSearch}, as a solver does. */
    @Override
    public int select(NodeState state) {
        return actor.select(state);
    }

    /** A rule with its own buffers, for one search on one thread. */
    @Override
    public BranchingRule forSearch(Problem problem) {
        return actor.forSearch(problem);
    }

    /** The rules of separate searches share only weights, which never change. */
    @Override
    public boolean isConcurrent() {
        return actor.isConcurrent();
    }

    @Override
    public String name() {
        return "policy";
    }
}
