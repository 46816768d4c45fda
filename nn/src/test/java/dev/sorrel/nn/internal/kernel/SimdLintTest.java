package dev.sorrel.nn.internal.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Does the work of -Werror for the package that cannot be compiled without the incubator warning. */
class SimdLintTest {
    @Test
    void theOnlyWarningIsThatOfTheIncubatorModule(@TempDir Path output) throws IOException {
        JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
        DiagnosticCollector<JavaFileObject> found = new DiagnosticCollector<>();
        List<String> options = List.of(
                "--release=17",
                "--add-modules=jdk.incubator.vector",
                "-Xlint:all",
                "-proc:none",
                "-classpath",
                "target/classes",
                "-d",
                output.toString());
        try (StandardJavaFileManager files = javac.getStandardFileManager(null, null, null);
                Stream<Path> sources = Files.list(Path.of("src/main/java/dev/sorrel/nn/internal/kernel/simd"))) {
            javac.getTask(null, files, found, options, null, files.getJavaFileObjectsFromPaths(sources.toList()))
                    .call();
        }
        List<String> warnings = found.getDiagnostics().stream()
                .filter(d -> !d.getCode().equals("compiler.warn.incubating.modules"))
                .map(Object::toString)
                .toList();
        assertEquals(List.of(), warnings);
        assertTrue(Files.exists(output.resolve("dev/sorrel/nn/internal/kernel/simd/VectorKernels.class")));
    }
}
