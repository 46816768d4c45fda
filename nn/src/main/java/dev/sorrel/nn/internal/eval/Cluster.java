package dev.sorrel.nn.internal.eval;

import dev.sorrel.nn.ModelSource;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Runs episodes on other machines. An optional module provides it, so that no other depends on its libraries. */
public interface Cluster extends EpisodeRunner {
    /** Found by {@link java.util.ServiceLoader}. */
    interface Connector {
        Cluster connect(String master) throws IOException;
    }

    /** The model files of a folder that the workers read for themselves, sorted by name. */
    List<ModelSource> list(String url) throws IOException;

    /** Puts a plug-in on the workers' class path. */
    void addJar(Path jar) throws IOException;
}
