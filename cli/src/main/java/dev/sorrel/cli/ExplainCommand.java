package dev.sorrel.cli;

import dev.sorrel.cli.internal.Errors;
import dev.sorrel.cli.internal.Interruption;
import dev.sorrel.cli.internal.LpOption;
import dev.sorrel.cli.internal.Outputs;
import dev.sorrel.explain.Explainer;
import dev.sorrel.explain.Explanation;
import dev.sorrel.io.ModelFiles;
import dev.sorrel.io.UnsupportedModelException;
import dev.sorrel.model.Model;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "explain",
        description = "Say why a model is infeasible or unbounded.",
        footerHeading = "%nExamples:%n",
        footer = {"  sorrel explain plan.lp", "  sorrel explain plan.mps --time-limit 60 --json --out reason.lp"})
final class ExplainCommand implements Callable<Integer> {
    private static final Duration BETWEEN_LOG_LINES = Duration.ofSeconds(3);

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "The model.")
    private String file;

    @Option(
            names = "--out",
            paramLabel = "FILE.lp",
            description = "Write the constraints that contradict each other as a model: .lp or .mps, or gzipped.")
    private Path out;

    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            description = "Stop with the smallest set so far after this time: seconds, or as in 10m and 1h30m.")
    private Duration timeLimit;

    @Option(names = "--all", description = "List every constraint in full, however many there are.")
    private boolean all;

    @Mixin
    private LpOption lp;

    @Option(names = "--json", description = "Print one line of JSON, and nothing else.")
    private boolean json;

    @Option(
            names = {"-q", "--quiet"},
            description = "Print no log; warnings and errors still go to standard error.")
    private boolean quiet;

    private PrintWriter err;
    private long lastLogged = System.nanoTime();

    @Override
    public Integer call() throws IOException {
        err = spec.commandLine().getErr();
        if (out != null) {
            Outputs.requireModelFormat(out);
            Outputs.check(out, List.of(Path.of(file)));
        }
        try (Interruption interruption = new Interruption()) {
            Diagnosis diagnosis = diagnose(interruption);
            diagnosis.failure().ifPresent(cause -> Errors.print(err, cause));
            PrintWriter answers = spec.commandLine().getOut();
            if (json) {
                answers.println(diagnosis.json());
            } else {
                diagnosis.lines(all).forEach(line -> answers.println(Errors.printable(line)));
            }
            answers.flush();
            return diagnosis.failure().isPresent() ? Errors.FAILED : Errors.OK;
        }
    }

    private Diagnosis diagnose(Interruption interruption) {
        try {
            Optional<Model> model =
                    interruption.abandonable(() -> ModelFiles.read(Path.of(file), text -> Errors.warn(err, text)));
            if (model.isEmpty()) {
                return Diagnosis.none(file, Explanation.Verdict.INTERRUPTED.id(), Optional.empty());
            }
            Explainer explainer = Explainer.create().withLpEngine(lp.engine()).withProgress(this::log);
            explainer = timeLimit == null ? explainer : explainer.withTimeLimit(timeLimit);
            Explanation explanation = explainer.explain(model.get(), interruption);
            return save(Diagnosis.of(file, model.get(), explanation), explanation);
        } catch (UnsupportedModelException e) {
            return Diagnosis.none(file, "unsupported", Optional.of(e.getMessage()));
        } catch (IOException e) {
            return Diagnosis.none(file, Explanation.Verdict.ERROR.id(), Optional.of(Errors.describe(e)));
        } catch (RuntimeException | VirtualMachineError e) {
            Errors.trace(err, e);
            return Diagnosis.none(file, Explanation.Verdict.ERROR.id(), Optional.of(file + ": " + Errors.describe(e)));
        }
    }

    /** A failed write keeps the explanation, which may have taken long. */
    private Diagnosis save(Diagnosis diagnosis, Explanation explanation) {
        if (out != null && explanation.model().isEmpty()) {
            String fate = Files.isRegularFile(out) ? " keeps its earlier content" : " was not written";
            Errors.warn(err, "no contradiction was found, so " + out + fate);
        } else if (out != null) {
            try {
                ModelFiles.write(explanation.model().get(), out);
            } catch (IOException e) {
                return diagnosis.failing(Errors.describe(e));
            }
        }
        return diagnosis;
    }

    private void log(int size) {
        if (!quiet && System.nanoTime() - lastLogged >= BETWEEN_LOG_LINES.toNanos()) {
            lastLogged = System.nanoTime();
            err.println("Infeasible; " + size + " constraints left so far. Ctrl-C stops with these.");
        }
    }
}
