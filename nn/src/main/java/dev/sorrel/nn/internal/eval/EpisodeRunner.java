package dev.sorrel.nn.internal.eval;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Runs episodes, wherever that is. Collection, validation and evaluation know nothing else about parallelism. */
public interface EpisodeRunner extends AutoCloseable {
    /** How many episodes run at once. */
    int parallelism();

    /**
     * Runs jobs until the source gives none, and hands each outcome to the sink in the order of the jobs. Source and
     * sink are called on the caller's thread. The source is asked only when there is room, so it may go by the clock
     * or by what the sink has seen, and only a bounded number of outcomes is ever held.
     *
     * @param cancelled polled from any thread; once it is true, running jobs end early and no more are taken
     */
    void run(Supplier<Optional<Job>> source, Consumer<EpisodeResult> sink, BooleanSupplier cancelled);

    @Override
    default void close() {}
}
