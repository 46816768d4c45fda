package dev.sorrel.cli;

import dev.sorrel.Duals;
import dev.sorrel.Result;
import dev.sorrel.Solver;
import dev.sorrel.SolverLog;
import dev.sorrel.Status;
import dev.sorrel.branching.BranchingRule;
import dev.sorrel.cli.internal.DeviceOption;
import dev.sorrel.cli.internal.Errors;
import dev.sorrel.cli.internal.Interruption;
import dev.sorrel.cli.internal.LimitOptions;
import dev.sorrel.cli.internal.RuleOptions;
import dev.sorrel.cli.internal.SolverOptions;
import dev.sorrel.cli.internal.UsageException;
import dev.sorrel.internal.AtomicFile;
import dev.sorrel.io.ModelFiles;
import dev.sorrel.io.SolutionFiles;
import dev.sorrel.io.UnsupportedModelException;
import dev.sorrel.model.Model;
import dev.sorrel.nn.Policy;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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
        name = "solve",
        description = "Solve MPS or LP files, plain or gzipped, one after another.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  sorrel solve plan.mps --time-limit 60 --solution plan.sol",
            "  sorrel solve diet.lp --duals prices.csv",
            "  sorrel solve models/*.lp --json --solution answers/",
            "  sorrel solve plan.mps --policy mine.safetensors --tree search.html",
            "  sorrel solve plan.mps --plugin rules.jar --branching mine --without cuts"
        })
