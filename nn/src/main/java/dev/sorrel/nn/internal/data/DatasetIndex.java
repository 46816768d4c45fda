package dev.sorrel.nn.internal.data;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.zip.CRC32;

/** The index of a dataset, built while its records are checked. */
final class DatasetIndex {
    final Map<String, String> metadata = new TreeMap<>();
    final List<Episode> episodes = new ArrayList<>();
    final LongArrayList graphOffsets = new LongArrayList();
    final IntArrayList graphLengths = new IntArrayList();
    /** Each graph's number, by the digest of its bytes. */
    final Map<String, Integer> graphNumbers = new HashMap<>();

    /** Every so many episodes, one is in the index. */
    int stride = 1;

    private final long mostDecisions;
    private final CRC32 digest = new CRC32();
    private long seen;
    private long held;

    DatasetIndex(RecordFile file) throws IOException {
        this(file, Long.MAX_VALUE);
    }

    /** Holds evenly spaced episodes if all together have more decisions than this. */
    DatasetIndex(RecordFile file, long mostDecisions) throws IOException {
        this.mostDecisions = mostDecisions;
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
            case RecordFile.EPISODE -> hold(Episode.decode(payload, offset, graphOffsets.size()));
            default -> Decoder.require(false, "a record has the unknown type " + type);
        }
    }

    private void hold(Episode episode) {
        digest.update((episode.instance() + episode.seed()).getBytes(StandardCharsets.UTF_8));
        if (seen++ % stride == 0) {
            episodes.add(episode);
            held += episode.decisions().size();
        }
        while (held > mostDecisions && episodes.size() > 1) {
            List<Episode> half = IntStream.range(0, (episodes.size() + 1) / 2)
                    .mapToObj(k -> episodes.get(2 * k))
                    .toList();
            episodes.clear();
            episodes.addAll(half);
            held = half.stream().mapToLong(kept -> kept.decisions().size()).sum();
            stride *= 2;
        }
    }

    String identity() {
        return seen + " episodes #" + Long.toHexString(digest.getValue());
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
