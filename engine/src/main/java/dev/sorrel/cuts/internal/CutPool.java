package dev.sorrel.cuts.internal;

import dev.sorrel.cuts.Cut;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The cuts that are not in the LP. Each round takes the best violated ones that are not nearly parallel. */
final class CutPool {
    private static final double MAX_COSINE = 0.7;
    private static final double MIN_EFFICACY = 1e-4;
    private static final int ROUNDS_KEPT = 3;

    private record Entry(Cut cut, int addedInRound) {}

    private record Scored(Entry entry, double score) {}

    private final List<Entry> entries = new ArrayList<>();
    private int roundNumber;

    void add(Cut cut) {
        if (cut.norm() > 0) {
            entries.add(new Entry(cut, roundNumber));
        }
    }

    /** Removes and returns the cuts for the LP: at most so many, with about so many terms in all. */
    List<Cut> select(CutRound round, int maxCuts, int maxTerms) {
        List<Scored> violated = new ArrayList<>();
        for (Entry entry : entries) {
            double efficacy = round.efficacy(entry.cut());
            if (efficacy > MIN_EFFICACY) {
                violated.add(new Scored(entry, efficacy));
            }
        }
        violated.sort(Comparator.comparingDouble(scored -> -scored.score()));
        List<Cut> chosen = new ArrayList<>();
        double[] direction = new double[round.columns];
        int terms = 0;
        for (int k = 0; k < violated.size() && chosen.size() < maxCuts && terms < maxTerms && !round.mustStop(); k++) {
            Cut cut = violated.get(k).entry().cut();
            scatter(cut, direction, 1 / cut.norm());
            if (chosen.stream().allMatch(other -> other.activity(direction) <= MAX_COSINE * other.norm())) {
                chosen.add(cut);
                terms += cut.size();
            }
            scatter(cut, direction, 0);
        }
        Set<Cut> taken = new HashSet<>(chosen);
        roundNumber++;
        entries.removeIf(entry -> taken.contains(entry.cut()) || roundNumber - entry.addedInRound() > ROUNDS_KEPT);
        return chosen;
    }

    private static void scatter(Cut cut, double[] dense, double scale) {
        for (int k = 0; k < cut.size(); k++) {
            dense[cut.variable(k)] = scale * cut.coefficient(k);
        }
    }
}
