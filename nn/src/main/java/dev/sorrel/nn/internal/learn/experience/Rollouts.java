package dev.sorrel.nn.internal.learn.experience;

import dev.sorrel.nn.ModelSource;
import dev.sorrel.nn.internal.data.Decision;
import dev.sorrel.nn.internal.data.Trace;
import dev.sorrel.nn.internal.eval.Brancher;
import dev.sorrel.nn.internal.eval.Deadline;
import dev.sorrel.nn.internal.eval.EpisodeContext;
import dev.sorrel.nn.internal.eval.EpisodeLimits;
import dev.sorrel.nn.internal.eval.EpisodeResult;
import dev.sorrel.nn.internal.eval.ExploringPolicy;
import dev.sorrel.nn.internal.eval.Job;
import dev.sorrel.nn.internal.eval.Lookahead;
import dev.sorrel.nn.internal.eval.SolverSetup;
import dev.sorrel.nn.internal.eval.Trials;
import dev.sorrel.nn.internal.gnn.pass.PrenormFit;
import dev.sorrel.nn.internal.gnn.weights.Network;
import dev.sorrel.nn.internal.graph.Actor;
import dev.sorrel.nn.internal.graph.Handover;
import dev.sorrel.nn.internal.learn.Hyperparameters;
import dev.sorrel.nn.internal.learn.Setting;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;

/** Runs the policy that is being trained on training models, and gives the trees that it built. */
public final class Rollouts {
    /** A trial to run, and how to choose in it. */
    public record Request(int trial, boolean softmax, double epsilon) {}

    /** A request's tree. Its decisions are those of the moves, in order. */
    public record Rollout(Request request, Experience tree, List<Decision> decisions) {}

    private static final double LEAST_GAP_CLOSED = 0.01;

    /** So many solves without a single decision show that the models do not branch. */
    private static final int PROOF_OF_NO_BRANCHING = 200;
    /** A timed stage has room for at least this many rounds, however slow the models. */
    private static final int LEAST_ROUNDS = 16;

    private final EpisodeContext context;
    private final Trials trials;
    private final Hyperparameters settings;
    private final BooleanSupplier late;
    private final double roundSeconds;
    private int barren;
    private boolean branched;

    /** For a stage of so many seconds. Work ends once {@code late} is true; any thread may poll it. */
    public Rollouts(
            EpisodeContext context,
            List<ModelSource> instances,
            Hyperparameters settings,
            long seed,
            BooleanSupplier late,
            double seconds) {
        this.context = context;
        this.settings = settings;
        this.late = late;
        trials = new Trials(instances, seed, Integer.MAX_VALUE);
        roundSeconds = seconds / LEAST_ROUNDS;
    }

    /** Whether work in the middle of a step should end. */
    public boolean isOver() {
        return late.getAsBoolean() || context.isCancelled();
    }

    /** For a stage that has a policy to fall back on, models that never branch are no error. */
    public void assumeBranching() {
        branched = true;
    }

    /** The trees of those requests that branched in time. */
    public List<Rollout> run(Network network, List<Request> requests, boolean depthFirst, Random random) {
        return run(
                network,
                requests,
                depthFirst,
                (policy, next) -> new ExploringPolicy(policy, next.softmax(), next.epsilon(), random.nextLong()));
    }

    /** The same for trials in which the policy looks ahead. */
    public List<Rollout> lookAhead(Network network, int[] numbers, double temperature, int rivals, Random random) {
        List<Request> requests = Arrays.stream(numbers)
                .mapToObj(trial -> new Request(trial, true, 0))
                .toList();
        return run(
                network,
                requests,
                false,
                (policy, next) -> new Lookahead(policy, temperature, rivals, random.nextLong()));
    }

    private List<Rollout> run(
            Network network,
            List<Request> requests,
            boolean depthFirst,
            BiFunction<Brancher.Learned, Request, Brancher> rules) {
        Brancher.Learned policy =
                new Brancher.Learned("policy", new Actor(network, null, settings.graph(), Handover.NONE, Map.of()));
        SolverSetup usual = context.setup();
        SolverSetup setup = depthFirst
                ? new SolverSetup(usual.lp(), "depth-first", usual.without()).withPlugins(usual.plugins())
                : usual;
        Job.Recording recording = new Job.Recording(settings.graph(), settings.count(Setting.ROLLOUT_DECISIONS));
        EpisodeLimits limits = EpisodeLimits.NONE.withTreeSeconds(roundSeconds);
        Deadline lastStart = Deadline.in(roundSeconds);
        Deque<Request> waiting = new ArrayDeque<>(requests);
        Deque<Request> running = new ArrayDeque<>();
        List<Rollout> rollouts = new ArrayList<>();
        context.run(
                () -> {
                    if (waiting.isEmpty() || lastStart.hasPassed()) {
                        return Optional.empty();
                    }
                    Request next = waiting.remove();
                    running.add(next);
                    Brancher rule = rules.apply(policy, next);
                    return Optional.of(new Job(
                            trials.instance(next.trial()), trials.seed(next.trial()), rule, setup, limits, recording));
                },
                outcome -> accept(running.remove(), outcome, rollouts),
                late);
        if (!branched && barren >= PROOF_OF_NO_BRANCHING) {
            throw new IllegalStateException("none of " + barren + " solves of the training models branched, so there"
                    + " is nothing to learn from; to study branching on them, add --without cuts,heuristics");
        }
        return rollouts;
    }

    private void accept(Request request, EpisodeResult outcome, List<Rollout> rollouts) {
        Trace trace = outcome.trace();
        if (trace.decisions().isEmpty()) {
            barren += outcome.cancelled() ? 0 : 1;
        } else if (!outcome.cancelled()) {
            branched = true;
            Experience tree = Experience.of(request.trial(), treeSize(outcome), trace, settings.graph());
            rollouts.add(new Rollout(request, tree, trace.decisions()));
        }
    }

    /** Fits an untrained network's prenorms to some of these states. */
    public static void fitPrenorms(Network network, List<Rollout> rollouts, Random random) {
        List<Experience.Step> steps = new ArrayList<>();
        for (Rollout rollout : rollouts) {
            steps.addAll(rollout.tree()
                    .thinned(1 + Replay.PRENORM_SAMPLES / rollouts.size(), Replay.TYPICAL_BYTES, random)
                    .steps());
        }
        PrenormFit.fit(network, Experience.graphs(steps));
    }

    /** An unfinished tree is extrapolated from the share of its gap that it has closed. */
    public static double treeSize(EpisodeResult outcome) {
        return outcome.isSolved() ? outcome.nodes() : outcome.nodes() / Math.max(LEAST_GAP_CLOSED, outcome.gapClosed());
    }
}
