package dev.sorrel.benchmarks;

import dev.sorrel.io.ModelFiles;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Times whole processes in turns, so that a change in the machine's load falls on all alike. It needs Linux. */
@Command(
        name = "launch-times",
        mixinStandardHelpOptions = true,
        description = "Times a ten-variable solve against an empty Java program, and reading against HiGHS.")
public final class LaunchTimes implements Callable<Integer> {
    private static final int VARIABLES = 10;
    private static final int ROWS = 5;
    private static final double TICKS_PER_SECOND = 100;

    @Parameters(paramLabel = "LAUNCHER", defaultValue = "./sorrel", description = "Default: ./sorrel.")
    private List<Path> launchers;

    @Option(names = "--highs", paramLabel = "PROGRAM", description = "Without it, reading is not timed.")
    private Path highs;

    @Option(names = "--runs", description = "Runs of each small solve. Default: 15.")
    private int runs = 15;

    @Option(names = "--read-runs", description = "Runs of each reading. Default: 2.")
    private int readRuns = 2;

    @Option(names = "--nonzeros", description = "Default: 5000000.")
    private int nonzeros = 5_000_000;

    @Option(names = "--format", description = "Of the large file: mps (default) or lp.")
    private String format = "mps";

    private Path folder;

    /** A command, which must end with this code, and its times so far. */
    private record Timed(String label, int code, List<String> command, List<Double> wall, List<Double> processor) {
        static Timed of(String label, int code, Object... words) {
            List<String> command = Stream.of(words).map(String::valueOf).toList();
            return new Timed(label, code, command, new ArrayList<>(), new ArrayList<>());
        }

        double medianWall() {
            List<Double> sorted = wall.stream().sorted().toList();
            return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
        }

        double meanProcessor() {
            return processor.stream().mapToDouble(Double::doubleValue).average().orElseThrow();
        }
    }

