package dev.sorrel.nn.internal.learn.training;

import dev.sorrel.nn.internal.eval.Brancher;
import dev.sorrel.nn.internal.eval.Deadline;
import dev.sorrel.nn.internal.eval.EpisodeContext;
import dev.sorrel.nn.internal.eval.EpisodeLimits;
import dev.sorrel.nn.internal.eval.EpisodeResult;
import dev.sorrel.nn.internal.eval.Job;
import dev.sorrel.nn.internal.eval.Trials;
import dev.sorrel.nn.internal.graph.Actor;
import dev.sorrel.nn.internal.learn.experience.Rollouts;
import dev.sorrel.nn.internal.stats.ShiftedMean;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Scores policies by their tree sizes on one fixed set of trials. The first scoring fixes that set: the trials that
 * branch and fit into the allowance, each under a node limit so that neither a slow model nor a poor policy can take
 * much longer next time.
 */
final class Validation {
    /** A trial by its number, with its node limit. */
    private record Fixed(long trial, long nodes) {}

    private static final int LIMIT_FACTOR = 10;
    private static final int LEAST_LIMIT = 1000;

    private final EpisodeContext context;
    private final Trials trials;
    private final double allowance;
    private List<Fixed> fixed;

    /** The allowance is the time for one scoring, and may be infinite. */
    Validation(EpisodeContext context, Trials trials, double allowance) {
        this.context = context;
        this.trials = trials;
        this.allowance = allowance;
    }

    /** The shifted geometric mean of nodes; empty if no trial branches, or if the deadline cut the scoring short. */
    OptionalDouble score(Actor actor, Deadline deadline) {
        Brancher policy = new Brancher.Learned("policy", actor);
        // If nothing branched in time, as on a cold JVM, the next scoring tries again.
        List<EpisodeResult> outcomes = size() == 0 ? choose(policy, deadline) : repeat(policy, deadline);
        if (outcomes.isEmpty() || outcomes.size() < fixed.size()) {
            return OptionalDouble.empty();
        }
        double[] sizes = outcomes.stream().mapToDouble(Rollouts::treeSize).toArray();
        return OptionalDouble.of(ShiftedMean.NODES.of(Arrays.stream(sizes)));
    }

    int size() {
        return fixed == null ? 0 : fixed.size();
    }

    private List<EpisodeResult> choose(Brancher policy, Deadline deadline) {
        Deadline lastStart = Deadline.in(allowance);
        EpisodeLimits limits = EpisodeLimits.NONE.withTreeSeconds(allowance / 4);
        Iterator<Job> jobs = Stream.iterate(0L, trial -> trial < trials.size(), trial -> trial + 1)
                .map(trial -> new Job(trials.instance(trial), trials.seed(trial), policy, context.setup(), limits))
                .iterator();
        List<EpisodeResult> outcomes = run(jobs, lastStart, Deadline.in(Math.min(2 * allowance, deadline.remaining())));
        fixed = IntStream.range(0, outcomes.size())
                .filter(trial ->
                        counts(outcomes.get(trial)) && outcomes.get(trial).decisions() > 0)
                .mapToObj(trial -> new Fixed(trial, limit(outcomes.get(trial))))
                .toList();
        return fixed.stream().map(entry -> outcomes.get((int) entry.trial())).toList();
    }

    private static boolean counts(EpisodeResult outcome) {
        return !outcome.cancelled() && !outcome.isFailed();
    }

    private static long limit(EpisodeResult first) {
        return first.isSolved() ? Math.max(LEAST_LIMIT, LIMIT_FACTOR * first.nodes()) : first.nodes();
    }

    private List<EpisodeResult> repeat(Brancher policy, Deadline deadline) {
        Iterator<Job> jobs = fixed.stream()
                .map(entry -> new Job(
                        trials.instance(entry.trial()),
                        trials.seed(entry.trial()),
                        policy,
                        context.setup(),
                        EpisodeLimits.NONE.withNodes(entry.nodes())))
                .iterator();
        return run(jobs, deadline, deadline).stream().filter(Validation::counts).toList();
    }

    /** The fixed trials with their limits, for {@link #restore}. */
    String saved() {
        return fixed.stream().map(entry -> entry.trial() + ":" + entry.nodes()).collect(Collectors.joining("\n"));
    }

    void restore(String saved) {
        fixed = saved.lines()
                .map(line -> line.split(":"))
                .map(pair -> new Fixed(Long.parseLong(pair[0]), Long.parseLong(pair[1])))
                .toList();
    }

    private List<EpisodeResult> run(Iterator<Job> jobs, Deadline lastStart, Deadline deadline) {
        List<EpisodeResult> outcomes = new ArrayList<>();
        context.run(
                () -> jobs.hasNext() && !lastStart.hasPassed() ? Optional.of(jobs.next()) : Optional.empty(),
                outcome -> {
                    outcomes.add(outcome);
                    context.progress().update(() -> "validating: " + outcomes.size() + " solves");
                },
                deadline);
        return outcomes;
    }
}
