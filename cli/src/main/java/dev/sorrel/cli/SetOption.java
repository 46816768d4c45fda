package dev.sorrel.cli;

import dev.sorrel.Solver;
import dev.sorrel.cli.internal.Choices;
import dev.sorrel.cli.internal.UsageException;
import dev.sorrel.lp.LpMethod;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;

/** A mixin for the solver's threads, first LP and named settings. */
final class SetOption {
    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Threads for each solve; the same count always gives the same answer. Default: 1.")
    private int threads = 1;

    @Option(
            names = "--lp-method",
            paramLabel = "METHOD",
            converter = LpMethods.class,
            completionCandidates = LpMethods.class,
            description = "For the first LP: auto (default), dual, primal or barrier.")
    private LpMethod lpMethod = LpMethod.AUTO;

    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            split = ",",
            description = "Change settings, as in cuts=high,symmetry=off. 'sorrel solver-settings' lists them.")
    private List<String> assignments = new ArrayList<>();

    Solver applyTo(Solver solver) {
        Solver changed;
        try {
            changed = solver.withLpMethod(lpMethod).withThreads(threads);
        } catch (IllegalArgumentException e) {
            throw new UsageException("--threads: " + e.getMessage());
        }
        for (String assignment : assignments) {
            String[] parts = assignment.split("=", 2);
            UsageException.require(parts.length == 2, "--set takes NAME=VALUE, not '" + assignment + "'");
            try {
                changed = changed.with(parts[0].strip(), parts[1].strip());
            } catch (IllegalArgumentException e) {
                throw new UsageException("--set: " + e.getMessage() + "; 'sorrel solver-settings' lists them");
            }
        }
        return changed;
    }

    static final class LpMethods extends Choices implements ITypeConverter<LpMethod> {
        LpMethods() {
            super(LpMethod.class);
        }

        @Override
        public LpMethod convert(String text) {
            return parse(LpMethod.class, text);
        }
    }
}
