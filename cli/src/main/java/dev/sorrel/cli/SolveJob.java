package dev.sorrel.cli;

import dev.sorrel.Duals;
import dev.sorrel.Result;
import dev.sorrel.Solver;
import dev.sorrel.SolverLog;
import dev.sorrel.Status;
import dev.sorrel.cli.internal.Errors;
import dev.sorrel.cli.internal.Interruption;
import dev.sorrel.io.ModelFiles;
import dev.sorrel.io.SolutionFiles;
import dev.sorrel.io.UnsupportedModelException;
import dev.sorrel.io.WholeFiles;
import dev.sorrel.model.Model;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** Solves files one after another and reports on each, once the options are settled. */
final class SolveJob {
    private static final long BRIEF_BYTES = 16 << 10;

    private final PrintWriter out;
    private final PrintWriter err;
    private final SolveFiles files;
    private final boolean json;
    private final boolean quiet;
    private Optional<String> heading = Optional.empty();

    SolveJob(PrintWriter out, PrintWriter err, SolveFiles files, boolean json, boolean quiet) {
        this.out = out;
        this.err = err;
        this.files = files;
        this.json = json;
        this.quiet = quiet;
    }

    /** A line for the top of the log. */
    void announce(String line) {
        heading = Optional.of(line);
    }

    /** Returns the exit code. No output may replace a model or one of the other inputs. */
    int run(Solver configured, List<String> models, List<Path> otherInputs) throws IOException {
        files.prepare(models, otherInputs);
        if (!quiet && heading.isPresent()) {
            err.println(heading.get());
        }
        Solver solver = files.applyPoolTo(configured);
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

    private Answer answer(String file, Solver solver, Interruption interruption) {
        try {
            Optional<Model> model = interruption.getAsBoolean() ? Optional.empty() : read(Path.of(file), interruption);
            return model.isEmpty()
                    ? Answer.unsolved(file, Status.INTERRUPTED.id(), null)
                    : solve(file, withPriorities(model.get()), solver, interruption);
        } catch (UnsupportedModelException e) {
            return Answer.unsolved(file, "unsupported", e.getMessage());
        } catch (IOException e) {
            return Answer.unsolved(file, Status.ERROR.id(), Errors.describe(e));
        } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError e) {
            Errors.trace(err, e);
            return Answer.unsolved(file, Status.ERROR.id(), file + ": " + Errors.describe(e));
        }
    }

    /** Reading cannot poll for Ctrl-C, so it gets a thread of its own unless it is over at once. */
    private Optional<Model> read(Path file, Interruption interruption) throws IOException {
        Consumer<String> warnings = text -> Errors.warn(err, text);
        return Files.isRegularFile(file) && Files.size(file) <= BRIEF_BYTES
                ? Optional.of(ModelFiles.read(file, warnings))
                : interruption.abandonable(() -> ModelFiles.read(file, warnings));
    }

    private Model withPriorities(Model model) throws IOException {
        return files.priorities().isEmpty()
                ? model
                : ModelFiles.readPriorities(files.priorities().get(), model, text -> Errors.warn(err, text));
    }

    /** A pipe or a device would get every version one after another, so it gets only the last. */
    private static Result solvePublishing(
            Model model, Solver solver, Optional<Path> target, Interruption interruption) {
        if (target.isEmpty()
                || Files.exists(target.get()) && !Files.isRegularFile(target.get(), LinkOption.NOFOLLOW_LINKS)) {
            return solver.solve(model, interruption);
        }
        try (SolutionPublisher publisher = new SolutionPublisher(model, target.get())) {
            return solver.withListener(publisher).solve(model, interruption);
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
        Result result = solvePublishing(model, solver, files.solution(file), interruption);
        for (String warning : result.warnings()) {
            Errors.warn(err, file + ": " + warning);
        }
        List<double[]> pooled = files.poolSize() > 1 ? result.solutions() : List.of();
        List<Double> objectives = new ArrayList<>();
        for (double[] values : pooled) {
            objectives.add(model.objective(values));
        }
        Answer answer = Answer.of(file, model, result, objectives);
        if (!files.hasOutputs()) {
            return answer;
        }
        answer = save(answer, files.solution(file), target -> writeSolution(model, result, target));
        answer = save(answer, files.solution(file), best -> writeRunnersUp(model, pooled, files.runnersUp(file)));
        answer = save(
                answer,
                files.duals(file),
                target -> writePrices(result, target, interruption, duals -> DualsTable.csv(model, duals)));
        answer = save(
                answer,
                files.ranges(file),
                target -> writePrices(
                        result,
                        target,
                        interruption,
                        duals -> RangesTable.csv(model, duals, duals.ranges(interruption))));
        return save(
                answer, files.tree(file), target -> WholeFiles.write(target, TreePage.html(file, recorder, result)));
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

    private void writePrices(Result result, Path target, Interruption interruption, Function<Duals, CharSequence> table)
            throws IOException {
        Duals duals;
        CharSequence text;
        try {
            duals = result.duals(interruption);
            text = table.apply(duals);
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
        WholeFiles.write(target, text);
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
