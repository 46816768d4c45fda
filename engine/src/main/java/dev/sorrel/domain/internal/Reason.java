package dev.sorrel.domain.internal;

/** Why a bound was raised. */
public interface Reason {
    /** A branching, or a trial by a probe or a heuristic. */
    Reason DECISION = new Given("a decision");

    /** Adds earlier changes that, with the global bounds, imply the change at this position of the trail. */
    void explain(int position, ConflictSet into);

    /** For the message of the known-solution guard. */
    String description();

    /** A change that conflict analysis takes as given, since its derivation is not kept. */
    record Given(String description) implements Reason {
        @Override
        public void explain(int position, ConflictSet into) {
            throw new IllegalStateException(description + " has no explanation");
        }
    }
}
