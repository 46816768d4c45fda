package dev.sorrel.nn.internal.data;

import dev.sorrel.internal.AtomicFile;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Appends episodes to a dataset. Each is safe on disk once it has been appended, however the process ends. */
public final class DatasetWriter implements Closeable {
    private record Key(String instance, long seed) {}

    private final Path path;
    private final RecordFile file;
    private final Map<String, Integer> graphNumbers;
    private final Set<Key> episodes = new HashSet<>();
    private long transitions;
    private long probed;

    private DatasetWriter(Path path, RecordFile file, Map<String, String> settings) throws IOException {
        this.path = path;
        this.file = file;
        DatasetIndex contents = new DatasetIndex(file);
        Set<String> keys = new TreeSet<>(settings.keySet());
        keys.addAll(contents.metadata.keySet());
        for (String key : keys) {
            String stored = contents.metadata.getOrDefault(key, "default");
            String wanted = settings.getOrDefault(key, "default");
            if (!wanted.equals(stored)) {
                throw new IOException("it was collected with " + key + " '" + stored + "', not '" + wanted
                        + "'; repeat its settings or name another file");
            }
        }
        graphNumbers = contents.graphNumbers;
        contents.episodes.forEach(episode -> count(episode.instance(), episode.seed(), episode.decisions()));
    }

    /** Starts a dataset, or continues one that was collected with the same settings. Any other file is left alone. */
    public static DatasetWriter open(Path path, Map<String, String> settings) throws IOException {
        if (!Files.exists(path) || Files.isRegularFile(path) && Files.size(path) == 0) {
            AtomicFile.write(
                    path, out -> out.write(RecordFile.initial(RecordFile.METADATA, DatasetIndex.encode(settings))));
        }
        FileChannel channel = null;
        try {
            if (!Files.isRegularFile(path)) {
                throw new IOException("it is not a regular file");
            }
            channel = FileChannel.open(path, StandardOpenOption.READ, StandardOpenOption.WRITE);
            if (!lock(channel)) {
                throw new IOException("another run is writing to it");
            }
            return new DatasetWriter(path, new RecordFile(channel), settings);
        } catch (IOException e) {
            if (channel != null) {
                channel.close();
            }
            throw failure(path, e);
        }
    }

    private static boolean lock(FileChannel channel) throws IOException {
        try {
            // A byte far past the end, so that readers are not shut out where locks are mandatory.
            return channel.tryLock(Long.MAX_VALUE - 1, 1, false) != null;
        } catch (OverlappingFileLockException heldByThisProcess) {
            return false;
        }
    }

    private static IOException failure(Path path, IOException cause) {
        return new IOException("cannot add to the dataset " + path + ": " + AtomicFile.reason(cause), cause);
    }

    public boolean contains(String instance, long seed) {
        return episodes.contains(new Key(instance, seed));
    }

    /** Adds an episode. One without decisions is recorded too, so that a rerun need not repeat it. */
    public void append(String instance, long seed, Trace trace) throws IOException {
        try {
            int graph = -1;
            if (!trace.decisions().isEmpty()) {
                String digest = DatasetIndex.digest(trace.graph());
                if (!graphNumbers.containsKey(digest)) {
                    file.append(RecordFile.GRAPH, trace.graph());
                    graphNumbers.put(digest, graphNumbers.size());
                }
                graph = graphNumbers.get(digest);
            }
            file.append(RecordFile.EPISODE, Episode.encode(instance, seed, graph, trace));
            file.commit();
        } catch (IOException e) {
            throw failure(path, e);
        }
        count(instance, seed, trace.decisions());
    }

    private void count(String instance, long seed, List<Decision> decisions) {
        episodes.add(new Key(instance, seed));
        transitions += decisions.size();
        probed += decisions.stream().filter(Decision::probed).count();
    }

    public int episodes() {
        return episodes.size();
    }

    public long transitions() {
        return transitions;
    }

    /** How many transitions carry strong branching's gains. */
    public long probed() {
        return probed;
    }

    public long bytes() {
        return file.size();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
