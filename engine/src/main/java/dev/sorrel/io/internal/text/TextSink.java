package dev.sorrel.io.internal.text;

import dev.sorrel.internal.AtomicFile;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;

/** Writes UTF-8 text whole or not at all, gzipped if the file's name ends in {@code .gz}. */
public final class TextSink {
    public interface Text {
        void writeTo(Writer out) throws IOException;
    }

    private TextSink() {}

    public static void write(Path file, Text text) throws IOException {
        boolean gzip = file.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
        AtomicFile.write(file, bytes -> {
            try (Writer out = new BufferedWriter(
                    new OutputStreamWriter(gzip ? new GZIPOutputStream(bytes) : bytes, StandardCharsets.UTF_8))) {
                text.writeTo(out);
            }
        });
    }
}
