package dev.sorrel.internal;

import java.util.List;

/** How much work a technique may do, against its usual budget. */
public enum Effort {
    OFF(0),
    LOW(0.25),
    DEFAULT(1),
    HIGH(4);

    /** The names in settings, ascending. */
    public static final List<String> IDS = List.of("off", "low", "default", "high");

    private final double factor;

    Effort(double factor) {
        this.factor = factor;
    }

    public static Effort of(String id) {
        return values()[IDS.indexOf(id)];
    }

    public double factor() {
        return factor;
    }

    /** The name in settings. */
    public String id() {
        return IDS.get(ordinal());
    }
}
