package dev.sorrel.solve.internal;

import dev.sorrel.Status;
import java.util.Optional;

/** How a solve ended, and with what. */
public record Outcome(Status status, Optional<String> message, Optional<double[]> values, long nodes) {}
