package dev.sorrel.nn.internal.learn.experience;

import dev.sorrel.internal.AtomicFile;
import dev.sorrel.nn.internal.gnn.store.Safetensors;
import dev.sorrel.nn.internal.graph.Actor;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;

/** All that training needs to go on after a round: networks, optimisers, counters, experience and the best policy. */
public final class TrainingCheckpoint {
    static final int VERSION = 1;
    private static final byte[] MAGIC = "SORRELCK".getBytes(StandardCharsets.US_ASCII);

    public final Safetensors tensors;
    public final Actor best;
    public final List<Experience> trees = new ArrayList<>();

    public TrainingCheckpoint(Safetensors tensors, Actor best) {
        this.tensors = tensors;
        this.best = best;
    }

    public void put(String key, Object value) {
        tensors.metadata().put(key, value.toString());
    }

    public boolean has(String key) {
        return tensors.metadata().containsKey(key);
    }

    public String text(String key) throws IOException {
        String value = tensors.metadata().get(key);
        if (value == null) {
            throw new IOException("the checkpoint lacks '" + key + "'");
        }
        return value;
    }

    public double number(String key) throws IOException {
        try {
            return Double.parseDouble(text(key));
        } catch (NumberFormatException e) {
            throw new IOException("the checkpoint's '" + key + "' is not a number", e);
        }
    }

    public void save(Path file) throws IOException {
        ByteArrayOutputStream networks = new ByteArrayOutputStream();
        tensors.write(networks);
        AtomicFile.write(file, raw -> {
            CRC32 crc = new CRC32();
            DataOutputStream out = new DataOutputStream(new BufferedOutputStream(new CheckedOutputStream(raw, crc)));
            out.write(MAGIC);
            out.writeInt(VERSION);
            writeBytes(out, networks.toByteArray());
            writeBytes(out, best.toBytes());
            out.writeInt(trees.size());
            for (Experience tree : trees) {
                tree.write(out);
            }
            out.flush();
            out.writeInt((int) crc.getValue());
            out.flush();
        });
    }

    public static TrainingCheckpoint load(Path file) throws IOException {
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
            if (!Arrays.equals(MAGIC, in.readNBytes(MAGIC.length))) {
                throw new IOException("it is not a Sorrel checkpoint");
            }
            int version = in.readInt();
            if (version > VERSION) {
                throw new IOException("it has version " + version + ", and this Sorrel reads up to " + VERSION
                        + "; use a newer Sorrel");
            }
            verify(file);
            TrainingCheckpoint checkpoint = new TrainingCheckpoint(
                    Safetensors.read(new ByteArrayInputStream(readBytes(in))),
                    Actor.read(new ByteArrayInputStream(readBytes(in))));
            for (int left = in.readInt(); left > 0; left--) {
                checkpoint.trees.add(Experience.read(in, checkpoint.best.graph()));
            }
            return checkpoint;
        } catch (IOException e) {
            String cause = e instanceof EOFException ? "it is truncated" : AtomicFile.reason(e);
            throw new IOException("cannot resume from " + file + ": " + cause + ". Delete it to train afresh", e);
        }
    }

    private static void verify(Path file) throws IOException {
        CRC32 crc = new CRC32();
        try (DataInputStream in = new DataInputStream(Files.newInputStream(file))) {
            byte[] buffer = new byte[1 << 16];
            for (long left = Files.size(file) - Integer.BYTES; left > 0; left -= buffer.length) {
                int length = (int) Math.min(left, buffer.length);
                in.readFully(buffer, 0, length);
                crc.update(buffer, 0, length);
            }
            if (in.readInt() != (int) crc.getValue()) {
                throw new IOException("it is damaged or truncated: it does not match its checksum");
            }
        }
    }

    static void writeBytes(DataOutputStream out, byte[] bytes) throws IOException {
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    static byte[] readBytes(DataInputStream in) throws IOException {
        int length = in.readInt();
        byte[] bytes = in.readNBytes(Math.max(0, length));
        if (bytes.length != length) {
            throw new EOFException();
        }
        return bytes;
    }
}
