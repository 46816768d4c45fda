package dev.sorrel.solve.internal;

/** The other threads of a solve, as one worker meets them. The defaults are those of a worker that is alone. */
interface Colleagues {
    Colleagues NONE = new Colleagues() {};

    /** Hears how far the worker has come, also within a long task. True if it must end for the others' sake. */
    default boolean reached(long work) {
        return false;
    }

    default boolean isNewsDue() {
        return false;
    }

    /** At the root, exchanges news if that is due. Tells whether others are looking for solutions. */
    default boolean consult() {
        return false;
    }

    /** Waits until no other worker can call the user's code before this one. */
    default void awaitTurn() {}
}
