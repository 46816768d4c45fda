package dev.sorrel.io.internal.mps;

import dev.sorrel.io.internal.text.Feature;
import java.util.Locale;

/** The sections of an MPS file, with the extensions of CPLEX, Gurobi, Xpress and MOSEK. */
public enum MpsSection {
    NAME,
    OBJSENSE,
    OBJNAME,
    REFROW,
    ROWS,
    LAZYCONS,
    USERCUTS,
    COLUMNS,
    RHS,
    RANGES,
    BOUNDS,
    SOS,
    SETS,
    INDICATORS,
    GENCONS,
    ENDATA,
    QUADOBJ(Feature.QUADRATIC),
    QMATRIX(Feature.QUADRATIC),
    QSECTION(Feature.QUADRATIC),
    QCMATRIX(Feature.QUADRATIC),
    CSECTION(Feature.CONE),
    PWLOBJ(Feature.PIECEWISE),
    PWLNAM(Feature.PIECEWISE),
    PWLCON(Feature.PIECEWISE),
    SCENARIOS(Feature.SCENARIO);

    private static final MpsSection[] ALL = values();

    /** What an entry in this section brings into the model, if Sorrel cannot solve it; otherwise null. */
    final Feature unsupported;

    MpsSection() {
        this(null);
    }

    MpsSection(Feature unsupported) {
        this.unsupported = unsupported;
    }

    boolean listsSets() {
        return this == SOS || this == SETS;
    }

    /** The section of this name, or null. */
    public static MpsSection named(String word) {
        for (MpsSection section : ALL) {
            if (section.name().equalsIgnoreCase(word)) {
                return section;
            }
        }
        return switch (word.toUpperCase(Locale.ROOT)) {
            case "OBJSENS" -> OBJSENSE;
            // Xpress's names.
            case "DELAYEDROWS" -> LAZYCONS;
            case "MODELCUTS" -> USERCUTS;
            default -> null;
        };
    }
}
