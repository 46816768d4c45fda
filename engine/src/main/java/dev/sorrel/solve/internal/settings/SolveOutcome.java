package dev.sorrel.solve.internal.settings;

import dev.sorrel.Status;
import java.util.Optional;

/** How a solve ended, with what, and at what cost. */
public record SolveOutcome(
        Status status, Optional<String> message, Optional<double[]> values, long nodes, long iterations, long work) {}
