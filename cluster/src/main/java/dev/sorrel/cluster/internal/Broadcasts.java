package dev.sorrel.cluster.internal;

import dev.sorrel.internal.AtomicFile;
import dev.sorrel.model.Model;
import dev.sorrel.nn.ModelSource;
import dev.sorrel.nn.internal.eval.Brancher;
import dev.sorrel.nn.internal.eval.Job;
import dev.sorrel.nn.internal.eval.ModelFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/** Broadcasts the driver's model files and policies, each once for as long as some job under way needs it. */
final class Broadcasts {
    private static final int MOST_FILE_MEGABYTES = 512;

    private static final class Counted {
        final Broadcast<byte[]> bytes;
        int users;
        boolean inCancelledTask;

        Counted(Broadcast<byte[]> bytes) {
            this.bytes = bytes;
        }
    }

    private record SentFile(String name, Broadcast<byte[]> contents) implements ModelSource {
        @Override
        public Model load() throws IOException {
            return ModelCopies.read(name, new ByteArrayInputStream(contents.value()));
        }
    }

    /** Fails on the executor, so that it is reported in its turn like any other bad model. */
    private record UnsentFile(String name, String cause) implements ModelSource {
        @Override
        public Model load() throws IOException {
            throw new IOException("cannot read " + name + ": " + cause);
        }
    }

    private final JavaSparkContext spark;
    /** By file, or by the identity of a policy's bytes. */
    private final Map<Object, Counted> sent = new HashMap<>();

    Broadcasts(JavaSparkContext spark) {
        this.spark = spark;
    }

    /** Packs a job, and adds to {@code held} what must be {@link #release released} once it has run. */
    PackedJob pack(Job job, List<Object> held) {
        ModelSource instance = job.instance() instanceof ModelFile file ? pack(file, held) : job.instance();
        return job.brancher() instanceof Brancher.WithPolicy rule
                ? new PackedJob(job.with(instance, rule.with(null)), hold(rule.policy(), rule.policy(), held))
                : new PackedJob(job.with(instance, job.brancher()), null);
    }

    private ModelSource pack(ModelFile file, List<Object> held) {
        try {
            return new SentFile(file.name(), hold(file, sent.containsKey(file) ? null : contents(file), held));
        } catch (IOException e) {
            return new UnsentFile(file.name(), AtomicFile.reason(e));
        }
    }

    private static byte[] contents(ModelFile file) throws IOException {
        Path path = Path.of(file.name());
        if (!Files.readAttributes(path, BasicFileAttributes.class).isRegularFile()) {
            throw new IOException("only a regular file can be sent to workers");
        }
        if (Files.size(path) > (long) MOST_FILE_MEGABYTES << 20) {
            throw new IOException("it is too large to send to workers, at over " + MOST_FILE_MEGABYTES
                    + " MB; name its folder by a Hadoop URL");
        }
        return Files.readAllBytes(path);
    }

    private Broadcast<byte[]> hold(Object key, byte[] contents, List<Object> held) {
        Counted counted = sent.computeIfAbsent(key, absent -> new Counted(spark.broadcast(contents)));
        counted.users++;
        held.add(key);
        return counted.bytes;
    }

    /** Ends the use of these broadcasts by a task that has ended. */
    void release(List<Object> held) {
        for (Object key : held) {
            if (--sent.get(key).users == 0) {
                free(sent.remove(key));
            }
        }
    }

    /** The same for a task that was cancelled. Cancelling takes effect later, so Spark may yet serialise the task. */
    void releaseCancelled(List<Object> held) {
        held.forEach(key -> sent.get(key).inCancelledTask = true);
        release(held);
    }

    private void free(Counted counted) {
        if (spark.sc().isStopped()) {
            return;
        }
        if (counted.inCancelledTask) {
            // This frees the executors' copies. Spark's cleaner frees the driver's once no task refers to it.
            counted.bytes.unpersist(false);
        } else {
            counted.bytes.destroy();
        }
    }

    int size() {
        return sent.size();
    }
}
