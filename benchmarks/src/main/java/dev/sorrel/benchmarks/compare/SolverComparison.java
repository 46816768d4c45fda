package dev.sorrel.benchmarks.compare;

import dev.sorrel.model.Model;
import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Runs solvers in turn on each instance, prints and stores the rows, and checks the answers against each other. */
public final class SolverComparison {
    private static final String ROW = "%-28s %-24s %-11s %18s %9s %9s  %s";

    private final Map<String, Contender> contenders;
    private final double timeLimit;
    private final WarmUp warmUp;
    private final ResultsFile results;
    private final PrintStream out;
    private final Summary summary;
    private final Set<String> warm = new HashSet<>();
    private final List<String> failures = new ArrayList<>();

    /** A comparison of these solvers; {@code warmUp} is null for none. */
    public SolverComparison(
            Map<String, Contender> contenders, double timeLimit, WarmUp warmUp, ResultsFile results, PrintStream out) {
        this.contenders = contenders;
        this.timeLimit = timeLimit;
        this.warmUp = warmUp;
        this.results = results;
        this.out = out;
        summary = new Summary(timeLimit);
    }

    /** States the conditions and prints the head of the table. */
    public void begin() {
        out.println("One thread each, gap 0, at most " + timeLimit + " s; only the solve is timed.");
        out.println(
                warmUp == null
                        ? "No warm-up: the Java solvers' times include just-in-time compilation."
                        : "Warm-up: Sorrel and ojAlgo first solve up to " + warmUp.count() + " other "
                                + warmUp.family().id() + " instances, untimed, for at most " + warmUp.seconds()
                                + " s.");
        row("instance", "solver", "status", "objective", "nodes", "seconds", "");
    }

    /** Has every solver answer one instance, unless its answer is stored. */
    public void run(String instance, Model model) throws IOException {
        String fingerprint = Fingerprint.of(model);
        Map<String, SolverAnswer> answers = new LinkedHashMap<>();
        for (String solver : contenders.keySet()) {
            ResultsFile.Key key = new ResultsFile.Key(instance, fingerprint, solver, timeLimit, warmUp != null);
            Optional<SolverAnswer> stored = results.find(key);
            SolverAnswer answer = stored.orElseGet(() -> solve(solver, model));
            if (stored.isEmpty()) {
                results.add(key, answer);
            }
            print(instance, solver, answer, stored.isPresent());
            summary.add(solver, answer);
            answers.forEach((other, theirs) -> {
                if (answer.contradicts(theirs, model.sense())) {
                    fail("DISAGREEMENT on " + instance + ": " + other + " " + theirs + "; " + solver + " " + answer);
                }
            });
            if (answer.outcome() == AnswerStatus.ERROR && solver.startsWith("sorrel")) {
                fail("ERROR on " + instance + ": " + solver + " " + answer);
            }
            answers.put(solver, answer);
        }
    }

    private SolverAnswer solve(String solver, Model model) {
        Contender contender = contenders.get(solver);
        if (warmUp != null && warm.add(solver)) {
            contender.warmUp(warmUp);
        }
        return contender.solve(model, timeLimit);
    }

    private void print(String instance, String solver, SolverAnswer answer, boolean stored) {
        row(
                instance,
                solver,
                answer.outcome().id(),
                Double.isNaN(answer.objective()) ? "-" : String.format(Locale.ROOT, "%.10g", answer.objective()),
                answer.nodes() < 0 ? "-" : answer.nodes(),
                String.format(Locale.ROOT, "%.3f", answer.seconds()),
                (stored ? "(stored) " : "") + answer.note());
    }

    private void row(Object... cells) {
        out.println(String.format(ROW, cells).stripTrailing());
    }

    /** Reports something that makes the whole run fail, now and again at the end. */
    public void fail(String message) {
        failures.add(message);
        out.println(message);
    }

    /** Prints the means and ratios; true if nothing failed. */
    public boolean finish() {
        summary.print(out);
        failures.forEach(out::println);
        if (failures.isEmpty()) {
            out.println(contenders.size() > 1 ? "No two answers disagree." : "One solver ran: nothing was checked.");
        }
        return failures.isEmpty();
    }
}
