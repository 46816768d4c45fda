package dev.sorrel.cluster.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import org.apache.spark.SparkConf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** These only compute settings; no Spark is started. */
class SparkSettingsTest {
    private static SparkConf complete(String master, String key, String value) throws IOException {
        return SparkSettings.complete(new SparkConf(false).set("spark." + key, value), master);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', emptyValue = "", textBlock = """
            local | submit.deployMode | client | -XX:+UseParallelGC
            local | executor.defaultJavaOptions | -Xss4m -XX:+UseGCOverheadLimit | -XX:+UseParallelGC
            local | executor.defaultJavaOptions | -Xss4m -XX:+UseG1GC | ''
            local | executorEnv.JAVA_TOOL_OPTIONS | -XX:+UseZGC | ''
            local | executorEnv._JAVA_OPTIONS | -XX:+UseSerialGC | ''
            local | executor.extraJavaOptions | -Xss4m | -Xss4m
            yarn | submit.deployMode | client | -XX:+UseParallelGC -XX:OnOutOfMemoryError=true
            yarn | executor.extraJavaOptions | -XX:+UseG1GC | -XX:+UseG1GC -XX:OnOutOfMemoryError=true
            yarn | executor.defaultJavaOptions | -XX:OnOutOfMemoryError=report | -XX:+UseParallelGC
            """)
    void ourExecutorOptionsYieldToThoseGiven(String master, String key, String value, String expected)
            throws IOException {
        assertEquals(
                (expected + " --add-modules=jdk.incubator.vector").strip(),
                complete(master, key, value).get("spark.executor.extraJavaOptions"));
    }

    @ParameterizedTest
    @CsvSource({"submit.deployMode,cluster", "kubernetes.submitInDriver,true"})
    void clusterDeployModeIsRefused(String key, String value) {
        String message = assertThrows(IOException.class, () -> complete("local", key, value))
                .getMessage();
        assertTrue(message.contains("--deploy-mode client"), message);
    }
}
