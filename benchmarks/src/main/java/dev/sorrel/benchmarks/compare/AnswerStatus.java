package dev.sorrel.benchmarks.compare;

import java.util.Locale;

/** What a solver claims about a model. */
public enum AnswerStatus {
    OPTIMAL,
    INFEASIBLE,
    UNBOUNDED,
    INFEASIBLE_OR_UNBOUNDED,
    LIMIT,
    ERROR;

    /** Whether the solver finished with a claim. */
    public boolean isSolved() {
        return this != LIMIT && this != ERROR;
    }

    /** The name in lower case. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
