package dev.sorrel.io;

import dev.sorrel.io.internal.text.InputLimits;
import dev.sorrel.io.internal.text.ParseException;
import dev.sorrel.io.internal.text.TextSource;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;

/** Runs a reader on a file, and reports its faults as this package's exceptions. */
final class InputFiles {
    private InputFiles() {}

    static <T> T read(Path file, Consumer<String> warnings, TextSource.Parser<T> parser) throws IOException {
        try {
            return TextSource.read(file, InputLimits.DEFAULT, warnings, parser);
        } catch (ParseException fault) {
            Optional<String> feature = fault.unsupportedFeature();
            throw feature.isPresent()
                    ? new UnsupportedModelException(fault, feature.get())
                    : new ModelFormatException(fault);
        }
    }
}
