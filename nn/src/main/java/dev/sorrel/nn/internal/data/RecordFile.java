package dev.sorrel.nn.internal.data;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.CRC32;

/**
 * The frame of a dataset: a header, then checksummed records. The header says how much of the file is committed, and
 * is rewritten only once the records before that point are on disk. So bytes after it are an interrupted append, to be
 * ignored, while a shorter file has lost something.
 */
final class RecordFile implements Closeable {
    static final int VERSION = 1;
    static final int METADATA = 'M';
    static final int GRAPH = 'G';
    static final int EPISODE = 'E';

    private static final byte[] MAGIC = "SORRELDS".getBytes(StandardCharsets.US_ASCII);
    private static final int HEADER_BYTES = 24;
    private static final int FRAME_BYTES = 13;

    /** Receives each record with its payload's offset in the file. */
    interface Visitor {
        void visit(int type, byte[] payload, long offset) throws IOException;
    }

    private final FileChannel channel;
    private long end;

    RecordFile(FileChannel channel) {
        this.channel = channel;
    }

    /** A whole file of one record. */
    static byte[] initial(int type, byte[] payload) {
        byte[] record = frame(type, payload);
        return new Encoder()
                .putBytes(header(HEADER_BYTES + record.length))
                .putBytes(record)
                .toBytes();
    }

    private static byte[] header(long committed) {
        return checksummed(new Encoder().putBytes(MAGIC).putInt(VERSION).putLong(committed))
                .toBytes();
    }

    private static byte[] frame(int type, byte[] payload) {
        Encoder frame = new Encoder().putByte(type).putInt(payload.length).putInt(crc(payload, payload.length));
        return checksummed(frame).putBytes(payload).toBytes();
    }

    private static Encoder checksummed(Encoder out) {
        byte[] bytes = out.toBytes();
        return out.putInt(crc(bytes, bytes.length));
    }

    private static int crc(byte[] bytes, int length) {
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }

    /** Checks and visits every committed record. */
    void scan(Visitor visitor) throws IOException {
        long committed = readHeader();
        for (end = HEADER_BYTES; end < committed; ) {
            Decoder.require(committed - end >= FRAME_BYTES, "it ends inside a record");
            byte[] frame = read(end, FRAME_BYTES);
            Decoder in = new Decoder(frame);
            int type = in.getByte();
            int length = in.getInt();
            int checksum = in.getInt();
            String fault = "the record at byte " + end + " does not match its checksum";
            Decoder.require(in.getInt() == crc(frame, FRAME_BYTES - Integer.BYTES), fault);
            end += FRAME_BYTES;
            Decoder.require(length >= 0 && length <= committed - end, "it ends inside a record");
            byte[] payload = read(end, length);
            Decoder.require(checksum == crc(payload, length), fault);
            visitor.visit(type, payload, end);
            end += length;
        }
    }

    private long readHeader() throws IOException {
        byte[] header = read(0, (int) Math.min(HEADER_BYTES, channel.size()));
        int known = Math.min(header.length, MAGIC.length);
        if (known == 0 || !Arrays.equals(header, 0, known, MAGIC, 0, known)) {
            throw new IOException(known == 0 ? "it is empty" : "it is not a Sorrel dataset");
        }
        if (header.length < HEADER_BYTES) {
            throw new IOException("it is truncated inside its header");
        }
        Decoder in = new Decoder(Arrays.copyOfRange(header, MAGIC.length, HEADER_BYTES));
        int version = in.getInt();
        if (version > VERSION) {
            throw new IOException(
                    "it has version " + version + ", and this Sorrel reads up to " + VERSION + "; use a newer Sorrel");
        }
        long committed = in.getLong();
        Decoder.require(Arrays.equals(header, header(committed)), "its header does not match its checksum");
        if (channel.size() < committed) {
            throw new IOException("it is truncated: it has " + channel.size() + " of " + committed + " bytes");
        }
        return committed;
    }

    /** Any number of threads may read at once. */
    byte[] read(long offset, int length) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(length);
        while (buffer.hasRemaining()) {
            if (channel.read(buffer, offset + buffer.position()) < 0) {
                throw new IOException("it is truncated at byte " + channel.size());
            }
        }
        return buffer.array();
    }

    /** Adds a record after those scanned or appended. It counts only after {@link #commit}. */
    void append(int type, byte[] payload) throws IOException {
        byte[] record = frame(type, payload);
        write(record, end);
        end += record.length;
    }

    void commit() throws IOException {
        channel.truncate(end);
        channel.force(false);
        write(header(end), 0);
    }

    private void write(byte[] bytes, long offset) throws IOException {
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        while (buffer.hasRemaining()) {
            channel.write(buffer, offset + buffer.position());
        }
    }

    long size() {
        return end;
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
