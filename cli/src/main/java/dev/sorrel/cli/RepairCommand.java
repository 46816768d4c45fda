package dev.sorrel.cli;

import dev.sorrel.Solver;
import dev.sorrel.SolverLog;
import dev.sorrel.Status;
import dev.sorrel.cli.internal.Errors;
import dev.sorrel.cli.internal.Interruption;
import dev.sorrel.cli.internal.LimitOptions;
import dev.sorrel.cli.internal.Outputs;
import dev.sorrel.cli.internal.SolverOptions;
import dev.sorrel.cli.internal.UsageException;
import dev.sorrel.io.ModelFiles;
import dev.sorrel.io.SolutionFiles;
import dev.sorrel.io.UnsupportedModelException;
import dev.sorrel.model.Model;
import dev.sorrel.repair.Repair;
import dev.sorrel.repair.Repairer;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "repair",
        description = "Find the plan that breaks an infeasible model least.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  sorrel repair plan.lp --keep 'capacity*' --solution plan.sol",
            "  sorrel repair plan.lp --row-cost 'demand*=10' --bound-cost 'stock*=1' --json"
        })
final class RepairCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "The model.")
    private String file;

    @Option(
            names = "--keep",
            paramLabel = "PATTERN",
            description = "Rows and bounds that may not move, by name: * stands for any text and ? for one character.")
    private List<String> kept = new ArrayList<>();

    @Option(
            names = "--row-cost",
            paramLabel = "PATTERN=COST",
            description = "What moving these rows' sides costs for each unit. Default: 1.")
    private List<String> rowCosts = new ArrayList<>();

    @Option(
            names = "--bound-cost",
            paramLabel = "PATTERN=COST",
            description = "Let these variables' bounds move too, at this cost for each unit.")
    private List<String> boundCosts = new ArrayList<>();

    @Option(names = "--solution", paramLabel = "FILE.sol", description = "Write the plan.")
    private Path solution;

    @Option(
            names = "--out",
            paramLabel = "FILE.lp",
            description = "Write the model with the changes made: .lp or .mps, or gzipped.")
    private Path out;

    @Mixin
    private LimitOptions limits;

    @Mixin
    private SolverOptions options;

    @Option(names = "--json", description = "Print one line of JSON, and nothing else.")
    private boolean json;

    @Option(
            names = {"-q", "--quiet"},
            description = "Print no log; warnings and errors still go to standard error.")
    private boolean quiet;

    private PrintWriter err;

    @Override
    public Integer call() throws IOException {
        err = spec.commandLine().getErr();
        Repairer repairer = repairer();
        checkOutputs();
        try (Interruption interruption = new Interruption()) {
            RepairReport report = repair(repairer, interruption);
            report.failure().ifPresent(cause -> Errors.print(err, cause));
            PrintWriter answers = spec.commandLine().getOut();
            if (json) {
                answers.println(report.json());
            } else {
                report.lines().forEach(line -> answers.println(Errors.printable(line)));
            }
            answers.flush();
            return report.failure().isPresent() ? Errors.FAILED : Errors.OK;
        }
    }

    private Repairer repairer() {
        Solver solver = limits.applyTo(options.applyTo(Solver.create()));
        Repairer repairer =
                Repairer.create().withSolver(quiet ? solver : solver.withListener(new SolverLog(err::println)));
        for (String rule : rowCosts) {
            double cost = costIn("--row-cost", rule);
            repairer = repairer.withRowCost(rule.substring(0, rule.lastIndexOf('=')), cost);
        }
        for (String rule : boundCosts) {
            double cost = costIn("--bound-cost", rule);
            repairer = repairer.withBoundCost(rule.substring(0, rule.lastIndexOf('=')), cost);
        }
        for (String pattern : kept) {
            repairer = repairer.keep(pattern);
        }
        return repairer;
    }

    private static double costIn(String option, String rule) {
        String number = rule.substring(rule.lastIndexOf('=') + 1);
        boolean wellFormed = rule.contains("=") && number.matches("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
        UsageException.require(
                wellFormed && Double.parseDouble(number) > 0,
                option + " takes a pattern and a positive cost, as in 'demand*=10', and not '" + rule + "'");
        return Double.parseDouble(number);
    }

    private List<Path> outputs() {
        return Stream.of(solution, out).filter(Objects::nonNull).toList();
    }

    private void checkOutputs() throws IOException {
        if (out != null) {
            Outputs.requireModelFormat(out);
        }
        UsageException.require(
                solution == null || !ModelFiles.isModelName(String.valueOf(solution.getFileName())),
                "--solution would write to " + solution + ", a model's name");
        for (Path output : outputs()) {
            Outputs.check(output, List.of(Path.of(file)));
        }
    }

    private RepairReport repair(Repairer repairer, Interruption interruption) {
        try {
            Optional<Model> model =
                    interruption.abandonable(() -> ModelFiles.read(Path.of(file), text -> Errors.warn(err, text)));
            if (model.isEmpty()) {
                return RepairReport.none(file, Status.INTERRUPTED.id(), Optional.empty());
            }
            return save(model.get(), repairer.repair(model.get(), interruption));
        } catch (UnsupportedModelException e) {
            return RepairReport.none(file, "unsupported", Optional.of(e.getMessage()));
        } catch (IOException e) {
            return RepairReport.none(file, Status.ERROR.id(), Optional.of(Errors.describe(e)));
        } catch (RuntimeException | VirtualMachineError e) {
            Errors.trace(err, e);
            return RepairReport.none(file, Status.ERROR.id(), Optional.of(file + ": " + Errors.describe(e)));
        }
    }

    /** A failed write keeps the changes, which may have taken long. */
    private RepairReport save(Model model, Repair repair) {
        RepairReport report = RepairReport.of(file, repair);
        if (repair.values().isEmpty()) {
            for (Path output : outputs()) {
                String fate = Files.isRegularFile(output) ? " keeps its earlier content" : " was not written";
                Errors.warn(err, "there is no plan, so " + output + fate);
            }
            return report;
        }
        try {
            if (solution != null) {
                SolutionFiles.write(model, repair.values().get(), solution);
            }
            if (out != null) {
                ModelFiles.write(repair.model().orElseThrow(), out);
            }
            return report;
        } catch (IOException e) {
            return report.failing(Errors.describe(e));
        }
    }
}
