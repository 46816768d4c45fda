package dev.sorrel.cli;

import dev.sorrel.Solver;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/**
 * Reads the commonest calls of {@code solve} without picocli, which takes longer to set up than a small model takes to
 * solve. Whatever is less plain, or wrong, is left to {@link SolveCommand}.
 */
final class PlainSolve {
    private static final int MOST_DIGITS = 9;

    private final List<String> models = new ArrayList<>();
    private Solver solver = Solver.create();
    private Optional<String> solution = Optional.empty();
    private boolean json;
    private boolean quiet;

    private PlainSolve() {}

    /** The call that these arguments of {@code solve} make, if they are plain. */
    static Optional<PlainSolve> of(List<String> arguments) {
        PlainSolve call = new PlainSolve();
        List<String> seen = new ArrayList<>();
        for (Iterator<String> words = arguments.iterator(); words.hasNext(); ) {
            String word = words.next();
            if (isName(word)) {
                call.models.add(word);
                continue;
            }
            String option = word.equals("-q") ? "--quiet" : word;
            if (seen.contains(option) || !call.take(option, words)) {
                return Optional.empty();
            }
            seen.add(option);
        }
        return call.models.isEmpty() ? Optional.empty() : Optional.of(call);
    }

    int run(PrintWriter out, PrintWriter err) throws IOException {
        return new SolveJob(out, err, SolveFiles.writing(solution), json, quiet).run(solver, models, List.of());
    }

    private boolean take(String option, Iterator<String> words) {
        json |= option.equals("--json");
        quiet |= option.equals("--quiet");
        if (option.equals("--json") || option.equals("--quiet")) {
            return true;
        }
        String value = words.hasNext() ? words.next() : "";
        if (option.equals("--solution")) {
            solution = Optional.of(value);
            return isName(value);
        }
        try {
            return isDecimal(value) && takeNumber(option, value);
        } catch (IllegalArgumentException wrong) {
            return false;
        }
    }

    private boolean takeNumber(String option, String value) {
        switch (option) {
            case "--time-limit" ->
                solver = solver.withTimeLimit(Duration.ofNanos(Math.round(1e9 * Double.parseDouble(value))));
            case "--node-limit" -> solver = solver.withNodeLimit(Long.parseLong(value));
            case "--gap" -> solver = solver.withGap(Double.parseDouble(value));
            case "--threads" -> solver = solver.withThreads(Integer.parseInt(value));
            case "--seed" -> solver = solver.withSeed(Long.parseLong(value));
            default -> {
                return false;
            }
        }
        return true;
    }

    private static boolean isName(String word) {
        return !word.isEmpty() && word.charAt(0) != '-';
    }

    private static boolean isDecimal(String word) {
        for (char c : word.toCharArray()) {
            if (c != '.' && (c < '0' || c > '9')) {
                return false;
            }
        }
        return word.length() <= MOST_DIGITS;
    }
}
