package dev.sorrel.nn.internal.eval;

import dev.sorrel.internal.AtomicFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.zip.CRC32;

/** A text file that grows by lines, each with a checksum, so that a line cut short by a kill is skipped. */
public final class ChecksummedLog {
    private final Path file;
    private final List<String[]> rows = new ArrayList<>();

    private ChecksummedLog(Path file) {
        this.file = file;
    }

    /** Starts or continues a log of this kind, in version 1. Any other file is left alone. */
    public static ChecksummedLog open(Path file, String kind) throws IOException {
        String name = "sorrel-" + kind + " ";
        if (!Files.exists(file)) {
            AtomicFile.writeString(file, name + "1");
        }
        List<String> lines = Files.readAllLines(file, StandardCharsets.ISO_8859_1);
        if (lines.isEmpty() || !lines.get(0).equals(name + "1")) {
            boolean newer = !lines.isEmpty() && lines.get(0).startsWith(name);
            throw new IOException("cannot resume from " + file + ": "
                    + (newer ? "it has another version; use a newer Sorrel" : "it is not a Sorrel " + kind));
        }
        ChecksummedLog log = new ChecksummedLog(file);
        for (String line : lines) {
            if (line.equals(checksummed(line.substring(0, Math.max(0, line.lastIndexOf(' ')))))) {
                log.rows.add(line.split(" "));
            }
        }
        return log;
    }

    private static String checksummed(String row) {
        CRC32 crc = new CRC32();
        crc.update(row.getBytes(StandardCharsets.ISO_8859_1));
        return row + " " + Long.toHexString(crc.getValue());
    }

    /** The cells of the whole lines that it had when it was opened. */
    public List<String[]> rows() {
        return rows;
    }

    /** No cell may be empty or hold a blank. */
    public void add(List<?> cells) {
        String row = cells.stream().map(String::valueOf).collect(Collectors.joining(" "));
        try {
            Files.writeString(file, "\n" + checksummed(row), StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    UncheckedIOException failure(IOException cause) {
        return new UncheckedIOException(
                new IOException("cannot add to " + file + ": " + AtomicFile.reason(cause), cause));
    }
}
