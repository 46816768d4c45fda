package dev.sorrel.cluster.internal;

import dev.sorrel.nn.ModelSource;
import dev.sorrel.nn.internal.eval.Cluster;
import dev.sorrel.nn.internal.eval.EpisodeResult;
import dev.sorrel.nn.internal.eval.Job;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.SerializableConfiguration;

/** Episodes on Apache Spark. */
final class SparkCluster implements Cluster {
    /** Traces that wait for an earlier job may fill one part in so many of the driver's heap. */
    private static final int HEAP_PARTS = 8;

    private final JavaSparkContext spark;
    private final SparkExecutors executors;

    SparkCluster(JavaSparkContext spark) {
        this.spark = spark;
        executors = new SparkExecutors(spark);
    }

    @Override
    public int parallelism() {
        return executors.cores();
    }

    @Override
    public void run(Supplier<Optional<Job>> source, Consumer<EpisodeResult> sink, BooleanSupplier cancelled) {
        new Dispatcher(executors, cancelled, Runtime.getRuntime().maxMemory() / HEAP_PARTS).run(source, sink);
    }

    @Override
    public List<ModelSource> list(String url) throws IOException {
        return HadoopFile.list(url, spark.broadcast(new SerializableConfiguration(spark.hadoopConfiguration())));
    }

    @Override
    public void addJar(Path jar) throws IOException {
        if (Files.isDirectory(jar)) {
            throw new IOException("the plug-in " + jar + " is a folder, and only a jar can be sent to workers");
        }
        spark.addJar(jar.toAbsolutePath().toUri().toString());
    }

    SparkExecutors executors() {
        return executors;
    }

    @Override
    public void close() {
        spark.close();
    }
}
