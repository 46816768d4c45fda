package dev.sorrel.nn.learning;

import dev.sorrel.nn.internal.eval.Deadline;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** The wall time that a task may take, and when it began to run. */
final class TaskBudget {
    private double seconds;
    private Optional<Instant> start = Optional.empty();

    TaskBudget(double seconds) {
        this.seconds = seconds;
    }

    void set(Duration time) {
        Checks.require(!time.isZero(), "the budget must be more than 0");
        seconds = Checks.seconds(time);
    }

    void countFrom(Instant moment) {
        start = Optional.of(moment);
    }

    double seconds() {
        return seconds;
    }

    Deadline deadline() {
        long spent = start.map(moment -> Duration.between(moment, Instant.now()).toMillis())
                .orElse(0L);
        return Deadline.in(Math.max(0, seconds - Math.max(0, spent) / 1e3));
    }
}
