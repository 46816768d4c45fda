package dev.sorrel.cluster.internal;

import dev.sorrel.nn.internal.eval.Cluster;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.serializer.JavaSerializer;

/** Starts a Spark application. Users' settings come from spark-submit, or from system properties named spark.*. */
public final class SparkConnector implements Cluster.Connector {
    private static final String LOOPBACK = "127.0.0.1";

    /** Spark would otherwise keep a record of thousands of tasks, and free the rest only every half hour. */
    private static final Map<String, String> DEFAULTS = Map.of(
            "spark.app.name", "sorrel",
            "spark.ui.enabled", "false",
            "spark.ui.showConsoleProgress", "false",
            "spark.ui.retainedJobs", "100",
            "spark.ui.retainedStages", "100",
            "spark.cleaner.periodicGC.interval", "1min",
            "spark.executor.extraJavaOptions", "-XX:+UseParallelGC");

    /** For the service loader. */
    public SparkConnector() {}

    @Override
    public Cluster connect(String master) throws IOException {
        SparkConf settings = new SparkConf().setMaster(master);
        DEFAULTS.forEach(settings::setIfMissing);
        // Jobs and outcomes are records, which Kryo cannot rebuild.
        settings.set("spark.serializer", JavaSerializer.class.getName());
        // The plain kernels round differently, and a policy would now and then choose otherwise.
        String options = settings.get("spark.executor.extraJavaOptions");
        settings.set("spark.executor.extraJavaOptions", options + " --add-modules=jdk.incubator.vector");
        if (master.startsWith("local")) {
            settings.setIfMissing("spark.driver.host", LOOPBACK);
        }
        sendOwnJar(settings);
        try {
            return new SparkCluster(new JavaSparkContext(settings));
        } catch (Exception e) {
            // Scala throws checked exceptions without declaring them.
            throw new IOException("cannot start Spark on " + master + ": " + Causes.firstLine(e), e);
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
