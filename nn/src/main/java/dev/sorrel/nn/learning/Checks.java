package dev.sorrel.nn.learning;

import dev.sorrel.internal.AtomicFile;
import dev.sorrel.nn.ModelSource;
import dev.sorrel.nn.internal.eval.ModelFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** Checks of what a caller passes in. */
final class Checks {
    private Checks() {}

    static void require(boolean condition, String message) {
        if (!condition) {
            throw new IllegalArgumentException(message);
        }
    }

    /** The list is not copied, as it may be long and made on demand. */
    static List<ModelSource> models(List<ModelSource> models, String purpose) {
        require(!models.isEmpty(), "there are no models " + purpose);
        return models;
    }

    static int seeds(int count) {
        require(count >= 1, "the number of seeds must be at least 1");
        return count;
    }

    static double seconds(Duration duration) {
        require(!duration.isNegative(), "a time must not be negative");
        return (duration.getSeconds() * 1e9 + duration.getNano()) / 1e9;
    }

    /** Fails before any work if the output cannot be written, or is one of these files or models. */
    static void output(Path out, List<Path> inputs, List<List<ModelSource>> models) throws IOException {
        if (Files.isRegularFile(out)) {
            Stream<Path> modelFiles = models.stream()
                    .filter(list -> !list.isEmpty() && list.get(0) instanceof ModelFile)
                    .flatMap(List::stream)
                    .filter(ModelFile.class::isInstance)
                    .map(model -> Path.of(model.name()));
            for (Path input : Stream.concat(inputs.stream(), modelFiles).toList()) {
                require(
                        !Files.exists(input) || !Files.isSameFile(input, out),
                        "writing " + out + " would overwrite the input " + input);
            }
        }
        AtomicFile.checkWritable(out);
    }
}
