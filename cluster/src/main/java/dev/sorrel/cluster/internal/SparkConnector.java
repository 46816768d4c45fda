package dev.sorrel.cluster.internal;

import dev.sorrel.nn.internal.eval.Cluster;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** Starts a Spark application. Users' settings come from spark-submit, or from system properties named spark.*. */
public final class SparkConnector implements Cluster.Connector {
    /** For the service loader. */
    public SparkConnector() {}

    @Override
    public Cluster connect(String master) throws IOException {
        SparkConf settings = SparkSettings.complete(new SparkConf(), master);
        sendOwnJar(settings);
        try {
            return new SparkCluster(new JavaSparkContext(settings));
        } catch (Exception e) {
            // Scala throws checked exceptions without declaring them.
            throw new IOException("cannot start Spark on " + master + ": " + FailureMessages.firstLine(e), e);
        }
    }

    /** Sorrel's own jar goes to the executors, unless spark-submit has seen to that. */
    private static void sendOwnJar(SparkConf settings) throws IOException {
        try {
            Path own = Path.of(SparkConnector.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            if (Files.isRegularFile(own) && !settings.contains("spark.submit.deployMode")) {
                String others = settings.get("spark.jars", "");
                settings.set("spark.jars", own.toUri() + (others.isEmpty() ? "" : "," + others));
            }
        } catch (URISyntaxException e) {
            throw new IOException("cannot find Sorrel's own jar: " + e.getMessage(), e);
        }
    }
}
