package dev.sorrel.nn.internal.data;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The index of a dataset, built while its records are checked. */
final class Contents {
    final Map<String, String> metadata = new TreeMap<>();
    final List<Episode> episodes = new ArrayList<>();
    final LongArrayList graphOffsets = new LongArrayList();
    final IntArrayList graphLengths = new IntArrayList();
    /** Each graph's number, by the digest of its bytes. */
    final Map<String, Integer> graphNumbers = new HashMap<>();

    Contents(RecordFile file) throws IOException {
        file.scan(this::add);
        Decoder.require(!metadata.isEmpty(), "it has no settings");
    }

    private void add(int type, byte[] payload, long offset) throws IOException {
        switch (type) {
            case RecordFile.METADATA -> {
                Decoder in = new Decoder(payload);
                while (in.remaining() > 0) {
                    metadata.put(in.getText(), in.getText());
                }
            }
            case RecordFile.GRAPH -> {
                Decoder.require(graphNumbers.put(digest(payload), graphOffsets.size()) == null, "a graph is repeated");
                graphOffsets.add(offset);
                graphLengths.add(payload.length);
            }
            case RecordFile.EPISODE -> episodes.add(Episode.decode(payload, offset, graphOffsets.size()));
            default -> Decoder.require(false, "a record has the unknown type " + type);
        }
    }

    static byte[] encode(Map<String, String> metadata) {
        Encoder out = new Encoder();
        new TreeMap<>(metadata).forEach((key, value) -> out.putText(key).putText(value));
        return out.toBytes();
    }

    static String digest(byte[] bytes) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }
}
