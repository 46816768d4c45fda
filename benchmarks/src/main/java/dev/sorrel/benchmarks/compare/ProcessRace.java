package dev.sorrel.benchmarks.compare;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.zip.CRC32;

/** Has each program answer each file, stores the rows, and checks that the finished answers agree. */
public final class ProcessRace {
    /** The programs' own feasibility tolerances move an optimum by about this share. */
    private static final double TOLERANCE = 1e-5;

    private final List<SolverProgram> programs;
    private final double timeLimit;
    private final ResultsFile results;
    private final PrintStream out;
    private final Summary summary;
    private final Map<String, List<Double>> seconds = new LinkedHashMap<>();

    /** A race whose rows go to {@code results}, and its report to {@code out}. */
    public ProcessRace(List<SolverProgram> programs, double timeLimit, ResultsFile results, PrintStream out) {
        this.programs = programs;
        this.timeLimit = timeLimit;
        this.results = results;
        this.out = out;
        summary = new Summary(timeLimit);
    }

    /** False if two answers disagree or Sorrel failed. */
    public boolean run(List<Path> files, int jobs) throws IOException, InterruptedException {
        ExecutorService pool = Executors.newFixedThreadPool(jobs);
        try {
            List<Future<SolverAnswer>> pending = new ArrayList<>();
            for (Path file : files) {
                programs.forEach(program -> pending.add(pool.submit(() -> answer(program, file))));
            }
            boolean agreed = true;
            Iterator<Future<SolverAnswer>> next = pending.iterator();
            for (Path file : files) {
                List<SolverAnswer> answers = new ArrayList<>();
                for (SolverProgram program : programs) {
                    agreed &= enter(file, program.name(), next.next().get(), answers);
                }
            }
            summary.print(out);
            return agreed;
        } catch (ExecutionException e) {
            throw new IOException(e.getCause().getMessage(), e.getCause());
        } finally {
            pool.shutdownNow();
        }
    }

    private SolverAnswer answer(SolverProgram program, Path file) throws IOException, InterruptedException {
        CRC32 sum = new CRC32();
        sum.update(Files.readAllBytes(file));
        ResultsFile.Key key = new ResultsFile.Key(
                file.getFileName().toString(), Long.toHexString(sum.getValue()), program.name(), timeLimit, false);
        Optional<SolverAnswer> stored = results.find(key);
        if (stored.isPresent()) {
            return stored.get();
        }
        SolverAnswer answer = program.solve(file, timeLimit);
        synchronized (results) {
            results.add(key, answer);
        }
        return answer;
    }

    private boolean enter(Path file, String solver, SolverAnswer answer, List<SolverAnswer> earlier) {
        boolean disagrees = earlier.stream().anyMatch(other -> disagree(answer, other));
        out.printf(
                Locale.ROOT,
                "%-44s %-14s %8.2f s  %s%s%n",
                file.getFileName(),
                solver,
                answer.seconds(),
                answer,
                disagrees ? "  DISAGREEMENT" : "");
        earlier.add(answer);
        summary.add(solver, answer);
        seconds.computeIfAbsent(solver, name -> new ArrayList<>())
                .add(answer.outcome().isSolved() ? answer.seconds() : Double.POSITIVE_INFINITY);
        return !disagrees && !(answer.outcome() == AnswerStatus.ERROR && solver.startsWith("sorrel"));
    }

    private static boolean disagree(SolverAnswer first, SolverAnswer second) {
        return first.outcome().isSolved()
                && second.outcome().isSolved()
                && (first.outcome() != second.outcome()
                        || Math.abs(first.objective() - second.objective())
                                > TOLERANCE * Math.max(1, Math.abs(first.objective())));
    }

    /** The performance profile of the race, as PNG. */
    public byte[] profile() throws IOException {
        return new PerformanceProfile(seconds).png();
    }
}
