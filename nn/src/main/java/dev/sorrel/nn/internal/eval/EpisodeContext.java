package dev.sorrel.nn.internal.eval;

import dev.sorrel.nn.ModelSource;
import dev.sorrel.nn.Progress;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** What every stage of learning shares: the episode runner, the solver set-up, progress and cancellation. */
public final class EpisodeContext implements AutoCloseable {
    private final EpisodeRunner runner;
    private final SolverSetup setup;
    private final Progress progress;
    private final BooleanSupplier cancelled;
    private final Set<String> failed;

    public EpisodeContext(EpisodeRunner runner, SolverSetup setup, Progress progress, BooleanSupplier cancelled) {
        this(runner, setup, progress, cancelled, new HashSet<>());
    }

    private EpisodeContext(
            EpisodeRunner runner, SolverSetup setup, Progress progress, BooleanSupplier cancelled, Set<String> failed) {
        this.failed = failed;
        this.runner = runner;
        this.setup = setup;
        this.progress = progress;
        this.cancelled = cancelled;
    }

    /** A view with another solver. It is not to be closed. */
    public EpisodeContext with(SolverSetup other) {
        return new EpisodeContext(runner, other, progress, cancelled, failed);
    }

    /** A view that runs its episodes elsewhere. Whoever made that runner closes it. */
    public EpisodeContext with(EpisodeRunner other) {
        return new EpisodeContext(other, setup, progress, cancelled, failed);
    }

    /** Runs jobs until they run out, the deadline passes or the user stops. Each failed instance is reported once. */
    public void run(Supplier<Optional<Job>> source, Consumer<EpisodeResult> sink, Deadline deadline) {
        run(source, sink, deadline::hasPassed);
    }

    /** The same until a condition holds, which any thread may poll. */
    public void run(Supplier<Optional<Job>> source, Consumer<EpisodeResult> sink, BooleanSupplier over) {
        Consumer<EpisodeResult> reporting = outcome -> {
            if (outcome.isFailed()) {
                fail(outcome.job().instance(), outcome.error());
            }
            sink.accept(outcome);
        };
        runner.run(source, reporting, () -> over.getAsBoolean() || isCancelled());
    }

    public void fail(ModelSource instance, String cause) {
        if (failed.add(instance.name())) {
            progress.warn("skipped: " + cause);
        }
    }

    public boolean hasFailed(ModelSource instance) {
        return failed.contains(instance.name());
    }

    /** How many instances could not be read or solved. */
    public int failures() {
        return failed.size();
    }

    public boolean isCancelled() {
        return cancelled.getAsBoolean();
    }

    public int parallelism() {
        return runner.parallelism();
    }

    public SolverSetup setup() {
        return setup;
    }

    public Progress progress() {
        return progress;
    }

    @Override
    public void close() {
        runner.close();
    }
}
