package dev.sorrel.nn.internal.eval;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Runs several branching rules on the same instances and seeds. */
public final class Evaluation {
    private final Workplace place;
    private final List<Brancher> methods;
    private final Trials trials;
    private final Limits limits;
    private final List<List<Outcome>> rounds = new ArrayList<>();
    private final List<Outcome> round = new ArrayList<>();
    private long issued;
    private long received;

    private Evaluation(Workplace place, List<Brancher> methods, Trials trials, Limits limits) {
        this.place = place;
        this.methods = methods;
        this.trials = trials;
        this.limits = limits;
    }

    /** A trial that the deadline or the user cuts off is left out for all methods alike. */
    public static Comparison run(
            Workplace place, List<Brancher> methods, Trials trials, Limits limits, Deadline deadline) {
        Evaluation evaluation = new Evaluation(place, methods, trials, limits);
        place.run(evaluation::next, evaluation::accept, deadline);
        return new Comparison(methods.stream().map(Brancher::name).toList(), List.copyOf(evaluation.rounds));
    }

    private Optional<Job> next() {
        long trial = issued / methods.size();
        if (trial == trials.size()) {
            return Optional.empty();
        }
        // The methods take turns to go first, so that none always meets cold caches.
        Brancher method = methods.get((int) ((issued++ + trial) % methods.size()));
        return Optional.of(new Job(trials.instance(trial), trials.seed(trial), method, place.setup(), limits));
    }

    private void accept(Outcome outcome) {
        long trial = received++ / methods.size();
        round.add(outcome);
        if (round.size() == methods.size()) {
            Collections.rotate(round, (int) (trial % methods.size()));
            if (round.stream().noneMatch(Outcome::cancelled)) {
                rounds.add(List.copyOf(round));
            }
            round.clear();
        }
        place.progress().update(() -> "comparing: " + received + " solves");
    }
}
