package dev.sorrel.nn.internal.learn;

import dev.sorrel.nn.internal.gnn.Engine;
import java.util.Locale;

/** The training methods. */
public enum Method {
    /** TD3+BC on the tree MDP, from demonstrations alone. */
    SORREL_OFFLINE(OfflineLearner::new);

    /** Makes a method's learner. */
    interface Factory {
        Learner create(Replay replay, Engine engine, Hyperparameters settings, long seed);
    }

    final Factory factory;

    Method(Factory factory) {
        this.factory = factory;
    }

    /** The name on the command line. */
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
