package dev.sorrel.nn.internal.eval;

import dev.sorrel.nn.Comparison;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** Runs several branching rules on the same instances and seeds. */
public final class Evaluation {
    private record Slot(List<EpisodeResult> trial, int method) {}

    private final EpisodeContext context;
    private final List<Brancher> methods;
    private final Trials trials;
    private final EpisodeLimits limits;
    private final Journal journal;
    private final List<List<EpisodeResult>> rounds = new ArrayList<>();
    private final Deque<Slot> running = new ArrayDeque<>();
    private long issued;

    private Evaluation(
            EpisodeContext context, List<Brancher> methods, Trials trials, EpisodeLimits limits, Journal journal) {
        this.context = context;
        this.methods = methods;
        this.trials = trials;
        this.limits = limits;
        this.journal = journal;
    }

    /** A trial that the deadline or the user cuts off is left out for all methods alike. */
    public static Comparison run(
            EpisodeContext context, List<Brancher> methods, Trials trials, EpisodeLimits limits, Deadline deadline) {
        return run(context, methods, trials, limits, deadline, Journal.NONE);
    }

    /** The same, taking from the journal the solves that it has and adding the others. */
    public static Comparison run(
            EpisodeContext context,
            List<Brancher> methods,
            Trials trials,
            EpisodeLimits limits,
            Deadline deadline,
            Journal journal) {
        Evaluation evaluation = new Evaluation(context, methods, trials, limits, journal);
        context.run(evaluation::next, evaluation::accept, deadline);
        return new Comparison(
                methods.stream().map(Brancher::name).toList(),
                evaluation.rounds.stream()
                        .filter(trial -> trial.stream().allMatch(run -> run != null && !run.cancelled()))
                        .map(List::copyOf)
                        .toList());
    }

    private Optional<Job> next() {
        while (issued / methods.size() < trials.size()) {
            int trial = (int) (issued / methods.size());
            if (trial == rounds.size()) {
                rounds.add(Arrays.asList(new EpisodeResult[methods.size()]));
            }
            // The methods take turns to go first, so that none always meets cold caches.
            int method = (int) ((issued++ + trial) % methods.size());
            Job job = new Job(trials.instance(trial), trials.seed(trial), methods.get(method), context.setup(), limits);
            Optional<EpisodeResult> known = journal.find(job);
            if (known.isEmpty()) {
                running.add(new Slot(rounds.get(trial), method));
                return Optional.of(job);
            }
            rounds.get(trial).set(method, known.get());
        }
        return Optional.empty();
    }

    private void accept(EpisodeResult outcome) {
        Slot slot = running.remove();
        slot.trial().set(slot.method(), outcome);
        journal.add(outcome);
        context.progress().update(() -> "comparing: " + (issued - running.size()) + " solves");
    }
}
