package dev.sorrel.cli.internal;

import dev.sorrel.io.WholeFiles;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;

/**
 * Exit codes and one-line errors. A command just throws: a {@link UsageException} exits with {@link #USAGE}, all else
 * with {@link #FAILED}. The system property {@code sorrel.debug} adds the stack trace.
 */
public final class Errors {
    public static final int OK = 0;
    public static final int FAILED = 1;
    public static final int USAGE = 2;

    private Errors() {}

    /** Prints a failure and returns its exit code. */
    public static int report(PrintWriter err, Throwable failure) {
        print(err, describe(failure));
        trace(err, failure);
        return failure instanceof UsageException ? USAGE : FAILED;
    }

    /** Prints the stack trace if the user asked for it. */
    public static void trace(PrintWriter err, Throwable failure) {
        if (Boolean.getBoolean("sorrel.debug")) {
            failure.printStackTrace(err);
        }
    }

    /** Prints an error as one line. */
    public static void print(PrintWriter err, String message) {
        err.println("sorrel: " + printable(message));
    }

    /** Prints a warning as one line. */
    public static void warn(PrintWriter err, String message) {
        print(err, "warning: " + message);
    }

    /** Text from a file or an argument, without the characters that would break the line or steer a terminal. */
    public static String printable(String text) {
        for (char c : text.toCharArray()) {
            if (c < ' ' || c > '~') {
                return text.replaceAll("\\R", " ").replaceAll("\\p{Cc}", "?");
            }
        }
        return text;
    }

    /** The cause of a failure in plain words. */
    public static String describe(Throwable failure) {
        if (failure instanceof OutOfMemoryError) {
            return "out of memory with a heap of " + (Runtime.getRuntime().maxMemory() >> 20)
                    + " MB; give Java more, as in JAVA_OPTS=-Xmx16g";
        }
        if (failure instanceof UncheckedIOException wrapper) {
            return describe(wrapper.getCause());
        }
        if (failure instanceof FileSystemException system) {
            return system.getFile() + ": " + WholeFiles.reason(system);
        }
        boolean foreseen = failure instanceof IOException
                || failure instanceof UsageException
                || failure instanceof IllegalArgumentException
                || failure instanceof IllegalStateException;
        return foreseen && failure.getMessage() != null
                ? failure.getMessage()
                : "unexpected " + failure + " (JAVA_OPTS=-Dsorrel.debug=true shows where)";
    }
}
