package dev.sorrel.io;

import dev.sorrel.internal.AtomicFile;
import java.io.IOException;
import java.nio.file.Path;

/** Writes files as Sorrel writes its own: whole or not at all, and with failures in plain words. */
public final class WholeFiles {
    private WholeFiles() {}

    /**
     * Writes text as UTF-8; if that fails, an earlier file of this name is untouched. A symbolic link is followed, and
     * a device or a pipe is written in place.
     */
    public static void write(Path file, CharSequence text) throws IOException {
        AtomicFile.writeString(file, text);
    }

    /** Fails as {@link #write} would on a missing or protected folder, so that long work need not start in vain. */
    public static void checkWritable(Path file) throws IOException {
        AtomicFile.checkWritable(file);
    }

    /** Deletes a file if it exists, and waits a moment if another program holds it. */
    public static void delete(Path file) throws IOException {
        AtomicFile.delete(file);
    }

    /** The cause of a failure without the file's name; the JDK's own message is often just a path. */
    public static String reason(IOException failure) {
        return AtomicFile.reason(failure);
    }
}
