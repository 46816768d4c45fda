package dev.sorrel.internal;

import java.util.Locale;

/** How much work a technique may do, against its usual budget. */
public enum Effort {
    OFF(0),
    LOW(0.25),
    DEFAULT(1),
    HIGH(4);

    private final double factor;

    Effort(double factor) {
        this.factor = factor;
    }

    public double factor() {
        return factor;
    }

    /** The name in settings. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
