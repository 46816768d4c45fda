package dev.sorrel.nn.internal.data;

import dev.sorrel.internal.AtomicFile;
import dev.sorrel.nn.internal.gnn.input.InputGraph;
import dev.sorrel.nn.internal.graph.GraphOptions;
import dev.sorrel.nn.internal.graph.StaticGraph;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Recorded episodes, open for reading by any number of threads. The trees are held in memory, and states are read from
 * disk when asked for.
 */
public final class Dataset implements Closeable {
    /** Training draws uniformly, so keeping the first graphs that fit does as well as any rule of eviction. */
    private static final long CACHE_BYTES = Runtime.getRuntime().maxMemory() / 4;

    /** With what training adds to it, a decision takes about 250 bytes; these too get a quarter of the heap. */
    private static final long MOST_DECISIONS = CACHE_BYTES / 250;

    private final Path path;
    private final RecordFile file;
    private final DatasetIndex contents;
    private final GraphOptions options;
    private final Map<Integer, StaticGraph> cache = new ConcurrentHashMap<>();
    private final AtomicLong cached = new AtomicLong();
    private final ThreadLocal<StateCodec> codecs = ThreadLocal.withInitial(StateCodec::new);

    private Dataset(Path path, RecordFile file, long mostDecisions) throws IOException {
        this.path = path;
        this.file = file;
        contents = new DatasetIndex(file, mostDecisions);
        options = GraphOptions.from(contents.metadata);
    }

    /** Opens a dataset and verifies all its checksums. */
    public static Dataset open(Path path) throws IOException {
        return open(path, MOST_DECISIONS);
    }

    /** The same, holding evenly spaced episodes if all together have more decisions than this. */
    public static Dataset open(Path path, long mostDecisions) throws IOException {
        RecordFile file = null;
        try {
            file = new RecordFile(FileChannel.open(path));
            return new Dataset(path, file, mostDecisions);
        } catch (IOException e) {
            if (file != null) {
                file.close();
            }
            throw failure(path, e);
        }
    }

    private static IOException failure(Path path, IOException cause) {
        return new IOException("cannot read the dataset " + path + ": " + AtomicFile.reason(cause), cause);
    }

    /** The settings under which the episodes were collected. */
    public Map<String, String> metadata() {
        return Collections.unmodifiableMap(contents.metadata);
    }

    /** 1, unless the trees are too many to hold and {@link #episodes} has only one in so many. */
    public int stride() {
        return contents.stride;
    }

    /** A short text that changes with the episodes. */
    public String identity() {
        return contents.identity();
    }

    public List<Episode> episodes() {
        return Collections.unmodifiableList(contents.episodes);
    }

    /** A decision's state, in buffers that the calling thread's next call overwrites. */
    public InputGraph graph(Episode episode, int decision) {
        try {
            InputGraph graph = codecs.get().decode(staticGraph(episode.graph()), state(episode, decision));
            int candidates = episode.decisions().get(decision).candidates();
            Decoder.require(graph.candidateCount() == candidates, "a state and its decision disagree");
            return graph;
        } catch (IOException e) {
            throw new UncheckedIOException(failure(path, e));
        }
    }

    /** Strong branching's gains at a probed decision, down then up for each candidate. */
    public float[] gains(Episode episode, int decision) {
        try {
            float[] gains = StateCodec.gains(state(episode, decision));
            int candidates = episode.decisions().get(decision).candidates();
            Decoder.require(gains.length == 2L * candidates, "a state and its decision disagree");
            return gains;
        } catch (IOException e) {
            throw new UncheckedIOException(failure(path, e));
        }
    }

    private byte[] state(Episode episode, int decision) throws IOException {
        long[] offsets = episode.offsets();
        return file.read(offsets[decision], (int) (offsets[decision + 1] - offsets[decision]));
    }

    private StaticGraph staticGraph(int number) throws IOException {
        StaticGraph graph = cache.get(number);
        if (graph == null) {
            byte[] bytes = file.read(contents.graphOffsets.getLong(number), contents.graphLengths.getInt(number));
            graph = GraphCodec.decode(bytes, options);
            if (cached.get() + graph.bytes() <= CACHE_BYTES && cache.putIfAbsent(number, graph) == null) {
                cached.addAndGet(graph.bytes());
            }
        }
        return graph;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
