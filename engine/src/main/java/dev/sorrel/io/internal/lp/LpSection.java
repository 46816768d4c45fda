package dev.sorrel.io.internal.lp;

import dev.sorrel.io.internal.text.Feature;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The sections of an LP file and the headings that open them. */
enum LpSection {
    MINIMIZE(null, "minimize", "minimise", "minimum", "min"),
    MAXIMIZE(null, "maximize", "maximise", "maximum", "max"),
    CONSTRAINTS(null, "subject to", "such that", "st", "s.t.", "st.", "s.t"),
    LAZY(null, "lazy constraints", "delayed rows"),
    USER_CUTS(null, "user cuts", "model cuts"),
    BOUNDS(null, "bounds", "bound"),
    GENERALS(null, "generals", "general", "gen", "integers", "integer", "int"),
    BINARIES(null, "binaries", "binary", "bin"),
    SEMI_CONTINUOUS(null, "semi", "semis", "semi continuous"),
    SEMI_INTEGER(null, "semi integer", "semi integers"),
    SOS(null, "sos", "sos1", "sos2"),
    GENERAL_CONSTRAINTS(Feature.GENERAL, "general constraints", "general constraint", "gencons", "g.c."),
    PIECEWISE(Feature.PIECEWISE, "pwlobj", "pwl"),
    SCENARIO(Feature.SCENARIO, "scenario"),
    END(null, "end");

    private static final Map<String, LpSection> BY_HEADING = new HashMap<>();

    static {
        for (LpSection section : values()) {
            for (String heading : section.headings) {
                BY_HEADING.put(heading, section);
            }
        }
    }

    /** What an entry in this section brings into the model, if Sorrel cannot solve it; otherwise null. */
    final Feature unsupported;

    private final List<String> headings;

    LpSection(Feature unsupported, String... headings) {
        this.unsupported = unsupported;
        this.headings = List.of(headings);
    }

    /** The section with this heading of one or two words, or null. */
    static LpSection named(String heading) {
        return BY_HEADING.get(heading.toLowerCase(Locale.ROOT));
    }

    boolean isObjective() {
        return this == MINIMIZE || this == MAXIMIZE;
    }

    boolean listsNames() {
        return this == GENERALS || this == BINARIES || this == SEMI_CONTINUOUS || this == SEMI_INTEGER;
    }
}
