package dev.sorrel.nn.internal.eval;

import dev.sorrel.Status;
import dev.sorrel.io.ModelFiles;
import dev.sorrel.nn.internal.data.Trace;
import dev.sorrel.search.NodeSelector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Runs a job as a user would: by {@code sorrel solve} in a process of its own, whose JVM starts cold. */
public final class NewProcess {
    private static final long POLL_MILLIS = 20;

    private final List<String> launcher;
    private final List<Path> pluginJars;
    private final Path scratch;

    /** {@code scratch} takes the files that a solve needs while it runs. */
    public NewProcess(List<String> launcher, List<Path> pluginJars, Path scratch) {
        this.pluginJars = List.copyOf(pluginJars);
        this.launcher = List.copyOf(launcher);
        this.scratch = scratch;
    }

    /** The job's rule must be a policy or the default one. */
    public EpisodeResult run(Job job, BooleanSupplier cancelled) {
        List<Path> files = new ArrayList<>();
        try {
            try {
                return launch(job, cancelled, files);
            } finally {
                for (Path file : files) {
                    Files.deleteIfExists(file);
                }
            }
        } catch (IOException | IllegalArgumentException e) {
            return EpisodeResult.failed(job, job.instance().name() + ": " + e.getMessage());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return EpisodeResult.abandoned(job);
        }
    }

    private Path temporary(String suffix, List<Path> files) throws IOException {
        files.add(Files.createTempFile(scratch, ".sorrel-solve-", suffix).toAbsolutePath());
        return files.get(files.size() - 1);
    }

    private EpisodeResult launch(Job job, BooleanSupplier cancelled, List<Path> files)
            throws IOException, InterruptedException {
        Path answer = temporary(".json", files);
        Process process = new ProcessBuilder(command(job, files))
                .redirectOutput(answer.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
                if (cancelled.getAsBoolean()) {
                    return EpisodeResult.abandoned(job);
                }
            }
        } finally {
            process.destroyForcibly().waitFor();
        }
        String json = Files.readString(answer);
        Optional<Status> status = Arrays.stream(Status.values())
                .filter(each -> json.contains("\"status\":\"" + each.id() + "\""))
                .findFirst();
        if (cancelled.getAsBoolean() || status.equals(Optional.of(Status.INTERRUPTED))) {
            return EpisodeResult.abandoned(job);
        }
        if (status.isEmpty() || status.get() == Status.ERROR) {
            throw new IOException("its solve in a new process failed, with the exit code " + process.exitValue());
        }
        long nodes = (long) number(json, "nodes");
        return new EpisodeResult(
                job,
                status.get(),
                null,
                false,
                number(json, "objective"),
                number(json, "bound"),
                nodes,
                nodes / 2,
                (long) number(json, "lpIterations"),
                number(json, "seconds"),
                0,
                Trace.EMPTY);
    }

    private List<String> command(Job job, List<Path> files) throws IOException {
        List<String> command = new ArrayList<>(launcher);
        command.addAll(List.of("solve", "--json", "--quiet", "--seed", Long.toString(job.seed())));
        if (Double.isFinite(job.limits().seconds())) {
            command.addAll(List.of(
                    "--time-limit",
                    String.format(Locale.ROOT, "%.2f", job.limits().seconds())));
        }
        SolverSetup setup = job.setup();
        if (!setup.plugins().isEmpty()) {
            pluginJars.forEach(jar ->
                    command.addAll(List.of("--plugin", jar.toAbsolutePath().toString())));
        }
        if (setup.ownRule().isPresent() && job.brancher().defersToSolver()) {
            command.addAll(List.of("--branching", setup.ownRule().get().name()));
        }
        if (!setup.lp().equals(SolverSetup.DEFAULT.lp())) {
            command.addAll(List.of("--lp", setup.lp()));
        }
        if (setup.fixesOrder()) {
            command.addAll(List.of(
                    "--node-selection",
                    setup.ownSelector().map(NodeSelector::name).orElse(setup.nodeSelection())));
        }
        setup.without().forEach(part -> command.addAll(List.of("--without", part)));
        if (job.brancher() instanceof Brancher.Learned learned) {
            command.addAll(List.of(
                    "--policy",
                    Files.write(temporary(".safetensors", files), learned.policy())
                            .toString()));
        }
        if (job.instance() instanceof ModelFile file) {
            command.add(Path.of(file.name()).toAbsolutePath().toString());
        } else {
            Path written = temporary(".mps", files);
            ModelFiles.write(job.instance().load(), written);
            command.add(written.toString());
        }
        return command;
    }

    /** Infinite where the answer has null. A quote inside a text is escaped, so no text can pass for a field. */
    private static double number(String json, String field) {
        Matcher matcher =
                Pattern.compile("[{,]\"" + field + "\":(-?\\d[-+.\\deE]*)").matcher(json);
        return matcher.find() ? Double.parseDouble(matcher.group(1)) : Double.POSITIVE_INFINITY;
    }
}
