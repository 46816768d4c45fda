package dev.sorrel.nn.internal.eval;

/** What a job measures besides the figures of every solve. */
public enum Measurement {
    NOTHING,
    /** Its {@link Trajectory}. */
    TRAJECTORY,
    /** Its trajectory, with the hints that it leaves. */
    TRAJECTORY_AND_HINTS
}
