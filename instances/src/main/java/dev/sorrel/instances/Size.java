package dev.sorrel.instances;

import java.util.Locale;

/** How large a generated instance is. */
public enum Size {
    /** Solved in moments, yet needs branching: for tests and first trials. */
    TINY,
    /** The size on which the SORREL paper trains and tests. */
    STANDARD,
    /** The larger size on which the paper tests how well a policy generalises. */
    TRANSFER;

    /** The name in lower case, as on the command line. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
