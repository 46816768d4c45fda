package dev.sorrel.nn.internal.policy;

import dev.sorrel.Hint;
import dev.sorrel.nn.internal.gnn.store.Safetensors;
import dev.sorrel.nn.internal.graph.Actor;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;

/** Hints as tensors: the names as one run of UTF-16 units with their ends, and a row of numbers for each. */
final class HintTensors {
    static final String PREFIX = "hints.";
    private static final String NAMES = PREFIX + "names";
    private static final String NAME_ENDS = PREFIX + "name_ends";
    private static final String VALUES = PREFIX + "values";
    private static final int COLUMNS = 8;

    private HintTensors() {}

    static void put(List<Hint> hints, Safetensors file) {
        StringBuilder names = new StringBuilder();
        int[] ends = new int[hints.size()];
        float[] values = new float[COLUMNS * ends.length];
        for (int k = 0; k < ends.length; k++) {
            Hint hint = hints.get(k);
            ends[k] = names.append(hint.name()).length();
            put(hint.down(), values, COLUMNS * k);
            put(hint.up(), values, COLUMNS * k + 3);
            values[COLUMNS * k + 6] = narrowed(hint.likelyValue());
            values[COLUMNS * k + 7] = (float) hint.confidence();
        }
        file.put(NAMES, names.chars().toArray(), names.length());
        file.put(NAME_ENDS, ends, ends.length);
        file.put(VALUES, values, ends.length, COLUMNS);
    }

    private static void put(Hint.Branch branch, float[] values, int at) {
        values[at] = narrowed(branch.unitGain());
        values[at + 1] = narrowed(branch.inferences());
        values[at + 2] = branch.observations();
    }

    private static float narrowed(double value) {
        return (float) Math.max(-Float.MAX_VALUE, Math.min(Float.MAX_VALUE, value));
    }

    /** Numbers that no hint can hold are an {@link IllegalArgumentException}. */
    static List<Hint> read(Safetensors file) throws IOException {
        int[] units = file.ints(NAMES);
        int[] ends = file.ints(NAME_ENDS);
        float[] values = file.floats(VALUES, ends.length, COLUMNS);
        char[] text = new char[units.length];
        for (int k = 0; k < text.length; k++) {
            text[k] = (char) units[k];
        }
        List<Hint> hints = new ArrayList<>();
        for (int k = 0, start = 0; k < ends.length; start = ends[k++]) {
            if (ends[k] < start || ends[k] > text.length) {
                throw new IOException("the name of hint " + k + " lies outside " + NAMES);
            }
            int at = COLUMNS * k;
            hints.add(new Hint(
                    new String(text, start, ends[k] - start),
                    branch(values, at),
                    branch(values, at + 3),
                    values[at + 6],
                    values[at + 7]));
        }
        return hints;
    }

    private static Hint.Branch branch(float[] values, int at) {
        return new Hint.Branch(values[at], values[at + 1], (int) values[at + 2]);
    }

    /** Adds the tensors' little-endian bytes. */
    static void digest(Safetensors file, CRC32 crc) throws IOException {
        for (String name : List.of(NAME_ENDS, NAMES)) {
            int[] numbers = file.ints(name);
            ByteBuffer bytes =
                    ByteBuffer.allocate(Integer.BYTES * numbers.length).order(ByteOrder.LITTLE_ENDIAN);
            bytes.asIntBuffer().put(numbers);
            crc.update(bytes);
        }
        Actor.digest(file.floats(VALUES), crc);
    }
}
