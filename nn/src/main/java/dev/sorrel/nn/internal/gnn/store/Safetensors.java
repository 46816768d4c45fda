package dev.sorrel.nn.internal.gnn.store;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The contents of a safetensors file: named F32 and I32 tensors, and string metadata. Arrays are not copied. Whatever
 * is wrong with a file, or missing from it, is an {@link IOException} that names the cause.
 */
public final class Safetensors {
    /** Exactly one of the two arrays is present. */
    record Tensor(int[] shape, float[] floats, int[] ints) {
        int size() {
            return floats != null ? floats.length : ints.length;
        }
    }

    final SortedMap<String, Tensor> tensors = new TreeMap<>();
    private final SortedMap<String, String> metadata = new TreeMap<>();

    public static Safetensors read(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            try {
                return read(in);
            } catch (IOException e) {
                throw new IOException(file + ": " + e.getMessage(), e);
            }
        }
    }

    /** Reads to the end of the stream, never allocating much more than the stream has delivered. */
    public static Safetensors read(InputStream in) throws IOException {
        return SafetensorsFormat.read(in);
    }

    /** Writes and flushes, but does not close. The same contents give the same bytes. */
    public void write(OutputStream out) throws IOException {
        SafetensorsFormat.write(this, out);
    }

    /** The live metadata. */
    public Map<String, String> metadata() {
        return metadata;
    }

    public Set<String> names() {
        return Collections.unmodifiableSet(tensors.keySet());
    }

    /** Whether any tensor's name starts with this prefix. */
    public boolean hasPrefix(String prefix) {
        return tensors.keySet().stream().anyMatch(name -> name.startsWith(prefix));
    }

    public void put(String name, float[] values, int... shape) {
        put(name, new Tensor(shape.clone(), values, null));
    }

    public void put(String name, int[] values, int... shape) {
        put(name, new Tensor(shape.clone(), null, values));
    }

    private void put(String name, Tensor tensor) {
        if (name.equals(SafetensorsFormat.METADATA)) {
            throw new IllegalArgumentException("a tensor cannot be named " + name);
        }
        if (SafetensorsFormat.size(tensor.shape()) != tensor.size()) {
            throw new IllegalArgumentException("tensor " + name + " has " + tensor.size() + " values but shape "
                    + Arrays.toString(tensor.shape()));
        }
        tensors.put(name, tensor);
    }

    public int[] shape(String name) throws IOException {
        return find(name).shape().clone();
    }

    /** An F32 tensor, which must have this shape if one is given. */
    public float[] floats(String name, int... shape) throws IOException {
        float[] values = find(name, shape).floats();
        if (values == null) {
            throw new IOException("tensor " + name + " is I32, not F32");
        }
        return values;
    }

    /** An I32 tensor, which must have this shape if one is given. */
    public int[] ints(String name, int... shape) throws IOException {
        int[] values = find(name, shape).ints();
        if (values == null) {
            throw new IOException("tensor " + name + " is F32, not I32");
        }
        return values;
    }

    private Tensor find(String name, int... shape) throws IOException {
        Tensor tensor = tensors.get(name);
        if (tensor == null) {
            throw new IOException("tensor " + name + " is missing");
        }
        if (shape.length > 0 && !Arrays.equals(shape, tensor.shape())) {
            throw new IOException("tensor " + name + " has shape " + Arrays.toString(tensor.shape()) + ", not "
                    + Arrays.toString(shape));
        }
        return tensor;
    }
}
