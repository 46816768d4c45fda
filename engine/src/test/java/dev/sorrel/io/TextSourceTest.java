package dev.sorrel.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.io.internal.ModelParser;
import dev.sorrel.io.internal.text.InputLimits;
import dev.sorrel.io.internal.text.Numbers;
import dev.sorrel.io.internal.text.ParseException;
import dev.sorrel.io.internal.text.TextSource;
import dev.sorrel.model.Model;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextSourceTest extends FileFixture {
    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252"})
    void detectsEncodingAndCompression(String encoding) throws IOException {
        String expected = BAKERY.replace("bun", "b\u00fc\u20ac");
        for (String text : List.of(MPS, LP)) {
            for (String mark : encoding.startsWith("UTF") ? List.of("", "\ufeff") : List.of("")) {
                byte[] content = (mark + text.replace("bun", "b\u00fc\u20ac")).getBytes(Charset.forName(encoding));
                assertEquals(expected, spell(read(content)));
                assertEquals(expected, spell(read(gzip(content))));
                assertEquals(expected, spell(read(gzip(gzip(content)))));
            }
        }
    }

    @Test
    void keepsNamesOfAnUnknownCodePageApart() throws IOException {
        String text = lines("min|x\u0081 + x\u008d + x\u00e9|end");
        assertEquals(3, read(text.getBytes(StandardCharsets.ISO_8859_1)).variableCount());
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void countsLinesAndDecodesAcrossBuffers(String end) throws IOException {
        assertReads(BAKERY, MPS.replace("\n", end).replace(' ', '\u00a0') + "\u001a");
        assertRefused(("* \u20ac" + end).repeat(20_000) + "what", 20_001, "neither an MPS file");
        String terms = " + \u20ac\u20ac".repeat(20_000);
        assertReads("min 0; 20000 \u20ac\u20ac [0,inf]", "min" + end + terms + end + "end");
    }

    @Test
    void ignoresTheExtensionAndTheLocale() throws IOException {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("tr"));
        try {
            Path file = Files.writeString(folder.resolve("a.mps.gz"), LP.replace("Maximize", "MAXIMIZE"));
            ModelFiles.write(ModelFiles.read(file), folder.resolve("b.MPS"));
            assertReads(BAKERY, Files.readString(folder.resolve("b.MPS")).toLowerCase(Locale.ROOT));
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void refusesWhatIsNoModel() throws IOException {
        assertRefused("", 0, "empty");
        assertRefused("<html>", 1, "neither an MPS file");
        assertRefused("PK\3\4....", 0, "zip archive");
        assertRefused("NAME\nRO\0WS", 2, "not a text file");
        for (String text : List.of(MPS, LP)) {
            byte[] packed = gzip(bytes(text + "\n".repeat(100_000)));
            assertRefused(Arrays.copyOf(packed, packed.length - 3), 0, "truncated");
            packed[packed.length - 6] ^= 1;
            assertRefused(packed, 0, "damaged");
        }
    }

    @Test
    void enforcesLimits() throws IOException {
        assertRefused(gzip(bytes(" ".repeat(20 << 20))), 0, "expands beyond");
        assertRefused("min\n" + "x".repeat(5000) + "\nend", 2, "longer than the limit");
        assertBeyond(new InputLimits(100, 1000, 200, 1000), bytes(MPS), "larger than the limit");
        assertBeyond(new InputLimits(400, 1000, 200, 1000), gzip(bytes(MPS)), "larger than the limit");
        assertBeyond(new InputLimits(1000, 50, 200, 1000), bytes(MPS), ":10: the line is longer");
    }

    @Test
    void readsAFewEmptyGzipMembersAndRefusesThousands() throws IOException {
        byte[] empty = gzip(new byte[0]);
        assertEquals(
                BAKERY,
                spell(read(joined(gzip(bytes(LP.substring(0, 50))), empty, 400, gzip(bytes(LP.substring(50)))))));
        byte[] many = joined(new byte[0], empty, 50_000, gzip(bytes(LP)));
        assertRefused(many, 0, "empty members");
        assertRefused(gzip(many), 0, "empty members");
        assertRefused(gzip(joined(gzip(bytes(LP)), empty, 50_000, empty)), 0, "empty members");
        assertRefused(joined(gzip(gzip(bytes(LP))), empty, 50_000, empty), 0, "empty members");
    }

    @Test
    void limitsAnOuterGzipLayerWhoseInnerLayerDeliversNothing() throws IOException {
        byte[] header = Arrays.copyOf(gzip(new byte[0]), 10);
        byte[] emptyBlock = {0, 0, 0, -1, -1};
        assertBeyond(
                new InputLimits(1 << 30, 1000, 200, 1000),
                gzip(joined(header, emptyBlock, 200_000, header)),
                "expands beyond");
    }

    private static byte[] joined(byte[] first, byte[] repeated, int times, byte[] last) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(first);
        for (int k = 0; k < times; k++) {
            out.writeBytes(repeated);
        }
        out.writeBytes(last);
        return out.toByteArray();
    }

    private void assertBeyond(InputLimits limits, byte[] content, String cause) throws IOException {
        Path file = Files.write(folder.resolve("big"), content);
        String message = assertThrows(
                        ParseException.class, () -> TextSource.read(file, limits, warnings::add, ModelParser::parse))
                .getMessage();
        assertTrue(message.contains(cause), message);
    }

    @Test
    void explainsWrongPaths() throws IOException {
        Path missing = folder.resolve("missing.lp");
        assertEquals(
                "cannot read " + missing + ": no such file",
                assertThrows(IOException.class, () -> ModelFiles.read(missing)).getMessage());
        assertEquals(
                "cannot read " + folder + ": it is a folder, not a file",
                assertThrows(IOException.class, () -> ModelFiles.read(folder)).getMessage());
        assertEquals(
                "cannot list " + missing + ": no such folder",
                assertThrows(IOException.class, () -> ModelFiles.list(missing)).getMessage());
        Model model = read(LP);
        assertTrue(assertThrows(IOException.class, () -> ModelFiles.write(model, folder.resolve("a.txt")))
                .getMessage()
                .contains("must end in .mps"));
    }

    @Test
    void listsModelFilesInOrder() throws IOException {
        for (String name : List.of("b.MPS", "a.lp.gz", "c.sol", "._a.lp", "d.gz")) {
            Files.createFile(folder.resolve(name));
        }
        Files.createDirectory(folder.resolve("e.lp"));
        assertEquals(List.of(folder.resolve("a.lp.gz"), folder.resolve("b.MPS")), ModelFiles.list(folder));
    }

    @Test
    void parsesNumbersExactlyAsJavaDoes() {
        Random random = new Random(1);
        for (int trial = 0; trial < 20_000; trial++) {
            String text = (random.nextLong() >> random.nextInt(20, 64)) + "."
                    + (random.nextLong() >>> random.nextInt(20, 64));
            assertEquals(Double.parseDouble(text), Numbers.parse(text), text);
        }
    }
}
