package dev.sorrel.benchmarks.compare;

import dev.sorrel.internal.AtomicFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The rows of a comparison, appended to a CSV file as they come so that a rerun takes up where one stopped. */
public final class ResultsFile {
    /** A stored row serves again only if all of this is the same. */
    record Key(String instance, String fingerprint, String solver, double timeLimit, boolean warmUp) {
        private String csv() {
            return text(instance) + "," + fingerprint + "," + text(solver) + "," + timeLimit + "," + warmUp;
        }
    }

    private static final String HEADER =
            "instance,fingerprint,solver,time_limit,warm_up,status,objective,bound,nodes,seconds,note\n";
    private static final String TEXT = "\"(?:[^\"]|\"\")*+\"";
    private static final Pattern ROW = Pattern.compile(
            "(" + TEXT + ",\\w+," + TEXT + ",[^,]+,\\w+),(\\w+),([^,]*),([^,]*),(\\d*),([^,]+),(" + TEXT + ")");

    /** One stored answer, as far as a summary needs it. */
    public record Timing(String instance, String solver, double seconds, boolean solved) {}

    private static final Pattern KEY = Pattern.compile("(" + TEXT + "),\\w+,\"(.*)\",([^,]+),\\w+");

    private final Path file;
    private final Map<String, SolverAnswer> stored = new HashMap<>();

    /** Reads what the file holds, or starts it; with a null file nothing is kept. */
    public ResultsFile(Path file) throws IOException {
        this.file = file;
        if (file == null) {
            return;
        }
        String content = Files.exists(file) ? Files.readString(file) : "";
        if (content.isEmpty()) {
            AtomicFile.writeString(file, HEADER);
            return;
        }
        if (!content.startsWith(HEADER)) {
            throw new IOException(file + " holds something other than a comparison; it is left as it is");
        }
        String complete = content.substring(0, content.lastIndexOf('\n') + 1);
        List<String> lines = complete.lines().toList();
        for (int k = 1; k < lines.size(); k++) {
            try {
                parse(lines.get(k));
            } catch (IllegalArgumentException e) {
                throw new IOException(file + ", line " + (k + 1) + ": " + e.getMessage(), e);
            }
        }
        if (complete.length() < content.length()) {
            // The last run was stopped in the middle of a row.
            AtomicFile.writeString(file, complete);
        }
    }

    private void parse(String line) {
        Matcher row = ROW.matcher(line);
        if (!row.matches()) {
            throw new IllegalArgumentException("this is not a row of a comparison");
        }
        AnswerStatus outcome = AnswerStatus.valueOf(row.group(2).toUpperCase(Locale.ROOT));
        long nodes = row.group(5).isEmpty() ? -1 : Long.parseLong(row.group(5));
        String note = row.group(7).substring(1, row.group(7).length() - 1).replace("\"\"", "\"");
        double seconds = Double.parseDouble(row.group(6));
        stored.put(
                row.group(1),
                new SolverAnswer(outcome, number(row.group(3)), number(row.group(4)), nodes, seconds, null, note));
    }

    /** The rows that it held when it was read. An unsolved instance counts with its time limit. */
    public List<Timing> timings() {
        List<Timing> timings = new ArrayList<>();
        stored.forEach((key, answer) -> {
            Matcher cells = KEY.matcher(key);
            if (cells.matches()) {
                boolean solved = answer.outcome().isSolved();
                timings.add(new Timing(
                        cells.group(1),
                        cells.group(2),
                        solved ? answer.seconds() : Double.parseDouble(cells.group(3)),
                        solved));
            }
        });
        return timings;
    }

    Optional<SolverAnswer> find(Key key) {
        return Optional.ofNullable(stored.get(key.csv()));
    }

    void add(Key key, SolverAnswer answer) throws IOException {
        if (file != null) {
            String line = String.join(
                    ",",
                    key.csv(),
                    answer.outcome().id(),
                    cell(answer.objective()),
                    cell(answer.bound()),
                    answer.nodes() < 0 ? "" : Long.toString(answer.nodes()),
                    cell(answer.seconds()),
                    text(answer.note()));
            Files.writeString(file, line + "\n", StandardCharsets.UTF_8, StandardOpenOption.APPEND);
        }
    }

    private static double number(String cell) {
        return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell);
    }

    private static String cell(double value) {
        return Double.isNaN(value) ? "" : Double.toString(value);
    }

    /** Quotes text, on one line and so that no spreadsheet takes it for a formula. */
    private static String text(String value) {
        String plain = value.replaceAll("\\p{Cntrl}", " ").replaceFirst("^(?=\\s*[=+@-])", "'");
        return '"' + plain.replace("\"", "\"\"") + '"';
    }
}
