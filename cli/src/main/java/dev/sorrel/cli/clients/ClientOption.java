package dev.sorrel.cli.clients;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** What a modelling tool may set. The other names are those under which users know it from other solvers. */
enum ClientOption {
    TIME_LIMIT("Answer within this many seconds of the launch", "timelim", "lim:time", "seconds", "sec"),
    NODE_LIMIT("Stop after this many nodes", "nodelim", "lim:nodes", "maxnodes"),
    GAP("Stop at this relative gap; 0.01 is 1%", "mipgap", "mip:gap", "miprelgap", "ratiogap", "ratio"),
    ABSOLUTE_GAP("Stop once solution and bound are this close", "mipgapabs", "mip:gapabs", "mipabsgap"),
    FEASIBILITY_TOLERANCE("How far a solution may miss a row or a bound", "feastol"),
    INTEGRALITY_TOLERANCE("How far from an integer a value may lie", "inttol"),
    THREADS("Threads for the solve", "tech:threads"),
    SEED("Seeds every random choice", "tech:seed"),
    POLICY("A file from 'sorrel learn', or a family whose policy is bundled"),
    SAVE_MODELS("A folder that gets a copy of each model, for 'sorrel learn'"),
    SET("Solver settings, as in set=cuts=high,symmetry=off"),
    RELAX("1 solves the LP relaxation"),
    DUALS("0 saves the time that duals take"),
    LOG("1 prints the log, 0 does not", "outlev", "tech:outlev"),
    OBJNO("The objective to optimise, which can only be 1", "obj:no"),
    WANTSOL("Has no effect: with -AMPL the answer is always written", "tech:wantsol");

    final String description;
    private final List<String> otherNames;

    ClientOption(String description, String... otherNames) {
        this.description = description;
        this.otherNames = List.of(otherNames);
    }

    String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Letter case, hyphens and underscores do not count. */
    static Optional<ClientOption> named(String name) {
        String wanted = letters(name);
        for (ClientOption option : values()) {
            if (letters(option.name()).equals(wanted) || option.otherNames.contains(wanted)) {
                return Optional.of(option);
            }
        }
        return Optional.empty();
    }

    private static String letters(String name) {
        return name.toLowerCase(Locale.ROOT).replace("_", "").replace("-", "");
    }
}
