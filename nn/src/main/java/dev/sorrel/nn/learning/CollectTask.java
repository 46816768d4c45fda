package dev.sorrel.nn.learning;

import dev.sorrel.nn.ModelSource;
import dev.sorrel.nn.Progress;
import dev.sorrel.nn.internal.eval.EpisodeLimits;
import dev.sorrel.nn.internal.eval.Trials;
import dev.sorrel.nn.internal.learn.Setting;
import dev.sorrel.nn.internal.learn.experience.Collector;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;

/** The options of {@link LearningSession#collect}. Without a time limit, the dataset does not depend on the threads. */
public final class CollectTask {
    private final LearningSession session;
    private final List<ModelSource> models;
    private final Path dataset;
    private EpisodeLimits limits = EpisodeLimits.NONE;
    private int seeds = 1;
    private long transitions;

    CollectTask(LearningSession session, List<ModelSource> models, Path dataset) {
        this.session = session;
        this.models = Checks.models(models, "to collect on");
        this.dataset = Objects.requireNonNull(dataset, "dataset");
        boolean all = session.settings.text(Setting.COLLECT_TRANSITIONS).equals("all");
        transitions = all ? Long.MAX_VALUE : session.settings.count(Setting.COLLECT_TRANSITIONS);
    }

    /** Solves each model with so many solver seeds; 1 by default. */
    public CollectTask seeds(int count) {
        seeds = Checks.seeds(count);
        return this;
    }

    /** Stops once the dataset has so many transitions; {@code collect-transitions} by default. */
    public CollectTask transitions(long count) {
        Checks.require(count >= 1, "the number of transitions must be at least 1");
        transitions = count;
        return this;
    }

    /** Ends each episode after this time. */
    public CollectTask timeLimit(Duration limit) {
        limits = limits.withSeconds(Checks.seconds(limit));
        return this;
    }

    /**
     * Collects the episodes that the dataset lacks.
     *
     * @throws IllegalStateException with the explanation, if no model branched
     * @throws IOException if the file is no dataset, or was collected with other settings
     */
    public Report run() throws IOException {
        Checks.output(dataset, List.of(), List.of(models));
        Progress progress = session.context.progress();
        try (Collector collector = new Collector(session.context, session.settings, dataset, session.teacher)) {
            if (collector.episodes() > 0) {
                progress.note("Resuming after " + collector.summary());
            }
            collector.collect(new Trials(models, session.seed, seeds), limits, transitions);
            if (session.context.isCancelled()) {
                progress.note("Interrupted; the same command resumes");
            } else if (collector.transitions() == 0) {
                throw new IllegalStateException(collector.whyEmpty());
            } else if (transitions < Long.MAX_VALUE && collector.transitions() < transitions) {
                progress.warn("the models gave fewer transitions than were asked for; add seeds or models");
            }
            return new Report(collector);
        }
    }

    /** What the dataset holds, with that of earlier runs. */
    public static final class Report {
        private final long transitions;
        private final int episodes;
        private final String summary;

        private Report(Collector collector) {
            transitions = collector.transitions();
            episodes = collector.episodes();
            summary = collector.summary();
        }

        /** The branching decisions. */
        public long transitions() {
            return transitions;
        }

        /** The solves. */
        public int episodes() {
            return episodes;
        }

        /** A line for people. */
        @Override
        public String toString() {
            return summary;
        }
    }
}
