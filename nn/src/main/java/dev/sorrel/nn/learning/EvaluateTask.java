package dev.sorrel.nn.learning;

import dev.sorrel.branching.BranchingRule;
import dev.sorrel.nn.Comparison;
import dev.sorrel.nn.ModelSource;
import dev.sorrel.nn.Policy;
import dev.sorrel.nn.internal.eval.Brancher;
import dev.sorrel.nn.internal.eval.Deadline;
import dev.sorrel.nn.internal.eval.EpisodeLimits;
import dev.sorrel.nn.internal.eval.Evaluation;
import dev.sorrel.nn.internal.eval.Journal;
import dev.sorrel.nn.internal.eval.Trials;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The options of {@link LearningSession#evaluate}. Methods are numbered from 0 in the order in which they are added.
 */
public final class EvaluateTask {
    private final LearningSession session;
    private final List<ModelSource> models;
    private final List<Brancher> methods = new ArrayList<>();
    private Optional<Path> journal = Optional.empty();
    private EpisodeLimits limits = EpisodeLimits.NONE;
    private int seeds = 1;

    EvaluateTask(LearningSession session, List<ModelSource> models) {
        this.session = session;
        this.models = Checks.models(models, "to evaluate on");
    }

    /**
     * Adds a policy or another rule. Solves run side by side, each with the rule from {@link BranchingRule#forSearch}.
     * On a cluster the rule must be a {@code Policy}, or be registered under this name in a shared jar.
     *
     * @throws IllegalArgumentException if a policy sets a setting of a plug-in that the session lacks
     */
    public EvaluateTask rule(String name, BranchingRule rule) {
        if (rule instanceof Policy policy) {
            // Fails now, and not in every solve.
            policy.applyTo(session.context.setup().base());
        }
        methods.add(LearningSession.brancher(name, rule));
        return this;
    }

    /** Adds {@code rpb}, {@code pb}, {@code fsb}, {@code vhb}, {@code mostinf} or {@code random}. */
    public EvaluateTask classical(String name) {
        if (name.equalsIgnoreCase("vhb")) {
            return vanillaHybrid(Brancher.VHB_PROBABILITY);
        }
        methods.add(Arrays.stream(Brancher.Classical.values())
                .filter(rule -> rule.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "there is no classical rule '" + name + "'; there are rpb, pb, fsb, vhb, mostinf, random")));
        return this;
    }

    /** Adds VHB with this probability of strong branching. */
    public EvaluateTask vanillaHybrid(double probability) {
        Checks.require(probability >= 0 && probability <= 1, "the probability must lie in 0 to 1");
        methods.add(new Brancher.Hybrid(probability));
        return this;
    }

    /** Solves each model with so many solver seeds; 1 by default. */
    public EvaluateTask seeds(int count) {
        seeds = Checks.seeds(count);
        return this;
    }

    /** Stops each solve after this time. */
    public EvaluateTask timeLimit(Duration limit) {
        limits = limits.withSeconds(Checks.seconds(limit));
        return this;
    }

    /** Stops each solve after so many nodes. */
    public EvaluateTask nodeLimit(long nodes) {
        Checks.require(nodes >= 0, "the node limit must not be negative");
        limits = limits.withNodes(nodes);
        return this;
    }

    /**
     * Notes each finished solve in this file, and repeats none that it has. A policy is known there by its contents,
     * and any other rule by its name. The file stays.
     */
    public EvaluateTask journal(Path file) {
        journal = Optional.of(file);
        return this;
    }

    /** Runs every method on every model and seed. If it is cancelled, it gives the trials that all methods finished. */
    public Comparison run() throws IOException {
        Checks.require(!methods.isEmpty(), "there is no method to evaluate");
        Journal solves = journal.isEmpty() ? Journal.NONE : Journal.open(journal.get());
        if (solves.size() > 0) {
            session.context.progress().note("Resuming; " + journal.get() + " holds " + solves.size() + " solves");
        }
        Trials trials = new Trials(models, session.seed, seeds);
        return Evaluation.run(session.context, List.copyOf(methods), trials, limits, Deadline.NEVER, solves);
    }
}
