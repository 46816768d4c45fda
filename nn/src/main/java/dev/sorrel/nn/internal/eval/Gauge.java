package dev.sorrel.nn.internal.eval;

/** What a job measures besides the figures of every solve. */
public enum Gauge {
    NOTHING,
    /** Its {@link Course}. */
    COURSE,
    /** Its course, with the hints that it leaves. */
    COURSE_AND_HINTS
}