    public static void main(String[] args) {
        System.exit(Programs.run(new LaunchTimes(), args));
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Programs.require(
                runs > 0 && readRuns > 0 && nonzeros >= 100, "runs must be positive, and nonzeros 100 or more");
        folder = Files.createTempDirectory("sorrel-launch-times");
        try {
            timeStartUp();
            if (highs != null) {
                timeReading();
            }
        } finally {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
        return 0;
    }

    private void timeStartUp() throws IOException, InterruptedException {
        Path empty = Files.writeString(
                folder.resolve("Empty.java"), "class Empty { public static void main(String[] a) {} }");
        Programs.require(
                ToolProvider.getSystemJavaCompiler().run(null, null, null, empty.toString()) == 0, "javac failed");
        Model model = smallModel();
        ModelFiles.write(model, folder.resolve("ten.mps"));
        Files.writeString(folder.resolve("ten.nl"), nl(model));
        List<Timed> commands = new ArrayList<>();
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        commands.add(Timed.of("an empty Java program", 0, java, "-cp", ".", "Empty"));
        for (Path launcher : launchers) {
            Path sorrel = launcher.toAbsolutePath().normalize();
            String cbc = "ten.mps -max -timeMode elapsed -solve -printingOptions all -solution ten.sol";
            for (String call : List.of(" solve ten.mps", " solve ten.mps --json -q", "-cbc " + cbc, " ten.nl -AMPL")) {
                String[] words = call.split(" ");
                words[0] = sorrel + words[0];
                commands.add(Timed.of(launcher + call.replace(cbc, "ten.mps, as PuLP calls it"), 0, (Object[]) words));
            }
        }
        // The first solve may build Sorrel, or its archive of classes.
        for (Timed timed : commands) {
            run(timed);
        }
        compare(commands, runs);
    }

    /** HiGHS is given a basis that it refuses, which it opens as soon as it has the model. */
    private void timeReading() throws IOException, InterruptedException {
        String file = "large." + format;
        ModelFiles.write(ReadScaling.randomModel(nonzeros), folder.resolve(file));
        Files.writeString(folder.resolve("bad.bas"), "no basis\n");
        Path sorrel = launchers.get(0).toAbsolutePath().normalize();
        List<Timed> commands = List.of(
                Timed.of("HiGHS reads " + file, 255, highs.toAbsolutePath(), file, "--read_basis_file", "bad.bas"),
                Timed.of("Sorrel reads " + file + " and starts a solve", 0, sorrel, "solve", file, "--time-limit", 0));
        System.out.printf(Locale.ROOT, "%n%d nonzeros, %.0f MB%n", nonzeros, Files.size(folder.resolve(file)) / 1e6);
        compare(commands, readRuns);
    }

    private void compare(List<Timed> commands, int rounds) throws IOException, InterruptedException {
        for (int round = 0; round < rounds; round++) {
            for (Timed timed : commands) {
                double before = childrensProcessorSeconds();
                timed.wall.add(run(timed));
                timed.processor.add(childrensProcessorSeconds() - before);
            }
        }
        System.out.println("median wall ms  ratio  mean CPU ms  ratio");
        for (Timed timed : commands) {
            System.out.printf(
                    Locale.ROOT,
                    "%14.0f %6.2f %12.0f %6.2f  %s%n",
                    1000 * timed.medianWall(),
                    timed.medianWall() / commands.get(0).medianWall(),
                    1000 * timed.meanProcessor(),
                    timed.meanProcessor() / commands.get(0).meanProcessor(),
                    timed.label);
        }
    }

    private double run(Timed timed) throws IOException, InterruptedException {
        Path log = folder.resolve("log");
        ProcessBuilder process = new ProcessBuilder(timed.command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(Redirect.to(log.toFile()));
        long start = System.nanoTime();
        int code = process.start().waitFor();
        double seconds = (System.nanoTime() - start) / 1e9;
        if (code != timed.code) {
            throw new IOException(timed.label + " ended with " + code + ":\n" + Files.readString(log));
        }
        return seconds;
    }

    private static double childrensProcessorSeconds() throws IOException {
        String status = Files.readString(Path.of("/proc/self/stat"));
        String[] fields = status.substring(status.lastIndexOf(')') + 2).split(" ");
        return (Long.parseLong(fields[13]) + Long.parseLong(fields[14])) / TICKS_PER_SECOND;
    }

    /** A knapsack with several rows and general integers. */
    private static Model smallModel() {
        SplittableRandom random = new SplittableRandom(VARIABLES);
        ModelBuilder builder = Model.builder().maximize();
        for (int j = 0; j < VARIABLES; j++) {
            builder.addVariable(null, 0, 3, random.nextInt(5, 25), true);
        }
        for (int i = 0; i < ROWS; i++) {
            builder.addRow(null, Double.NEGATIVE_INFINITY, random.nextInt(35, 50));
            for (int j = 0; j < VARIABLES; j++) {
                builder.addTerm(i, j, random.nextInt(1, 12));
            }
        }
        return builder.build();
    }

    private static String nl(Model small) {
        StringBuilder text = new StringBuilder("g3 1 1 0|" + VARIABLES + " " + ROWS + " 1 0 0|0 0|0 0|0 0 0|0 0 0 1|0 "
                + VARIABLES + " 0 0 0|" + VARIABLES * ROWS + " " + VARIABLES + "|0 0|0 0 0 0 0|O0 1|n0|b|"
                + "0 0 3|".repeat(VARIABLES) + "r|");
        for (int i = 0; i < ROWS; i++) {
            text.append("1 " + small.rowUpper(i) + "|");
        }
        for (int i = 0; i < ROWS; i++) {
            text.append("C" + i + "|n0|J" + i + " " + VARIABLES + "|");
            for (int j = 0; j < VARIABLES; j++) {
                text.append(j + " " + small.rows().value(small.rows().start(i) + j) + "|");
            }
        }
        text.append("G0 " + VARIABLES + "|");
        for (int j = 0; j < VARIABLES; j++) {
            text.append(j + " " + small.cost(j) + "|");
        }
        return text.toString().replace('|', '\n');
    }
}
