package dev.sorrel.nn.internal.eval;

import dev.sorrel.nn.ModelSource;
import dev.sorrel.nn.internal.graph.GraphOptions;
import java.io.IOException;
import java.io.Serializable;
import java.util.function.BooleanSupplier;

/**
 * One episode to run, as plain data. Unless a time limit ends it, it gives the same tree wherever it runs.
 *
 * @param recording null if the episode is only measured
 */
public record Job(
        ModelSource instance,
        long seed,
        Brancher brancher,
        SolverSetup setup,
        EpisodeLimits limits,
        Recording recording,
        Measurement measurement)
        implements Serializable {
    /** Asks for the episode's states and tree. The solve ends after so many decisions. */
    public record Recording(GraphOptions graph, int maxDecisions) implements Serializable {}

    public Job(
            ModelSource instance,
            long seed,
            Brancher brancher,
            SolverSetup setup,
            EpisodeLimits limits,
            Recording recording) {
        this(instance, seed, brancher, setup, limits, recording, Measurement.NOTHING);
    }

    /** A job that is only measured. */
    public Job(ModelSource instance, long seed, Brancher brancher, SolverSetup setup, EpisodeLimits limits) {
        this(instance, seed, brancher, setup, limits, null);
    }

    public Job with(ModelSource otherInstance, Brancher otherBrancher) {
        return new Job(otherInstance, seed, otherBrancher, setup, limits, recording, measurement);
    }

    /** Solves the instance on this thread. Whatever goes wrong with it is reported in the outcome. */
    public EpisodeResult run(BooleanSupplier cancelled) {
        try {
            return new EpisodeRun(this, cancelled).run();
        } catch (IOException e) {
            return EpisodeResult.failed(this, e.getMessage());
        } catch (RuntimeException e) {
            return EpisodeResult.failed(this, instance.name() + ": " + e);
        }
    }
}
