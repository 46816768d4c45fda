package dev.sorrel.io.internal.text;

import java.io.EOFException;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** A file's bytes, unpacked if they are gzip, and cut off at the limits on size and expansion. */
final class ByteSource extends InputStream {
    private static final int SIGNATURE_LENGTH = 8;
    private static final String GZIP = "\u001f\u008b";
    /** Some downloads compress an already compressed file once more. */
    private static final int GZIP_LAYERS = 2;

    private static final int EMPTY_MEMBERS = 500;

    private static final Map<String, String> OTHER_ARCHIVES = Map.of(
            "PK\3\4", "zip", "BZh", "bzip2", "\u00fd7zXZ", "xz", "(\u00b5/\u00fd", "zstd", "7z\u00bc\u00af", "7z");

    private final Path file;
    private final InputLimits limits;
    private final Counter stored;
    private PushbackInputStream content;
    private long delivered;
    /** Gzip takes a failure between two members for the end of the data, so a passed limit is kept here. */
    private ParseException refusal;

    ByteSource(Path file, InputLimits limits) throws IOException {
        this.file = file;
        this.limits = limits;
        if (Files.isDirectory(file)) {
            throw new IOException("it is a folder, not a file");
        }
        if (Files.size(file) > limits.bytes()) {
            throw tooLarge();
        }
        stored = new Counter(open(file));
        content = new PushbackInputStream(stored, SIGNATURE_LENGTH);
    }

    /** A channel takes a new JVM some milliseconds to load. It is used only to name the cause of a failure. */
    private static InputStream open(Path file) throws IOException {
        try {
            return new FileInputStream(file.toFile());
        } catch (FileNotFoundException | UnsupportedOperationException e) {
            return Files.newInputStream(file);
        }
    }

    /** Unpacks as need be and returns the content's first bytes, one to a character, without consuming them. */
    String unpack() throws IOException {
        try {
            for (int layer = 0; layer < GZIP_LAYERS && signature().startsWith(GZIP); layer++) {
                content = new PushbackInputStream(new GzipLayer(content), SIGNATURE_LENGTH);
            }
            String signature = signature();
            for (Map.Entry<String, String> archive : OTHER_ARCHIVES.entrySet()) {
                if (signature.startsWith(archive.getKey())) {
                    throw fault(
                            "this is a " + archive.getValue() + " archive; unpack it first (gzip needs no unpacking)");
                }
            }
            return signature;
        } catch (ZipException | EOFException e) {
            throw damaged(e);
        }
    }

    private String signature() throws IOException {
        byte[] head = content.readNBytes(SIGNATURE_LENGTH);
        content.unread(head);
        return new String(head, StandardCharsets.ISO_8859_1);
    }

    @Override
    public int read() throws IOException {
        return readOne(this);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        int count;
        try {
            count = content.read(buffer, offset, length);
        } catch (ZipException | EOFException e) {
            throw damaged(e);
        }
        delivered += Math.max(count, 0);
        checkSize(delivered);
        return count;
    }

    private void checkSize(long unpacked) throws ParseException {
        if (refusal == null && unpacked > limits.bytes()) {
            refusal = tooLarge();
        }
        if (refusal == null && unpacked > limits.expansionFloor() && unpacked > stored.count * limits.expansion()) {
            refusal = fault("the gzip data expands beyond the limit of " + limits.expansion()
                    + " times its size; if it is a real model, unpack it first");
        }
        if (refusal != null) {
            throw refusal;
        }
    }

    @Override
    public void close() throws IOException {
        content.close();
    }

    private static int readOne(InputStream in) throws IOException {
        byte[] one = new byte[1];
        return in.read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    private ParseException tooLarge() {
        return fault("the content is larger than the limit of " + limits.bytes() + " bytes");
    }

    private ParseException damaged(IOException cause) {
        if (refusal != null) {
            return refusal;
        }
        return fault(
                cause instanceof EOFException
                        ? "the gzip data is truncated"
                        : "the gzip data is damaged (" + cause.getMessage() + ")");
    }

    private ParseException fault(String cause) {
        return new ParseException(file, 0, cause);
    }

    /** Holds each layer to the limits, since the layer inside it may take endless bytes and deliver none. */
    private final class GzipLayer extends GZIPInputStream {
        private long unpacked;
        /** The JDK moves on to the next member by calling {@link #read} again, so each empty one takes stack. */
        private int depth;

        GzipLayer(InputStream in) throws IOException {
            super(in, 1 << 14);
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            if (depth > EMPTY_MEMBERS + 1) {
                refusal =
                        fault("the gzip data has more than the limit of " + EMPTY_MEMBERS + " empty members in a row");
            }
            checkSize(unpacked);
            depth++;
            try {
                int count = super.read(buffer, offset, length);
                unpacked += depth == 1 ? Math.max(count, 0) : 0;
                return count;
            } finally {
                depth--;
            }
        }

        /** As in {@link Counter}, so that an inner layer looks for its further members. */
        @Override
        public int available() {
            return 1;
        }
    }

    private static final class Counter extends InputStream {
        private final InputStream in;
        private long count;

        Counter(InputStream in) {
            this.in = in;
        }

        @Override
        public int read() throws IOException {
            return readOne(this);
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int read = in.read(buffer, offset, length);
            count += Math.max(read, 0);
            return read;
        }

        /** Gzip looks for a further member only if bytes are available, which a pipe cannot tell. */
        @Override
        public int available() {
            return 1;
        }

        @Override
        public void close() throws IOException {
            in.close();
        }
    }
}
