package dev.sorrel.nn.internal.learn.experience;

import dev.sorrel.internal.AtomicFile;
import dev.sorrel.nn.ModelSource;
import dev.sorrel.nn.internal.data.DatasetWriter;
import dev.sorrel.nn.internal.eval.Brancher;
import dev.sorrel.nn.internal.eval.Deadline;
import dev.sorrel.nn.internal.eval.EpisodeContext;
import dev.sorrel.nn.internal.eval.EpisodeLimits;
import dev.sorrel.nn.internal.eval.EpisodeResult;
import dev.sorrel.nn.internal.eval.Job;
import dev.sorrel.nn.internal.eval.Trials;
import dev.sorrel.nn.internal.learn.Hyperparameters;
import dev.sorrel.nn.internal.learn.Setting;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;

/** Runs the teacher on trials and appends the episodes to a dataset, passing over those that it already has. */
public final class Collector implements Closeable {
    /** So many episodes without a single decision show that the models do not branch. */
    private static final int PROOF_OF_NO_BRANCHING = 200;

    /** Training holds trees in memory, so a long budget on quick models must not collect without end. */
    private static final long MAX_TRANSITIONS = 1_000_000;

    private final EpisodeContext context;
    private final Hyperparameters settings;
    private final Brancher teacher;
    private final DatasetWriter writer;
    private final Deque<String> identities = new ArrayDeque<>();
    private long nextTrial;
    private int closedAtRoot;
    private int stoppedAtRoot;

    /** Opens the dataset, or continues it, with VHB as the teacher. */
    public Collector(EpisodeContext context, Hyperparameters settings, Path dataset) throws IOException {
        this(context, settings, dataset, Optional.empty());
    }

    /** The same with a user's teacher, if there is one. */
    public Collector(EpisodeContext context, Hyperparameters settings, Path dataset, Optional<Brancher> ownTeacher)
            throws IOException {
        teacher = ownTeacher.orElseGet(() -> new Brancher.Hybrid(settings.number(Setting.TEACHER_PROBABILITY)));
        this.context = context;
        this.settings = settings;
        Map<String, String> metadata = new TreeMap<>(context.setup().metadata());
        for (Setting setting : Setting.OF_DATASET) {
            String value = settings.text(setting);
            boolean real = setting == Setting.TEACHER_PROBABILITY;
            metadata.put(setting.metadataKey(), real ? Double.toString(Double.parseDouble(value)) : value);
        }
        ownTeacher.ifPresent(own -> metadata.put("teacher", "own: " + own.name()));
        writer = DatasetWriter.open(dataset, metadata);
    }

    /** Runs the trials in order until the dataset has so many transitions. The threads do not change its bytes. */
    public void collect(Trials trials, EpisodeLimits limits, long transitions) {
        BooleanSupplier enough = () -> writer.transitions() >= transitions;
        context.run(
                () -> enough.getAsBoolean() ? Optional.empty() : next(trials, limits),
                outcome -> accept(outcome, !enough.getAsBoolean() && !outcome.cancelled()),
                Deadline.NEVER);
    }

    /**
     * Collects for about {@code seconds}, keeping unfinished episodes. While no model has branched it goes on, for at
     * most {@code longest} seconds. Both count the time of earlier runs, which the file {@code clock} keeps.
     */
    public void collectFor(Trials trials, double seconds, double longest, Path clock) throws IOException {
        double earlier = episodes() == 0 ? 0 : secondsOn(clock);
        Deadline usual = Deadline.in(seconds - earlier);
        Deadline deadline = Deadline.in(longest - earlier);
        EpisodeLimits limits = EpisodeLimits.NONE.withTreeSeconds(seconds / 8);
        long hopeless = Math.min(PROOF_OF_NO_BRANCHING, 2L * trials.instances().size());
        AtomicBoolean branched = new AtomicBoolean(transitions() > 0);
        AtomicLong noted = new AtomicLong();
        long enough = settings.text(Setting.COLLECT_TRANSITIONS).equals("all")
                ? MAX_TRANSITIONS
                : settings.count(Setting.COLLECT_TRANSITIONS);
        context.run(
                () -> (branched.get() ? transitions() >= enough : closedAtRoot >= hopeless)
                        ? Optional.empty()
                        : next(trials, limits),
                outcome -> {
                    accept(outcome, true);
                    branched.set(writer.transitions() > 0);
                    long second = (long) usual.elapsed();
                    if (noted.getAndSet(second) != second) {
                        note(clock, earlier + usual.elapsed());
                    }
                },
                () -> branched.get() && usual.hasPassed() || deadline.hasPassed());
        note(clock, earlier + usual.elapsed());
    }

