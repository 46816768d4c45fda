package dev.sorrel.nn.internal.learn.methods;

import dev.sorrel.nn.internal.gnn.weights.Network;
import dev.sorrel.nn.internal.learn.experience.TrainingCheckpoint;
import dev.sorrel.nn.internal.learn.training.Training;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;

/** A way of improving a policy, one step at a time. {@link Training} owns the clock, validation and selection. */
public interface Learner {
    /**
     * Takes a step, and returns its losses by name.
     *
     * @param progress how much of the training is done, from 0 to 1
     * @param rateFactor multiplies the learning rates
     */
    Map<String, Double> step(double progress, double rateFactor);

    /** The live actor. */
    Network actor();

    /** The live critic, if the method has one. */
    default Optional<Network> critic() {
        return Optional.empty();
    }

    /** Restarts the learner's random draws. */
    void reseed(long seed);

    /** Adds all that later steps depend on, the random draws apart. */
    void save(TrainingCheckpoint checkpoint);

    void restore(TrainingCheckpoint checkpoint) throws IOException;
}
