package dev.sorrel.nn.internal.learn.training;

import dev.sorrel.internal.AtomicFile;
import dev.sorrel.nn.internal.eval.SolverSetup;
import dev.sorrel.nn.internal.learn.Setting;
import dev.sorrel.nn.internal.race.RaceLog;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The folder beside a policy with its run's settings and metrics and, until the run ends, what it resumes from. */
public final class RunFolder implements Closeable {
    private static final String SETTINGS = "settings.txt";
    private static final String LOCK = "lock";
    private static final String CHECKPOINT = "checkpoint";
    private static final String DATASET = "demonstrations.dataset";
    private static final String CLOCK = "demonstrations.seconds";
    private static final List<String> UNFINISHED = List.of(CHECKPOINT, DATASET, CLOCK, RaceLog.FILE);

    private final Path folder;
    private final FileChannel lock;

    private RunFolder(Path folder, FileChannel lock) {
        this.folder = folder;
        this.lock = lock;
    }

    public static Path beside(Path policy) {
        return policy.resolveSibling(policy.getFileName() + ".run");
    }

    /**
     * Takes the folder for this run, unless an unfinished run with other settings has it.
     *
     * @param inputs what else defines the run, such as its data
     * @param restart whether to discard an unfinished run
     */
    public static RunFolder open(Training.Plan plan, SolverSetup setup, Map<String, String> inputs, boolean restart)
            throws IOException {
        Path folder = beside(plan.out());
        RunFolder run;
        try {
            boolean device = Files.exists(plan.out()) && !Files.isRegularFile(plan.out());
            folder = device
                            || !Files.exists(folder)
                                    && !Files.isWritable(folder.toAbsolutePath().getParent())
                    ? Files.createTempDirectory("sorrel-")
                    : Files.isDirectory(folder) ? folder : Files.createDirectory(folder);
            run = new RunFolder(
                    folder,
                    FileChannel.open(folder.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE));
        } catch (IOException e) {
            String cause = e instanceof FileAlreadyExistsException ? "a file is in the way" : AtomicFile.reason(e);
            throw new IOException("cannot use the folder " + folder + ": " + cause, e);
        }
        try {
            run.claim(describe(plan, setup, inputs), restart);
            return run;
        } catch (IOException e) {
            run.lock.close();
            throw e;
        }
    }

    private static Map<String, String> describe(Training.Plan plan, SolverSetup setup, Map<String, String> inputs) {
        Map<String, String> all = new TreeMap<>(plan.notes());
        all.putAll(inputs);
        all.putAll(setup.metadata());
        all.put("method", plan.method().id());
        all.put("seed", Long.toString(plan.seed()));
        all.putIfAbsent("budget_seconds", "none");
        for (Setting setting : Setting.values()) {
            all.put(setting.id(), plan.settings().text(setting));
        }
        all.replaceAll((key, value) -> value.replaceAll("\\R", " "));
        return all;
    }

    private void claim(Map<String, String> settings, boolean restart) throws IOException {
        try {
            if (lock.tryLock() == null) {
                throw new OverlappingFileLockException();
            }
        } catch (OverlappingFileLockException e) {
            throw new IOException("another run is using " + folder, e);
        }
        // A kill during a write or during the final test leaves temporary files.
        deleteAll(".sorrel-*");
        if (restart) {
            finish();
        }
        Path file = folder.resolve(SETTINGS);
        if (Files.exists(file) && (hasNetworkUnderWay() || hasRace())) {
            String differences = Files.readAllLines(file).stream()
                    .map(line -> line.split("=", 2))
                    .filter(was -> was.length == 2 && !was[0].equals("command"))
                    .filter(was -> !settings.getOrDefault(was[0], was[1]).equals(was[1]))
                    .map(was -> was[0] + " '" + was[1] + "', not '" + settings.get(was[0]) + "'")
                    .collect(Collectors.joining("; "));
            if (!differences.isEmpty()) {
                throw new IOException(folder + " holds an unfinished run with " + differences
                        + ". Repeat its command to resume it, or add --restart");
            }
        }
        if (!Files.exists(checkpoint())) {
            AtomicFile.delete(offlinePolicy(folder));
        }
        StringBuilder text = new StringBuilder();
        settings.forEach(
                (key, value) -> text.append(key).append('=').append(value).append('\n'));
        AtomicFile.writeString(file, text);
    }

    private void deleteAll(String glob) throws IOException {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, glob)) {
            for (Path file : files) {
                Files.delete(file);
            }
        }
    }

    public boolean hasNetworkUnderWay() {
        return Files.exists(checkpoint()) || Files.exists(dataset());
    }

    public boolean hasRace() {
        return Files.exists(folder.resolve(RaceLog.FILE));
    }

    /** The trained network, in a run that also races settings. */
    public Path network() {
        return folder.resolve("network.safetensors");
    }

    public Path checkpoint() {
        return folder.resolve(CHECKPOINT);
    }

    public Path dataset() {
        return folder.resolve(DATASET);
    }

    /** How long collection has run. */
    public Path clock() {
        return folder.resolve(CLOCK);
    }

    Path metrics() {
        return folder.resolve("metrics.csv");
    }

    /** The policy with which the online stage began. */
    public static Path offlinePolicy(Path folder) {
        return folder.resolve("offline.safetensors");
    }

    public Path path() {
        return folder;
    }

    /** Removes what only resuming needs. */
    public void finish() throws IOException {
        for (String name : UNFINISHED) {
            AtomicFile.delete(folder.resolve(name));
        }
        deleteAll(RaceLog.COMPANIONS);
    }

    /** A run that has nothing to show or to resume leaves no folder. */
    @Override
    public void close() throws IOException {
        lock.close();
        AtomicFile.delete(folder.resolve(LOCK));
        List<Path> left;
        try (Stream<Path> files = Files.list(folder)) {
            left = files.toList();
        }
        if (left.equals(List.of(folder.resolve(SETTINGS)))) {
            Files.delete(left.get(0));
            Files.delete(folder);
        }
    }
}
