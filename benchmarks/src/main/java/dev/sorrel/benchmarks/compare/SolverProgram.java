package dev.sorrel.benchmarks.compare;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/** A solver's command line, run to a gap of 0. The time is its own figure, which leaves out reading. */
public record SolverProgram(String name, String program, int threads, Optional<String> policy) {
    private static final String NUMBER = "\\s*:?\\s*([-+]?\\d[\\d.eE+-]*)";

    /** Reads NAME or NAME=PROGRAM. */
    public static SolverProgram parse(String text) {
        String[] parts = text.split("=", 2);
        if (!parts[0].matches("(sorrel|highs|scip)[\\w.-]*")) {
            throw new IllegalArgumentException(
                    "a solver's name starts with sorrel, highs or scip; '" + parts[0] + "' does not");
        }
        return new SolverProgram(parts[0], parts[parts.length - 1], 1, Optional.empty());
    }

    /** The count becomes part of the name, so that stored rows do not mix. SCIP keeps to one. */
    public SolverProgram withThreads(int count) {
        return count == 1 || name.startsWith("scip")
                ? this
                : new SolverProgram(name + "-" + count + "t", program, count, policy);
    }

    public boolean isSorrel() {
        return name.startsWith("sorrel");
    }

    /** The same Sorrel with a policy file or a bundled policy. */
    public SolverProgram withPolicy(String given) {
        return new SolverProgram(name + "-policy", program, threads, Optional.of(given));
    }

    SolverAnswer solve(Path model, double seconds) throws IOException, InterruptedException {
        Path scratch = Files.createTempDirectory("race");
        try {
            // The rivals get a plain file whose name needs no quoting.
            Path file = isSorrel() ? model.toAbsolutePath() : unpack(model, scratch);
            Path output = scratch.resolve("output");
            Process process = new ProcessBuilder(command(file, seconds, scratch))
                    .redirectOutput(output.toFile())
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            if (!process.waitFor((long) (2 * seconds + 30), TimeUnit.SECONDS)) {
                process.destroyForcibly().waitFor();
            }
            return read(Files.readString(output, StandardCharsets.ISO_8859_1), seconds);
        } finally {
            try (Stream<Path> files = Files.list(scratch)) {
                for (Path file : files.toList()) {
                    Files.delete(file);
                }
            }
            Files.delete(scratch);
        }
    }

    private static Path unpack(Path model, Path folder) throws IOException {
        String fileName = model.getFileName().toString().toLowerCase(Locale.ROOT);
        Path plain = folder.resolve(fileName.matches(".*\\.lp(\\.gz)?") ? "model.lp" : "model.mps");
        try (InputStream raw = Files.newInputStream(model);
                InputStream in = fileName.endsWith(".gz") ? new GZIPInputStream(raw) : raw) {
            Files.copy(in, plain);
        }
        return plain;
    }

    private List<String> command(Path file, double seconds, Path scratch) throws IOException {
        if (isSorrel()) {
            List<String> command = new ArrayList<>(List.of(
                    program, "solve", "--json", "--quiet", "--time-limit", Double.toString(seconds), file.toString()));
            // Release 0.1.0 has no such option.
            command.addAll(threads > 1 ? List.of("--threads", Integer.toString(threads)) : List.of());
            policy.ifPresent(given -> command.addAll(List.of("--policy", given)));
            return command;
        }
        if (name.startsWith("scip")) {
            return List.of(program, "-c", "set limits time " + seconds + " read \"" + file + "\" optimize quit");
        }
        Path options = Files.writeString(
                scratch.resolve("options"),
                "mip_rel_gap=0\nthreads=" + threads + "\nparallel=" + (threads > 1 ? "on" : "off") + "\ntime_limit="
                        + seconds + "\nlog_file=" + scratch.resolve("log") + "\n");
        return List.of(program, "--options_file", options.toString(), file.toString());
    }

    SolverAnswer read(String output, double limit) {
        List<String> marks = isSorrel()
                ? List.of(
                        "\"status\":\"optimal\"",
                        "\"status\":\"infeasible\"",
                        "\"status\":\"\\w+_limit\"",
                        "\"objective\"",
                        "\"bound\"",
                        "\"nodes\"",
                        "\"seconds\"")
                : name.startsWith("scip")
                        ? List.of(
                                "\\[optimal solution found",
                                "\\[infeasible\\]",
                                "limit reached",
                                "^Primal Bound",
                                "^Dual Bound",
                                "^Solving Nodes",
                                "^Solving Time \\(sec\\)")
                        : List.of(
                                "^  Status +Optimal",
                                "^  Status +Infeasible",
                                "^  Status .*limit",
                                "^  Primal bound",
                                "^  Dual bound",
                                "^  Nodes",
                                "^  Timing");
        List<AnswerStatus> outcomes = List.of(AnswerStatus.OPTIMAL, AnswerStatus.INFEASIBLE, AnswerStatus.LIMIT);
        for (int k = 0; k < outcomes.size(); k++) {
            if (find(marks.get(k), output).find()) {
                return new SolverAnswer(
                        outcomes.get(k),
                        number(marks.get(3), output),
                        number(marks.get(4), output),
                        (long) number(marks.get(5), output),
                        number(marks.get(6), output),
                        null,
                        "");
            }
        }
        return SolverAnswer.without(AnswerStatus.ERROR, limit, "no optimum, infeasibility or limit was reported");
    }

    private static Matcher find(String pattern, String text) {
        return Pattern.compile(pattern, Pattern.MULTILINE).matcher(text);
    }

    /** NaN if it is absent or infinite. */
    private static double number(String label, String text) {
        Matcher found = find(label + NUMBER, text);
        double value = found.find() ? Double.parseDouble(found.group(1)) : Double.NaN;
        return Math.abs(value) < 1e19 ? value : Double.NaN;
    }
}
