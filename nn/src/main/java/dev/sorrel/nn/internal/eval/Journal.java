package dev.sorrel.nn.internal.eval;

import dev.sorrel.Status;
import dev.sorrel.internal.AtomicFile;
import dev.sorrel.nn.internal.data.Trace;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * Finished solves, a line for each, so that an interrupted evaluation need not repeat them. A line is found by a digest
 * of all that defines its job, so a changed model, policy or option never meets an old result.
 */
public final class Journal {
    /** Remembers nothing. */
    public static final Journal NONE = new Journal(null);

    private static final String NAME = "sorrel-journal ";
    private static final String HEADER = NAME + "1";

    private final Path file;
    private final Map<String, String[]> rows = new HashMap<>();

    private Journal(Path file) {
        this.file = file;
    }

    /** Starts or continues a journal. Any other file is left alone. */
    public static Journal open(Path file) throws IOException {
        if (!Files.exists(file)) {
            AtomicFile.writeString(file, HEADER);
        }
        Journal journal = new Journal(file);
        List<String> lines = Files.readAllLines(file, StandardCharsets.ISO_8859_1);
        if (lines.isEmpty() || !lines.get(0).equals(HEADER)) {
            boolean newer = !lines.isEmpty() && lines.get(0).startsWith(NAME);
            throw new IOException("cannot resume from " + file + ": "
                    + (newer ? "it has another version; use a newer Sorrel" : "it is not a Sorrel journal"));
        }
        for (String line : lines) {
            // A line that a kill tore fails its checksum, and its solve is run again.
            if (line.equals(sealed(line.substring(0, Math.max(0, line.lastIndexOf(' ')))))) {
                String[] cells = line.split(" ");
                journal.rows.put(cells[0], cells);
            }
        }
        return journal;
    }

    private static String sealed(String row) {
        CRC32 crc = new CRC32();
        crc.update(row.getBytes(StandardCharsets.ISO_8859_1));
        return row + " " + Long.toHexString(crc.getValue());
    }

    private static String key(Job job) throws IOException {
        String rule = job.brancher() instanceof Brancher.Learned learned
                ? UUID.nameUUIDFromBytes(learned.policy()).toString()
                : job.brancher().name();
        String all = List.of(job.instance().identity(), job.seed(), rule, job.setup(), job.limits())
                .toString();
        return UUID.nameUUIDFromBytes(all.getBytes(StandardCharsets.UTF_8)).toString();
    }

    public int size() {
        return rows.size();
    }

    /** The outcome of this job in an earlier run. */
    Optional<Outcome> find(Job job) {
        try {
            return Optional.ofNullable(rows.isEmpty() ? null : rows.get(key(job)))
                    .map(cells -> new Outcome(
                            job,
                            Status.valueOf(cells[1]),
                            null,
                            false,
                            Double.parseDouble(cells[2]),
                            Double.parseDouble(cells[3]),
                            Long.parseLong(cells[4]),
                            Long.parseLong(cells[5]),
                            Long.parseLong(cells[6]),
                            Double.parseDouble(cells[7]),
                            Double.parseDouble(cells[8]),
                            Trace.EMPTY));
        } catch (IOException unreadableModel) {
            // Running the job reports it.
            return Optional.empty();
        }
    }

    void add(Outcome run) {
        if (file == null || run.cancelled() || run.isFailed()) {
            return;
        }
        try {
            String row = Stream.of(
                            key(run.job()),
                            run.status().name(),
                            run.objective(),
                            run.bound(),
                            run.nodes(),
                            run.decisions(),
                            run.lpIterations(),
                            run.seconds(),
                            run.gapClosed())
                    .map(String::valueOf)
                    .collect(Collectors.joining(" "));
            Files.writeString(file, "\n" + sealed(row), StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw new UncheckedIOException(new IOException("cannot add to " + file + ": " + AtomicFile.reason(e), e));
        }
    }
}
