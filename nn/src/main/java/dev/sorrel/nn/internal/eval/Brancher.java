package dev.sorrel.nn.internal.eval;

import dev.sorrel.Solver;
import dev.sorrel.branching.BranchingRule;
import dev.sorrel.branching.BranchingRules;
import dev.sorrel.nn.internal.graph.Actor;
import dev.sorrel.nn.internal.policy.NetworkUse;
import dev.sorrel.nn.internal.policy.PolicyContents;
import dev.sorrel.nn.internal.policy.PolicyFile;
import dev.sorrel.search.Probe;
import java.io.IOException;
import java.io.Serializable;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A branching rule as plain data. */
public interface Brancher extends Serializable {
    /** The probability of strong branching in the paper's VHB. */
    double VHB_PROBABILITY = 0.05;

    /** For people. */
    String name();

    /** The rule for one solve. If it strong-branches on all candidates, it may report that to {@code probes}. */
    BranchingRule rule(Consumer<Probe> probes) throws IOException;

    /** The solver with what belongs to the rule besides its choices. */
    default Solver prepare(Solver solver) throws IOException {
        return solver;
    }

    /** Whether it leaves the choices to the solver's own rule, so that a user's plug-in may make them. */
    default boolean defersToSolver() throws IOException {
        return false;
    }

    /** The rule among the solver's plug-ins, or else the default one. */
    enum OfSolver implements Brancher {
        RULE;

        @Override
        public BranchingRule rule(Consumer<Probe> probes) {
            return BranchingRules.reliability();
        }

        @Override
        public boolean defersToSolver() {
            return true;
        }
    }

    /** A rule with a policy file in it. The file is large and many jobs share it, so it may travel apart. */
    interface WithPolicy extends Brancher {
        byte[] policy();

        WithPolicy with(byte[] other);
    }

    /** The classical rules without a parameter. */
    enum Classical implements Brancher {
        RPB(BranchingRules::reliability),
        PB(BranchingRules::pseudocost),
        FSB(BranchingRules::fullStrong),
        MOSTINF(BranchingRules::mostInfeasible),
        RANDOM(BranchingRules::random);

        private final Supplier<BranchingRule> factory;

        Classical(Supplier<BranchingRule> factory) {
            this.factory = factory;
        }

        @Override
        public BranchingRule rule(Consumer<Probe> probes) {
            return factory.get();
        }
    }

    /** VHB, which reports its probes. */
    record Hybrid(double probability) implements Brancher {
        @Override
        public String name() {
            return probability == VHB_PROBABILITY ? "VHB" : "VHB(" + probability + ")";
        }

        @Override
        public BranchingRule rule(Consumer<Probe> probes) {
            return BranchingRules.vanillaHybrid(probability, probes);
        }
    }

    /** A whole policy, from the bytes of its file. */
    record Learned(String name, byte[] policy) implements WithPolicy {
        /** Arrays are compared by identity, so all jobs that share these bytes share one reading of them. */
        private static final Map<byte[], PolicyContents> READ = new WeakHashMap<>();

        public Learned(String name, Actor actor) {
            this(name, actor.toBytes());
        }

        @Override
        public Learned with(byte[] other) {
            return new Learned(name, other);
        }

        @Override
        public BranchingRule rule(Consumer<Probe> probes) throws IOException {
            return policyContents();
        }

        @Override
        public Solver prepare(Solver solver) throws IOException {
            return policyContents().applyTo(solver);
        }

        @Override
        public boolean defersToSolver() throws IOException {
            return policyContents().use().equals(NetworkUse.NONE);
        }

        public Actor actor() throws IOException {
            return policyContents().actor().orElseThrow(() -> new IOException("the policy has no network"));
        }

        private PolicyContents policyContents() throws IOException {
            synchronized (READ) {
                if (!READ.containsKey(policy)) {
                    READ.put(policy, PolicyFile.read(policy));
                }
                return READ.get(policy);
            }
        }
    }
}
