package dev.sorrel.internal;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.LongConsumer;

/**
 * Writes a file whole or not at all: the content goes to a hidden file beside the target, which is then renamed over
 * it. A symbolic link is followed and stays a link. Devices and pipes cannot be replaced, so they are written in place.
 */
public final class AtomicFile {
    private static final int MAX_LINKS = 40;
    /** The pauses double from 1 ms up to this, so all of them take two seconds. */
    private static final long LONGEST_PAUSE_MILLIS = 1024;

    /** Produces a file's bytes. It may close the stream, and need not. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** A rename or a deletion, which Windows refuses while another program has the file open. */
    @FunctionalInterface
    interface Change {
        void make() throws IOException;
    }

    private AtomicFile() {}

    /** Writes text as UTF-8. */
    public static void writeString(Path target, CharSequence text) throws IOException {
        write(target, out -> out.write(text.toString().getBytes(StandardCharsets.UTF_8)));
    }

    /** Writes the content; if that fails, an earlier file of this name is untouched. */
    public static void write(Path target, Content content) throws IOException {
        try {
            Path file = destination(target);
            if (isDescriptor(file) || Files.exists(file) && !Files.isRegularFile(file)) {
                writeInPlace(file, content);
            } else {
                replace(file, content);
            }
        } catch (IOException e) {
            throw failure(target, e);
        }
    }

    /** Fails as {@link #write} would on a missing or protected folder, so that long work need not start in vain. */
    public static void checkWritable(Path target) throws IOException {
        try {
            destination(target);
        } catch (IOException e) {
            throw failure(target, e);
        }
    }

    /** Deletes a file if it exists, with the same patience as {@link #write}. */
    public static void delete(Path file) throws IOException {
        try {
            retry(() -> Files.deleteIfExists(file), AtomicFile::pause);
        } catch (IOException e) {
            throw new IOException("cannot delete " + file + ": " + reason(e), e);
        }
    }

    /** The cause of a failure in plain words; the JDK's own message is often just a path. */
    public static String reason(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "no such file";
        }
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (failure instanceof FileSystemException system && system.getReason() != null) {
            return system.getReason();
        }
        return failure.getMessage() != null
                ? failure.getMessage()
                : failure.getClass().getSimpleName();
    }

    private static IOException failure(Path target, IOException cause) {
        return new IOException("cannot write " + target + ": " + reason(cause), cause);
    }

    private static Path destination(Path target) throws IOException {
        Path file = target.toAbsolutePath();
        for (int links = 0; !isDescriptor(file) && Files.isSymbolicLink(file); links++) {
            if (links == MAX_LINKS) {
                throw new IOException("its symbolic links form a loop");
            }
            file = file.resolveSibling(Files.readSymbolicLink(file));
        }
        if (Files.isDirectory(file)) {
            throw new IOException("it is a folder");
        }
        if (!Files.isDirectory(file.getParent())) {
            throw new IOException("the folder " + file.getParent() + " does not exist");
        }
        if (!isDescriptor(file) && !Files.isWritable(Files.exists(file) ? file : file.getParent())) {
            throw new AccessDeniedException(file.toString());
        }
        return file;
    }

    /** An open descriptor may lead to a regular file, but replacing that would cut off whoever holds it open. */
    private static boolean isDescriptor(Path file) {
        String name = file.toString();
        return (name.startsWith("/dev/") || name.startsWith("/proc/"))
                && name.matches("/dev/(stdout|stderr|fd/\\d+)|/proc/[^/]+/fd/\\d+");
    }

    private static void writeInPlace(Path file, Content content) throws IOException {
        // Opening a redirected standard stream anew would give it a second position, and the two would overwrite.
        switch (file.toString()) {
            case "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1" ->
                fill(new FileOutputStream(FileDescriptor.out), content);
            case "/dev/stderr", "/dev/fd/2", "/proc/self/fd/2" ->
                fill(new FileOutputStream(FileDescriptor.err), content);
            default -> {
                try (OutputStream out = Files.newOutputStream(file, StandardOpenOption.APPEND)) {
                    fill(out, content);
                }
            }
        }
    }

    private static void replace(Path file, Content content) throws IOException {
        // The draft is made only if its name is free, so that need not come from the slow secure generator.
        UUID name = new UUID(ThreadLocalRandom.current().nextLong(), System.nanoTime());
        Path draft = Files.createFile(file.resolveSibling(".sorrel-" + name + ".tmp"));
        try {
            // Unlike a channel, this stream survives an interrupt, so a cancelled run can still save its result.
            try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
                PosixFileAttributeView old = Files.getFileAttributeView(file, PosixFileAttributeView.class);
                if (old != null && Files.exists(file)) {
                    Files.setPosixFilePermissions(draft, old.readAttributes().permissions());
                }
                fill(out, content);
                out.getFD().sync();
            }
            retry(() -> Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE), AtomicFile::pause);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Virus scanners and indexers hold a file for moments. Windows shares do so on any system, so all retry. */
    static void retry(Change change, LongConsumer pause) throws IOException {
        for (long millis = 1; ; millis *= 2) {
            try {
                change.make();
                return;
            } catch (FileSystemException e) {
                // The JDK has no class for a sharing violation, and the other subclasses have lasting causes.
                if (!(e instanceof AccessDeniedException) && e.getClass() != FileSystemException.class) {
                    throw e;
                }
                if (millis > LONGEST_PAUSE_MILLIS) {
                    throw new IOException(reason(e) + "; if another program has it open, close it there", e);
                }
                pause.accept(millis);
            }
        }
    }

    /** Waits on an interrupted thread too, which may be saving its result. */
    private static void pause(long millis) {
        boolean interrupted = Thread.interrupted();
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            interrupted = true;
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private static void fill(OutputStream out, Content content) throws IOException {
        OutputStream buffered = new BufferedOutputStream(out, 1 << 16) {
            @Override
            public void close() throws IOException {
                flush();
            }
        };
        content.writeTo(buffered);
        buffered.flush();
    }
}