final class SolveCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = "The models.")
    private List<String> models;

    @Option(
            names = "--branching",
            paramLabel = "RULE",
            completionCandidates = RuleOptions.Names.class,
            description = "rpb (default), pb, fsb, vhb, mostinf, random, or a rule from a --plugin.")
    private String branching;

    @Option(
            names = "--policy",
            paramLabel = "FILE|FAMILY",
            description =
                    "Branch by a learned policy: a file from 'sorrel learn', or a family whose policy is bundled.")
    private String policy;

    @Mixin
    private LimitOptions limits;

    @Option(
            names = "--absolute-gap",
            paramLabel = "G",
            description = "Stop once solution and bound are this close. Default: 0.")
    private double absoluteGap;

    @Mixin
    private ToleranceOptions tolerances;

    @Option(names = "--seed", paramLabel = "N", description = "Seeds every random choice. Default: 0.")
    private long seed;

    @Mixin
    private SolveFiles files;

    @Option(names = "--json", description = "Print one line of JSON for each file, and nothing else.")
    private boolean json;

    @Option(
            names = {"-q", "--quiet"},
            description = "Print no log; warnings and errors still go to standard error.")
    private boolean quiet;

    @Mixin
    private SolverOptions options;

    @Mixin
    private SetOption settings;

    @Mixin
    private RuleOptions rules;

    @Mixin
    private DeviceOption device;

    private PrintWriter err;

    @Override
    public Integer call() throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        err = spec.commandLine().getErr();
        UsageException.require(absoluteGap >= 0, "--absolute-gap must be a number that is not negative");
        Solver solver = tolerances
                .applyTo(limits.applyTo(settings.applyTo(options.solver())))
                .withAbsoluteGap(absoluteGap)
                .withSeed(seed)
                .withBranching(rule());
        checkDevice();
        files.prepare(models, otherInputs());
        solver = solver.withPool(files.poolSize());
        boolean failed = false;
        try (Interruption interruption = new Interruption()) {
            for (String file : models) {
                Answer answer = answer(file, solver, interruption);
                if (answer.failed()) {
                    failed = true;
                    Errors.print(err, answer.message());
                }
                if (json) {
                    out.println(answer.json());
                } else {
                    answer.print(out);
                }
                if (!quiet) {
                    answer.advice().ifPresent(err::println);
                }
                if (out.checkError()) {
                    return Errors.FAILED;
                }
            }
        }
        return failed ? Errors.FAILED : Errors.OK;
    }

    private BranchingRule rule() throws IOException {
        if (policy == null) {
            return rules.named(branching == null ? "rpb" : branching);
        }
        UsageException.require(branching == null, "give either --branching or --policy, not both");
        if (Files.isRegularFile(Path.of(policy))) {
            return Policy.load(Path.of(policy));
        }
        List<String> bundled = Policy.bundledNames();
        if (bundled.contains(policy)) {
            return Policy.bundled(policy);
        }
        UsageException.require(
                Files.exists(Path.of(policy)) || !policy.matches("\\w+"),
                "--policy: '" + policy + "' is neither a file nor a bundled policy ("
                        + (bundled.isEmpty() ? "this build has none" : String.join(", ", bundled))
                        + "); 'sorrel learn' makes one");
        return Policy.load(Path.of(policy));
    }

    private void checkDevice() {
        if (device.demandsOpenCl()) {
            device.check();
            Errors.warn(err, "the OpenCL device works, but a solve decides one node at a time, on the CPU");
        }
    }

    private List<Path> otherInputs() {
        return Stream.concat(rules.plugins().stream(), Stream.ofNullable(policy).map(Path::of))
                .toList();
    }

    private Answer answer(String file, Solver solver, Interruption interruption) {
        try {
            Optional<Model> model = interruption.getAsBoolean()
                    ? Optional.empty()
                    : interruption.abandonable(() -> ModelFiles.read(Path.of(file), text -> Errors.warn(err, text)));
            return model.isEmpty()
                    ? Answer.unsolved(file, Status.INTERRUPTED.id(), null)
                    : solve(file, model.get(), solver, interruption);
        } catch (UnsupportedModelException e) {
            return Answer.unsolved(file, "unsupported", e.getMessage());
        } catch (IOException e) {
            return Answer.unsolved(file, Status.ERROR.id(), Errors.describe(e));
        } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError e) {
            Errors.trace(err, e);
            return Answer.unsolved(file, Status.ERROR.id(), file + ": " + Errors.describe(e));
        }
    }

    private Answer solve(String file, Model model, Solver configured, Interruption interruption) throws IOException {
        Solver solver = configured;
        Optional<Path> start = files.start(file);
        if (start.isPresent()) {
            solver = solver.withStart(SolutionFiles.readStart(start.get(), model));
        }
        if (!quiet) {
            err.println("Solving " + Errors.printable(file));
            solver = solver.withListener(new SolverLog(err::println));
        }
        TreeRecorder recorder = new TreeRecorder(TreeRecorder.MAX_NODES);
        if (files.tree(file).isPresent()) {
            solver = solver.withListener(recorder);
        }
        Result result = solver.solve(model, interruption);
        for (String warning : result.warnings()) {
            Errors.warn(err, file + ": " + warning);
        }
        List<double[]> pooled = files.poolSize() > 1 ? result.solutions() : List.of();
        Answer answer =
                Answer.of(file, result, pooled.stream().map(model::objective).toList());
        answer = save(answer, files.solution(file), target -> writeSolution(model, result, target));
        answer = save(answer, files.solution(file), best -> writeRunnersUp(model, pooled, files.runnersUp(file)));
        answer = save(answer, files.duals(file), target -> writeDuals(model, result, target, interruption));
        return save(
                answer,
                files.tree(file),
                target -> AtomicFile.writeString(target, TreePage.html(file, recorder, result)));
    }

    private void writeSolution(Model model, Result result, Path target) throws IOException {
        Optional<double[]> values = result.values();
        if (values.isPresent()) {
            SolutionFiles.write(model, values.get(), target);
        } else {
            warnUnwritten("there is no solution", target);
        }
    }

    private void writeRunnersUp(Model model, List<double[]> pooled, List<Path> targets) throws IOException {
        for (int k = 0; k < targets.size(); k++) {
            if (k + 1 < pooled.size()) {
                SolutionFiles.write(model, pooled.get(k + 1), targets.get(k));
            } else if (Files.isRegularFile(targets.get(k))) {
                warnUnwritten("only " + pooled.size() + " distinct solutions were found", targets.get(k));
            }
        }
    }

    private void writeDuals(Model model, Result result, Path target, Interruption interruption) throws IOException {
        Duals duals;
        try {
            duals = result.duals(interruption);
        } catch (IllegalStateException absent) {
            warnUnwritten(absent.getMessage(), target);
            return;
        }
        double objective = result.objective().orElseThrow();
        if (Math.abs(duals.objective() - objective) > 1e-6 * Math.max(1, Math.abs(objective))) {
            Errors.warn(
                    err,
                    "with the solution's discrete choices the best objective is " + Figures.plain(duals.objective())
                            + ", and " + target + " describes that point");
        }
        AtomicFile.writeString(target, DualsTable.csv(model, duals));
    }

    private void warnUnwritten(String cause, Path target) {
        String fate = Files.isRegularFile(target) ? " keeps its earlier content" : " was not written";
        Errors.warn(err, cause + ", so " + target + fate);
    }

    /** A failed write keeps the figures, which may have taken hours. */
    private static Answer save(Answer answer, Optional<Path> target, Output output) {
        try {
            if (target.isPresent()) {
                output.writeTo(target.get());
            }
            return answer;
        } catch (IOException | OutOfMemoryError e) {
            return answer.failing(Errors.describe(e));
        }
    }

    @FunctionalInterface
    private interface Output {
        void writeTo(Path target) throws IOException;
    }
}
