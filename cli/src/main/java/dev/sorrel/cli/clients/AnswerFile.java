package dev.sorrel.cli.clients;

import dev.sorrel.cli.internal.Errors;
import dev.sorrel.cli.internal.Outputs;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * The file in which a tool looks for the answer. Some tools read it whatever the exit code, so after a failure there
 * must be neither an old one nor a part of one.
 */
record AnswerFile(Path path) {
    /** Fails before the solve if the file cannot be written, and removes an earlier answer unless it is the start. */
    void prepare(Path model, Request request, Optional<Path> start) throws IOException {
        Outputs.check(
                path, request.policy.isPresent() ? List.of(model, Path.of(request.policy.get())) : List.of(model));
        boolean isStart = start.isPresent()
                && Files.exists(path)
                && Files.exists(start.get())
                && Files.isSameFile(path, start.get());
        if (!isStart) {
            remove();
        }
    }

    void write(CharSequence text) throws IOException {
        try (OutputStream out = new FileOutputStream(path.toFile())) {
            out.write(text.toString().getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            remove();
            throw new IOException("cannot write " + path + ": " + Errors.describe(e), e);
        }
    }

    private void remove() throws IOException {
        if (Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS)) {
            Files.delete(path);
        }
    }

    /** All digits, and no exponent, which linopy cannot read in an objective. */
    static String plain(double value) {
        String text = exact(value);
        return text.indexOf('E') < 0 ? text : new BigDecimal(text).toPlainString();
    }

    /** Text that reads back as this very value. */
    static String exact(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : Double.toString(value);
    }
}
