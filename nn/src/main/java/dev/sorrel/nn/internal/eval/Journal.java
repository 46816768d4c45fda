package dev.sorrel.nn.internal.eval;

import dev.sorrel.Status;
import dev.sorrel.nn.internal.data.Trace;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/**
 * Finished solves, a line for each, so that an interrupted evaluation need not repeat them. A line is found by a digest
 * of all that defines its job, so a changed model, policy or option never meets an old result.
 */
public final class Journal {
    /** Remembers nothing. */
    public static final Journal NONE = new Journal(Optional.empty());

    private final Optional<ChecksummedLog> log;
    private final Map<String, String[]> rows = new HashMap<>();

    private Journal(Optional<ChecksummedLog> log) {
        this.log = log;
        log.ifPresent(open -> open.rows().forEach(cells -> rows.put(cells[0], cells)));
    }

    /** Starts or continues a journal. Any other file is left alone. */
    public static Journal open(Path file) throws IOException {
        return new Journal(Optional.of(ChecksummedLog.open(file, "journal")));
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
    Optional<EpisodeResult> find(Job job) {
        try {
            return Optional.ofNullable(rows.isEmpty() ? null : rows.get(key(job)))
                    .map(cells -> new EpisodeResult(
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

    void add(EpisodeResult run) {
        if (log.isEmpty() || run.cancelled() || run.isFailed()) {
            return;
        }
        try {
            log.get()
                    .add(List.of(
                            key(run.job()),
                            run.status().name(),
                            run.objective(),
                            run.bound(),
                            run.nodes(),
                            run.decisions(),
                            run.lpIterations(),
                            run.seconds(),
                            run.gapClosed()));
        } catch (IOException e) {
            throw log.get().failure(e);
        }
    }
}
