package dev.sorrel.cluster.internal;

import java.util.Objects;

/** Spark's and Hadoop's failures as one line; their messages go on with stack traces. */
final class FailureMessages {
    private FailureMessages() {}

    static String firstLine(Throwable failure) {
        return Objects.toString(failure.getMessage(), "").lines().findFirst().orElse(failure.toString());
    }
}