    private static void note(Path clock, double seconds) {
        try {
            AtomicFile.writeString(clock, seconds + "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** How long {@link #collectFor} has run with this clock. */
    public static double secondsOn(Path clock) throws IOException {
        try {
            return Files.exists(clock) ? Double.parseDouble(Files.readString(clock)) : 0;
        } catch (NumberFormatException e) {
            throw new IOException(clock + " does not hold a number of seconds", e);
        }
    }

    private Optional<Job> next(Trials trials, EpisodeLimits limits) {
        while (nextTrial < trials.size() && !context.isCancelled()) {
            ModelSource instance = trials.instance(nextTrial);
            long seed = trials.seed(nextTrial++);
            try {
                String identity = context.hasFailed(instance) ? null : instance.identity();
                if (identity != null && !writer.contains(identity, seed)) {
                    identities.add(identity);
                    Job.Recording recording =
                            new Job.Recording(settings.graph(), settings.count(Setting.MAX_DECISIONS));
                    return Optional.of(new Job(instance, seed, teacher, context.setup(), limits, recording));
                }
            } catch (IOException e) {
                context.fail(instance, e.getMessage());
            }
        }
        return Optional.empty();
    }

    private void accept(EpisodeResult outcome, boolean wanted) {
        String identity = identities.remove();
        if (!wanted || outcome.isFailed()) {
            return;
        }
        boolean atRoot = outcome.decisions() == 0;
        closedAtRoot += atRoot && outcome.isSolved() ? 1 : 0;
        stoppedAtRoot += atRoot && !outcome.isSolved() ? 1 : 0;
        try {
            // One that ran out of time at the root is left for a rerun with more time.
            if (!atRoot || outcome.isSolved()) {
                writer.append(identity, outcome.job().seed(), outcome.trace());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        context.progress().update(() -> "collecting: " + summary());
    }

    public long transitions() {
        return writer.transitions();
    }

    public int episodes() {
        return writer.episodes();
    }

    /** How many of this run's solves ended without a decision. */
    public int closedAtRoot() {
        return closedAtRoot;
    }

    /** What the dataset holds, in words. */
    public String summary() {
        return String.format(
                Locale.ROOT,
                "%d transitions (%d with strong branching) from %d episodes, %.1f MB, %.1f KB a transition",
                transitions(),
                writer.probed(),
                episodes(),
                writer.bytes() / 1e6,
                transitions() == 0 ? 0 : writer.bytes() / 1e3 / transitions());
    }

    /** Why the dataset has no transition, and what to do about it. */
    public String whyEmpty() {
        if (stoppedAtRoot > 0 && episodes() <= stoppedAtRoot) {
            return "time ran out before any model reached a branching decision, so there is nothing to learn from."
                    + " Allow more time, or learn on smaller models of the same kind";
        }
        if (episodes() == 0) {
            return context.failures() > 0
                    ? "no model could be read and solved"
                    : "time ran out before any model was solved";
        }
        return "these models never branch: presolve, cuts and heuristics settled all " + episodes()
                + " solves at the root, so no branching rule can make them faster. Learn on harder models, or, to"
                + " study branching on these, add --without cuts,heuristics";
    }

    @Override
    public void close() throws IOException {
        writer.close();
    }
}
