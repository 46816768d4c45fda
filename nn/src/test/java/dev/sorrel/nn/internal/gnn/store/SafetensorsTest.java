package dev.sorrel.nn.internal.gnn.store;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.nn.internal.gnn.weights.Network;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SafetensorsTest {
    private static final String NOTE = "a \"quoted\"\nline, π";

    @Test
    void readsBytesLaidOutByTheSpecification() throws IOException {
        byte[] bytes = file(
                "{'b':{'dtype':'I32','shape':[],'data_offsets':[4,8]},"
                        + "'a':{'dtype':'F32','shape':[1,1],'data_offsets':[0,4]}}  ",
                8);
        ByteBuffer.wrap(bytes, bytes.length - 8, 8).put(new byte[] {0, 0, (byte) 0xc0, 0x3f, 2, 1, 0, 0});
        assertArrayEquals(new float[] {1.5f}, read(bytes).floats("a", 1, 1));
        assertArrayEquals(new int[] {258}, read(bytes).ints("b"));
    }

    @Test
    void whatIsWrittenIsReadBack() throws IOException {
        Safetensors read = read(sample());
        assertEquals(Map.of("note", NOTE), read.metadata());
        assertArrayEquals(new float[] {1, -2, 3, 4, 5, 6}, read.floats("w", 2, 3));
        assertArrayEquals(new int[] {7, -8}, read.ints("i", 2));
        assertArrayEquals(new int[] {0, 4}, read.shape("empty"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [1]                                                                    | 0 | not a JSON object
            {'a':                                                                  | 0 | header is damaged
            {} {}                                                                  | 0 | text follows
            {}                                                                     | 1 | goes on after
            {'__metadata__':{'k':1}}                                               | 0 | not a string
            {'__metadata__':{'k':'a','k':'b'}}                                     | 0 | Duplicate
            {'a':{'dtype':'F16','shape':[2],'data_offsets':[0,4]}}                 | 4 | type F16
            {'a':{'dtype':'F32','shape':[2],'data_offsets':[0,4]}}                 | 4 | but 4 bytes
            {'a':{'dtype':'F32','shape':[1],'data_offsets':[4,8]}}                 | 8 | starts at byte 4
            {'a':{'dtype':'F32','shape':[-1],'data_offsets':[0,4]}}                | 4 | holds -1
            {'a':{'dtype':'F32','shape':[1]}}                                      | 4 | lacks
            {'a':{'dtype':'F32','shape':[65536,65536],'data_offsets':[0,0]}}       | 0 | too large
            {'a':{'dtype':'F32','shape':[530000000],'data_offsets':[0,2120000000]}}| 9 | has 9 of
            """)
    void damageIsNamed(String header, int dataBytes, String cause) {
        String message = assertThrows(IOException.class, () -> read(file(header, dataBytes)))
                .getMessage();
        assertTrue(message.contains(cause), message);
    }

    @Test
    void everyTruncationIsRefused() throws IOException {
        byte[] bytes = sample();
        for (int length = 0; length < bytes.length; length++) {
            byte[] part = Arrays.copyOf(bytes, length);
            assertTrue(assertThrows(IOException.class, () -> read(part))
                    .getMessage()
                    .contains("truncated"));
        }
    }

    @Test
    void randomDamageGivesAFileOrACause() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        byte[] sample = sample();
        int refused = 0;
        for (int trial = 0; trial < 4000; trial++) {
            byte[] bytes = sample.clone();
            for (int n = random.nextInt(1, 4); n > 0; n--) {
                int value = random.nextBoolean() ? random.nextInt(256) : "0189-e.,:[]{}\"\0".charAt(random.nextInt(15));
                bytes[random.nextInt(bytes.length)] = (byte) value;
            }
            try {
                assertEquals(3, read(bytes).names().size());
            } catch (IOException e) {
                assertFalse(e.getMessage().isBlank());
                refused++;
            }
        }
        assertTrue(refused > 2000 && refused < 4000, "refused " + refused);
    }

    @Test
    void aNetworkNeedsEveryTensorFiniteAndInShape() {
        Safetensors file = new Safetensors();
        Network.random(1).save(file, "actor.");
        assertEquals(41, file.names().size());
        assertEquals(
                "tensor critic.cons_embedding.0.shift is missing",
                assertThrows(IOException.class, () -> Network.load(file, "critic."))
                        .getMessage());
        file.put("actor.output_module.2.weight", new float[64], 64, 1);
        assertEquals(
                "tensor actor.output_module.2.weight has shape [64, 1], not [1, 64]",
                assertThrows(IOException.class, () -> Network.load(file, "actor."))
                        .getMessage());
        file.put("actor.edge_embedding.0.scale", new float[] {Float.NaN}, 1);
        assertEquals(
                "tensor actor.edge_embedding.0.scale holds NaN",
                assertThrows(IOException.class, () -> Network.load(file, "actor."))
                        .getMessage());
    }

    private static byte[] sample() throws IOException {
        Safetensors file = new Safetensors();
        file.metadata().put("note", NOTE);
        file.put("w", new float[] {1, -2, 3, 4, 5, 6}, 2, 3);
        file.put("i", new int[] {7, -8}, 2);
        file.put("empty", new float[0], 0, 4);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        file.write(bytes);
        return bytes.toByteArray();
    }

    private static byte[] file(String header, int dataBytes) {
        byte[] json = header.replace('\'', '"').getBytes(StandardCharsets.UTF_8);
        return ByteBuffer.allocate(8 + json.length + dataBytes)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putLong(json.length)
                .put(json)
                .array();
    }

    private static Safetensors read(byte[] bytes) throws IOException {
        return Safetensors.read(new ByteArrayInputStream(bytes));
    }
}
