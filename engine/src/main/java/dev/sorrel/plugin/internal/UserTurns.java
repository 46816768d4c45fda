package dev.sorrel.plugin.internal;

import java.util.function.Supplier;

/** Keeps a user's code to one thread at a time. The defaults are those of a solve with one thread. */
public interface UserTurns {
    /** For a call that can steer the search: it also waits for its turn in counted work, so that a solve repeats. */
    default <T> T inTurn(Supplier<T> call) {
        return call.get();
    }

    /** For a call whose order among the threads does not matter. */
    default <T> T locked(Supplier<T> call) {
        return call.get();
    }
}
