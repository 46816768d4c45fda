package dev.sorrel.cli;

import dev.sorrel.Solver;
import dev.sorrel.cli.internal.UsageException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** A mixin for the solver's named settings. */
final class SetOption {
    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            split = ",",
            description = "Change settings, as in cuts=high,symmetry=off. 'sorrel solver-settings' lists them.")
    private List<String> assignments = new ArrayList<>();

    Solver applyTo(Solver solver) {
        Solver changed = solver;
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
}
