package dev.sorrel.nn.internal.race;

import dev.sorrel.Hint;
import dev.sorrel.nn.internal.eval.Trajectory;
import dev.sorrel.nn.internal.policy.PolicyContents;
import dev.sorrel.nn.internal.policy.PolicyFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntPredicate;

/** The hints from each model's best run, and their means. Each model's are also kept in a file, for resuming. */
final class HintPool {
    static final String PREFIX = "hints-";

    private static final String OBJECTIVE = "objective";
    private static final int MOST_MODELS = 50;
    private static final long MOST_HINTS = 2_000_000;

    /** One long solve must not outweigh the others. */
    private static final int MOST_OBSERVATIONS = 4;

    private record Entry(double objective, List<Hint> hints) {}

    private final Path folder;
    private final Map<Integer, Entry> byModel = new TreeMap<>();

    HintPool(Path folder, Collection<Integer> earlierModels) throws IOException {
        this.folder = folder;
        for (int model : earlierModels) {
            if (Files.exists(file(model))) {
                PolicyContents stored = PolicyFile.load(file(model));
                byModel.put(model, new Entry(Double.parseDouble(stored.notes().get(OBJECTIVE)), stored.hints()));
            }
        }
    }

    private Path file(int model) {
        return folder.resolve(PREFIX + model);
    }

    boolean hasRoomFor(int model) {
        return byModel.containsKey(model)
                || byModel.size() < MOST_MODELS
                        && byModel.values().stream()
                                        .mapToLong(entry -> entry.hints().size())
                                        .sum()
                                < MOST_HINTS;
    }

    void offer(int model, Trajectory trajectory) {
        if (trajectory.hints().isEmpty()
                || byModel.containsKey(model) && byModel.get(model).objective() <= trajectory.primal()) {
            return;
        }
        byModel.put(model, new Entry(trajectory.primal(), trajectory.hints()));
        try {
            PolicyFile.save(
                    PolicyContents.EMPTY
                            .withSolver(Map.of(), trajectory.hints())
                            .withNotes(Map.of(OBJECTIVE, Double.toString(trajectory.primal()))),
                    file(model));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    NameCorrelation correlation() {
        return NameCorrelation.among(byModel.values().stream().map(Entry::hints).toList());
    }

    /**
     * The means over the models that pass. A run on a model must leave that one out, or its own solution would leak
     * into it.
     */
    List<Hint> means(IntPredicate models) {
        Map<String, List<Hint>> byName = new LinkedHashMap<>();
        byModel.forEach((model, entry) -> {
            if (models.test(model)) {
                entry.hints()
                        .forEach(hint -> byName.computeIfAbsent(hint.name(), name -> new ArrayList<>())
                                .add(hint));
            }
        });
        return byName.values().stream().map(HintPool::mean).toList();
    }

    private static Hint mean(List<Hint> namesakes) {
        Map<Double, Integer> counts = new TreeMap<>();
        namesakes.stream()
                .filter(hint -> hint.confidence() > 0)
                .forEach(hint -> counts.merge(hint.likelyValue(), 1, Integer::sum));
        Map.Entry<Double, Integer> likeliest =
                counts.entrySet().stream().max(Map.Entry.comparingByValue()).orElse(Map.entry(0.0, 0));
        int total = counts.values().stream().mapToInt(Integer::intValue).sum();
        return new Hint(
                namesakes.get(0).name(),
                mean(namesakes, Hint::down),
                mean(namesakes, Hint::up),
                likeliest.getKey(),
                (double) likeliest.getValue() / Math.max(1, total));
    }

    private static Hint.Branch mean(List<Hint> namesakes, Function<Hint, Hint.Branch> direction) {
        double gain = 0;
        double inferences = 0;
        int total = 0;
        for (Hint hint : namesakes) {
            Hint.Branch branch = direction.apply(hint);
            int weight = Math.min(MOST_OBSERVATIONS, branch.observations());
            gain += weight * branch.unitGain();
            inferences += weight * branch.inferences();
            total += weight;
        }
        return total == 0 ? Hint.Branch.UNKNOWN : new Hint.Branch(gain / total, inferences / total, total);
    }
}
