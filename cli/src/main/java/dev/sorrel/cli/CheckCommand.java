package dev.sorrel.cli;

import dev.sorrel.cli.internal.Errors;
import dev.sorrel.io.ModelFiles;
import dev.sorrel.io.SolutionFiles;
import dev.sorrel.model.Model;
import dev.sorrel.model.Start;
import dev.sorrel.model.Violation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "check",
        description = "Verify a solution against a model. Exits with 1 unless it is feasible.",
        footerHeading = "%nExamples:%n",
        footer = "  sorrel check plan.mps plan.sol")
final class CheckCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(index = "0", paramLabel = "MODEL", description = "An MPS, LP or NL file.")
    private Path modelFile;

    @Parameters(
            index = "1",
            paramLabel = "SOLUTION",
            description = "A solution of Sorrel, SCIP, Gurobi, HiGHS, CBC or CPLEX. What it does not list is 0.")
    private Path solutionFile;

    @Mixin
    private ToleranceOptions tolerances;

    @Override
    public Integer call() throws IOException {
        tolerances.validate();
        Model model = ModelFiles.read(
                modelFile, text -> Errors.warn(spec.commandLine().getErr(), text));
        Start start = SolutionFiles.readStart(solutionFile, model);
        double[] values = start.valuesOrZero(model);
        Optional<Violation> violation = tolerances.check(model, values);
        if (violation.isPresent() && !start.isComplete(model)) {
            Errors.warn(
                    spec.commandLine().getErr(),
                    solutionFile + " gives " + start.size() + " of the " + model.variableCount()
                            + " variables; the others are taken as 0");
        }
        String verdict = violation
                .map(broken -> "infeasible: " + Errors.printable(broken.toString()))
                .orElseGet(() -> "feasible, objective " + Figures.plain(model.objective(values)));
        spec.commandLine().getOut().println(verdict);
        return violation.isPresent() ? Errors.FAILED : Errors.OK;
    }
}
