package dev.sorrel.cluster.internal;

import dev.sorrel.io.ModelFiles;
import dev.sorrel.model.Model;
import dev.sorrel.nn.ModelSource;
import dev.sorrel.nn.internal.eval.ModelFile;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;

/**
 * A model in a Hadoop file system, which each worker reads for itself.
 *
 * @param stamp its length and the time of its last change, when its folder was listed
 */
record HadoopFile(Path path, String stamp, Broadcast<SerializableConfiguration> settings) implements ModelSource {
    static List<ModelSource> list(String url, Broadcast<SerializableConfiguration> settings) throws IOException {
        try {
            Path folder = new Path(url);
            FileSystem system = folder.getFileSystem(settings.value().value());
            if (!system.getFileStatus(folder).isDirectory()) {
                throw new IOException("it is a file, not a folder");
            }
            return Arrays.stream(system.listStatus(folder))
                    .filter(entry -> !entry.isDirectory()
                            && ModelFiles.isModelName(entry.getPath().getName()))
                    .sorted(Comparator.comparing(entry -> entry.getPath().getName()))
                    .<ModelSource>map(entry -> new HadoopFile(
                            entry.getPath(), entry.getLen() + " " + entry.getModificationTime(), settings))
                    .toList();
        } catch (FileNotFoundException e) {
            throw new IOException("cannot list " + url + ": no such folder", e);
        } catch (IOException | RuntimeException e) {
            throw new IOException("cannot list " + url + ": " + FailureMessages.firstLine(e), e);
        }
    }

    @Override
    public String name() {
        return path.toString();
    }

    @Override
    public String identity() throws IOException {
        try (InputStream in = open()) {
            return ModelFile.identity(path.getName(), in);
        }
    }

    @Override
    public Model load() throws IOException {
        try (InputStream in = open()) {
            return ModelCopies.read(name(), in);
        }
    }

    private InputStream open() throws IOException {
        try {
            return path.getFileSystem(settings.value().value()).open(path);
        } catch (IOException e) {
            throw new IOException("cannot read " + name() + ": " + FailureMessages.firstLine(e), e);
        }
    }
}
