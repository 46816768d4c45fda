package dev.sorrel.nn.internal.gnn.store;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import dev.sorrel.nn.internal.gnn.store.Safetensors.Tensor;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The bytes of a safetensors file: the header's length in eight little-endian bytes, a JSON header with each tensor's
 * type, shape and byte range, and the data, which the ranges must cover with no gap or overlap.
 */
final class SafetensorsFormat {
    static final String METADATA = "__metadata__";

    private static final int LONGEST_HEADER = 100_000_000;
    private static final int MOST_VALUES = Integer.MAX_VALUE / 4 - 2;
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();

    private record Entry(String name, boolean isFloat, int[] shape, long begin, long end) {}

    private SafetensorsFormat() {}

    /** The number of values in a shape, or -1 if it is negative or too large. */
    static int size(int[] shape) {
        long size = 1;
        for (int extent : shape) {
            size *= extent;
            if (extent < 0 || size > MOST_VALUES) {
                return -1;
            }
        }
        return (int) size;
    }

    static Safetensors read(InputStream in) throws IOException {
        long length = take(in, Long.BYTES, "the header's length").getLong();
        if (length < 2 || length > LONGEST_HEADER) {
            throw new IOException(
                    "not a safetensors file: its header would be " + Long.toUnsignedString(length) + " bytes long");
        }
        Safetensors file = new Safetensors();
        List<Entry> entries = header(take(in, (int) length, "the header").array(), file.metadata());
        entries.sort(Comparator.comparingLong(Entry::begin).thenComparingLong(Entry::end));
        long position = 0;
        for (Entry entry : entries) {
            if (entry.begin() != position) {
                throw new IOException("tensor " + entry.name() + " starts at byte " + entry.begin()
                        + " of the data, not at " + position);
            }
            int size = size(entry.shape());
            ByteBuffer data = take(in, 4 * size, "tensor " + entry.name());
            if (entry.isFloat()) {
                float[] values = new float[size];
                data.asFloatBuffer().get(values);
                file.put(entry.name(), values, entry.shape());
            } else {
                int[] values = new int[size];
                data.asIntBuffer().get(values);
                file.put(entry.name(), values, entry.shape());
            }
            position = entry.end();
        }
        if (in.read() >= 0) {
            throw new IOException("the file goes on after its last tensor");
        }
        return file;
    }

    private static ByteBuffer take(InputStream in, int count, String what) throws IOException {
        // readNBytes grows with what arrives, so a false length cannot cause a large allocation.
        byte[] bytes = in.readNBytes(count);
        if (bytes.length < count) {
            throw new IOException(
                    "the file is truncated: " + what + " has " + bytes.length + " of " + count + " bytes");
        }
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static List<Entry> header(byte[] bytes, Map<String, String> metadata) throws IOException {
        List<Entry> entries = new ArrayList<>();
        require(bytes[0] == '{', "it is not a JSON object");
        try (JsonParser json = JSON.createParser(bytes)) {
            require(json.nextToken() == JsonToken.START_OBJECT, "it is not a JSON object");
            while (json.nextToken() == JsonToken.FIELD_NAME) {
                String name = json.currentName();
                require(json.nextToken() == JsonToken.START_OBJECT, name + " is not an object");
                if (!name.equals(METADATA)) {
                    entries.add(entry(name, json));
                    continue;
                }
                while (json.nextToken() == JsonToken.FIELD_NAME) {
                    String key = json.currentName();
                    require(json.nextToken() == JsonToken.VALUE_STRING, "metadata " + key + " is not a string");
                    metadata.put(key, json.getText());
                }
            }
            require(json.nextToken() == null, "text follows its end");
        } catch (JsonProcessingException e) {
            throw new IOException("the header is damaged: " + e.getOriginalMessage(), e);
        }
        return entries;
    }

    private static Entry entry(String name, JsonParser json) throws IOException {
        String type = null;
        long[] extents = null;
        long[] range = null;
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String field = json.currentName();
            json.nextToken();
            switch (field) {
                case "dtype" -> type = json.getText();
                case "shape" -> extents = counts(json, "the shape of " + name);
                case "data_offsets" -> range = counts(json, "the byte range of " + name);
                default -> {}
            }
            json.skipChildren();
        }
        require(
                type != null && extents != null && range != null && range.length == 2,
                "tensor " + name + " lacks its type, shape or byte range");
        if (!type.equals("F32") && !type.equals("I32")) {
            throw new IOException("tensor " + name + " has type " + type + "; only F32 and I32 can be read");
        }
        int[] shape = Arrays.stream(extents)
                .mapToInt(n -> n > Integer.MAX_VALUE ? -1 : (int) n)
                .toArray();
        require(size(shape) >= 0, "tensor " + name + " is too large, with shape " + Arrays.toString(extents));
        require(
                range[1] - range[0] == 4L * size(shape),
                "tensor " + name + " has shape " + Arrays.toString(shape) + " but " + (range[1] - range[0]) + " bytes");
        return new Entry(name, type.equals("F32"), shape, range[0], range[1]);
    }

    private static long[] counts(JsonParser json, String what) throws IOException {
        require(json.currentToken() == JsonToken.START_ARRAY, what + " is not a list");
        LongArrayList values = new LongArrayList();
        while (json.nextToken() != JsonToken.END_ARRAY) {
            require(
                    json.currentToken() == JsonToken.VALUE_NUMBER_INT && json.getLongValue() >= 0,
                    what + " holds " + json.getText());
            values.add(json.getLongValue());
        }
        return values.toLongArray();
    }

    private static void require(boolean condition, String otherwise) throws IOException {
        if (!condition) {
            throw new IOException("the header is damaged: " + otherwise);
        }
    }

    static void write(Safetensors file, OutputStream out) throws IOException {
        ByteArrayOutputStream header = new ByteArrayOutputStream();
        try (JsonGenerator json = JSON.createGenerator(header)) {
            json.writeStartObject();
            json.writeObjectFieldStart(METADATA);
            for (Map.Entry<String, String> entry : file.metadata().entrySet()) {
                json.writeStringField(entry.getKey(), Objects.requireNonNull(entry.getValue(), entry.getKey()));
            }
            json.writeEndObject();
            long position = 0;
            for (Map.Entry<String, Tensor> entry : file.tensors.entrySet()) {
                Tensor tensor = entry.getValue();
                json.writeObjectFieldStart(entry.getKey());
                json.writeStringField("dtype", tensor.floats() != null ? "F32" : "I32");
                json.writeFieldName("shape");
                json.writeArray(tensor.shape(), 0, tensor.shape().length);
                json.writeFieldName("data_offsets");
                json.writeArray(new long[] {position, position + 4L * tensor.size()}, 0, 2);
                json.writeEndObject();
                position += 4L * tensor.size();
            }
            json.writeEndObject();
        }
        while (header.size() % Long.BYTES != 0) {
            header.write(' ');
        }
        out.write(buffer(Long.BYTES).putLong(header.size()).array());
        header.writeTo(out);
        for (Tensor tensor : file.tensors.values()) {
            ByteBuffer data = buffer(4 * tensor.size());
            if (tensor.floats() != null) {
                data.asFloatBuffer().put(tensor.floats());
            } else {
                data.asIntBuffer().put(tensor.ints());
            }
            out.write(data.array());
        }
        out.flush();
    }

    private static ByteBuffer buffer(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
