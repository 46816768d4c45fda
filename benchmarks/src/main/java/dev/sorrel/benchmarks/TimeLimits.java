package dev.sorrel.benchmarks;

import dev.sorrel.Result;
import dev.sorrel.Solver;
import dev.sorrel.branching.BranchingRules;
import dev.sorrel.instances.Family;
import dev.sorrel.instances.Size;
import dev.sorrel.io.ModelFiles;
import dev.sorrel.lp.LpEngine;
import dev.sorrel.model.Model;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Measures by how much solves overrun limits that fall in presolve, the root LP, cuts and strong branching. */
@Command(name = "time-limits", mixinStandardHelpOptions = true, description = "Measures how well time limits are kept.")
public final class TimeLimits implements Callable<Integer> {
    @Option(
            names = "--limits",
            split = ",",
            description = "Seconds (default: ${DEFAULT-VALUE}).",
            defaultValue = "0.01,0.05,0.2,0.6,2")
    private double[] limits;

    @Parameters(description = "Models to try besides a transfer-size instance of each family.")
    private List<Path> files = List.of();

    private TimeLimits() {}

    public static void main(String[] args) {
        System.exit(Programs.run(new TimeLimits(), args));
    }

    @Override
    public Integer call() throws IOException {
        boolean kept = true;
        for (Family family : Family.values()) {
            kept &= measure(family.id(), family.generate(Size.TRANSFER, 1));
        }
        for (Path file : files) {
            kept &= measure(file.getFileName().toString(), ModelFiles.read(file));
        }
        return kept ? 0 : 1;
    }

    private boolean measure(String name, Model model) {
        boolean kept = true;
        for (boolean ojAlgo : new boolean[] {false, true}) {
            Solver solver = Solver.create()
                    .withBranching(BranchingRules.fullStrong())
                    .withLpEngine(ojAlgo ? LpEngine.ojAlgo() : LpEngine.dual());
            double worst = 0;
            for (double limit : limits) {
                Result result = solver.withTimeLimit(Duration.ofNanos((long) (1e9 * limit)))
                        .solve(model);
                worst = Math.max(worst, result.seconds() - limit);
                kept &= result.seconds() - limit <= Math.max(0.2, 0.05 * limit);
            }
            System.out.printf(
                    Locale.ROOT, "%-20s %-7s worst overrun %.3f s%n", name, ojAlgo ? "ojalgo" : "dual", worst);
        }
        return kept;
    }
}
