package dev.sorrel.cluster.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.spark.SparkConf;
import org.apache.spark.serializer.JavaSerializer;

/** What Sorrel adds to the Spark settings of the user and the cluster's administrator. */
final class SparkSettings {
    private static final String LOOPBACK = "127.0.0.1";
    private static final String EXTRA_OPTIONS = "spark.executor.extraJavaOptions";

    /** An executor's JVM takes options from all of these. */
    private static final List<String> OPTION_SOURCES = List.of(
            "spark.executor.defaultJavaOptions",
            EXTRA_OPTIONS,
            "spark.executorEnv.JAVA_TOOL_OPTIONS",
            "spark.executorEnv.JDK_JAVA_OPTIONS",
            "spark.executorEnv._JAVA_OPTIONS");

    private static final Pattern COLLECTOR = Pattern.compile("-XX:\\+Use\\w+GC\\b");

    /** Spark would otherwise keep a record of thousands of tasks, and free the rest only every half hour. */
    private static final Map<String, String> DEFAULTS = Map.of(
            "spark.app.name", "sorrel",
            "spark.ui.enabled", "false",
            "spark.ui.showConsoleProgress", "false",
            "spark.ui.retainedJobs", "100",
            "spark.ui.retainedStages", "100",
            "spark.cleaner.periodicGC.interval", "1min");

    private SparkSettings() {}

    /** The given settings with Sorrel's own, or a failure if Sorrel cannot run under them. */
    static SparkConf complete(SparkConf given, String master) throws IOException {
        requireClientMode(given);
        SparkConf settings = given.clone().setMaster(master);
        DEFAULTS.forEach(settings::setIfMissing);
        // Jobs and outcomes are records, which Kryo cannot rebuild.
        settings.set("spark.serializer", JavaSerializer.class.getName());
        settings.set(EXTRA_OPTIONS, executorOptions(given, master));
        if (master.startsWith("local")) {
            settings.setIfMissing("spark.driver.host", LOOPBACK);
        }
        return settings;
    }

    private static void requireClientMode(SparkConf given) throws IOException {
        // Kubernetes submits again inside the driver's pod, in client mode, and leaves only this mark.
        if (given.get("spark.submit.deployMode", "client").equals("cluster")
                || given.getBoolean("spark.kubernetes.submitInDriver", false)) {
            throw new IOException("Spark's cluster deploy mode is not supported: outputs are written on the driver's"
                    + " own disk, and would be lost with it. Submit with --deploy-mode client");
        }
    }

    private static String executorOptions(SparkConf given, String master) {
        String theirs = OPTION_SOURCES.stream().map(key -> given.get(key, "")).collect(Collectors.joining(" "));
        List<String> options = new ArrayList<>();
        if (given.contains(EXTRA_OPTIONS)) {
            options.add(given.get(EXTRA_OPTIONS));
        } else if (!COLLECTOR.matcher(theirs).find()) {
            // A JVM that is given two collectors does not start.
            options.add("-XX:+UseParallelGC");
        }
        if (master.equals("yarn") && !theirs.contains("-XX:OnOutOfMemoryError")) {
            // Unless it finds a command here, Spark on YARN gives one that kills the executor. This one does nothing.
            options.add("-XX:OnOutOfMemoryError=true");
        }
        // The plain kernels round differently, and a policy would now and then choose otherwise.
        options.add("--add-modules=jdk.incubator.vector");
        return String.join(" ", options);
    }
}
