package dev.sorrel.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.model.Model;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NlReaderTest extends FileFixture {
    private static final String NL = lines("g3 1 1 0\t# problem| 2 2 1 1 0| 0 1| 0 0| 0 0 0| 0 0 0 1| 0 1 0 0 0| 3 2"
            + "| 0 0| 0 0 0 0 0|C0\t#oven|n0|C1|n0|O0 1|n0|x1|1 4|r|1 20|0 2 6|b|3|0 0 5|k1|2|J0 2|0 1|1 3|J1 1|0 1"
            + "|G0 2|0 1|1 2.5");
    private static final String MODEL =
            "max 0; 1 x0 [-inf,inf]; 2.5 x1 int [0,5]; r0: 1 x0 3 x1 [-inf,20]; r1: 1 x0 [2,6]";

    private static String withBody(String expression) {
        return NL.replace("C1\nn0\n", "C1\n" + lines(expression));
    }

    @Test
    void randomModelsReadBackExactlyInEveryForm() throws IOException {
        Random random = new Random(21);
        for (int trial = 0; trial < 100; trial++) {
            NlSample sample = new NlSample(random);
            for (NlSample.Form form : NlSample.Form.values()) {
                byte[] content = sample.bytes(form);
                assertEquals(spell(sample.model), spell(read(trial % 10 == 0 ? gzip(content) : content)));
            }
        }
        assertEquals(List.of(), warnings);
    }

    @Test
    void aFileCutAnywhereIsRefusedOrWarnedOf() throws IOException {
        NlSample sample = new NlSample(new Random(3));
        String whole = spell(sample.model.withoutSpecialConstraints());
        for (NlSample.Form form : List.of(NlSample.Form.TEXT, NlSample.Form.LITTLE_ENDIAN)) {
            byte[] content = sample.bytes(form);
            for (int length = 0; length < content.length; length++) {
                warnings.clear();
                try {
                    // The header counts no suffixes, and no segments without terms.
                    String cut = spell(read(Arrays.copyOf(content, length)).withoutSpecialConstraints());
                    assertTrue(cut.equals(whole) || warnings.toString().contains("no line end"), cut);
                } catch (ModelFormatException e) {
                    assertNamesThePlace(e, length > 3);
                }
            }
        }
    }

    @Test
    void aDamagedFileGivesAModelOrOneLineThatNamesThePlace() throws IOException {
        Random random = new Random(22);
        int refused = 0;
        for (int trial = 0; trial < 1500; trial++) {
            byte[] content = new NlSample(random).bytes(NlSample.Form.values()[trial % 3]);
            for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
                int letter = random.nextBoolean() ? random.nextInt(256) : "0159-e \nnovVSx".charAt(random.nextInt(14));
                content[random.nextInt(8, content.length)] = (byte) letter;
            }
            try {
                read(content);
            } catch (ModelFormatException e) {
                assertNamesThePlace(e, !(e instanceof UnsupportedModelException));
                refused++;
            }
        }
        assertTrue(refused > 750, refused + " refused");
    }

    private void assertNamesThePlace(ModelFormatException e, boolean exactly) {
        assertTrue(e.getMessage().startsWith(folder.toString()), e.getMessage());
        assertEquals(1, e.getMessage().lines().count(), e.getMessage());
        assertTrue(!exactly || e.line() > 0 || e.getMessage().contains("at byte "), e.getMessage());
    }

    @Test
    void hugeCountsCostNothing() {
        assertRefused(NL.replace(" 2 2 1 1 0", " 2000000000 2 1"), 2, "more than the limit");
        assertRefused(NL.replace(" 2 2 1 1 0", " 999999999 999999999 1"), 22, "a type of bound");
        assertRefused(NL.replace("J0 2", "J0 2000000000"), 27, "the count 2000000000");
        assertRefused(withBody("o16|".repeat(5000) + "n1"), 1014, "nested deeper");
    }

    @Test
    void faultsNameTheirLine() {
        assertRefused(NL.replace("1 2.5", "1 2,5"), 34, "decimal point");
        assertRefused(NL.replace("1 2.5", "2 2.5"), 34, "there is no variable 2");
        assertRefused(NL.replace("1 3\n", "1 inf\n"), 29, "infinite");
        assertRefused(NL.replace("1 20", "1 20 30"), 20, "the end of the line");
        assertRefused(NL.replace("J1 1", "J0 1"), 30, "J0 comes twice");
        assertRefused(NL.replace(" 0 1 0 0 0", " 2 1 0 0 0"), 7, "do not fit 2 variables");
        assertRefused(NL.substring(0, NL.indexOf("G0")), 31, "truncated");
        assertRefused(withBody("o3|v0|n0"), 16, "divides by zero");
    }

    @Test
    void linearExpressionsAndDefinedVariablesAreMultipliedOut() throws IOException {
        // x0 + (-x1 + 2 (x1 - 3) + x0 / 4 + 2^3)
        assertReads(
                MODEL.replace("1 x0 [2,6]", "1.25 x0 1 x1 [0,4]"),
                withBody("o54|4|o16|v1|o2|n2|o1|v1|n3|o3|v0|n4|o5|n2|n3"));
        assertReads(
                MODEL.replace("1 x0 [2,6]", "1 x0 6 x1 [0,4]"),
                withBody("o2|v2|n2").replace(" 0 0 0 0 0\nC0", " 0 1 0 0 0\nV2 1 0\n1 3\nn1\nC0"));
    }

    @Test
    void whatIsNotLinearIsUnsupported() throws IOException {
        for (String body : List.of("o2|v0|v1", "o5|v0|n2", "o3|n1|v0", "o41|v0", "f0 1|v0")) {
            assertUnsupported(withBody(body), "nonlinear");
        }
        assertUnsupported(NL.replace("0 2 6", "5 1 2"), "complementarity");
        assertUnsupported(NL + "L0\no24\nv0\nn1\n", "logical");
        assertEquals(2, NlFile.readHeader(folder.resolve("model")).rowCount());
    }

    @Test
    void integersStandAtTheEndsOfTheirGroupsAndBinariesNeedNoBounds() throws IOException {
        Model model = read(lines("g3 1 1 0|9 0 0|0 0|0 0|4 6 2|0 0|1 1 1 1 1|0 0|0 0|0 0 0|b" + "|3".repeat(9)));
        boolean[] integer = new boolean[9];
        for (int j = 0; j < integer.length; j++) {
            integer[j] = model.isInteger(j);
            assertEquals(j == 7, model.isBinary(j));
        }
        assertArrayEquals(new boolean[] {false, true, false, true, false, true, false, true, true}, integer);
    }

    @Test
    void givesTheHeaderTheStartAndTheNamesBesideIt() throws IOException {
        Path file = Files.writeString(folder.resolve("a.nl"), NL.replace("g3 1 1 0", "g3 0 3 0 1e-7"));
        Files.writeString(folder.resolve("a.col"), "bun['rye roll']\r\nloaf\r\n");
        Files.writeString(folder.resolve("a.row"), "oven\n");
        NlFile read = NlFile.read(file, warnings::add);
        assertEquals(new NlFile.Header(List.of(0, 3, 0), OptionalDouble.of(1e-7), 2, 2), read.header());
        assertArrayEquals(new int[] {1}, read.start().variables());
        assertEquals(4, read.start().value(1));
        assertEquals(MODEL.replace("x0", "bun['rye roll']").replace("x1", "loaf"), spell(read.model()));
        assertWarned("too few");
        assertEquals(List.of(file), ModelFiles.list(folder));
        Files.writeString(file, LP);
        assertThrows(ModelFormatException.class, () -> NlFile.read(file, warnings::add));
    }

    @Test
    void thePrioritySuffixGivesBranchingPriorities() throws IOException {
        Model model = read(NL + lines("S0 1 priority|1 7"));
        assertEquals(List.of(0, 7), List.of(model.branchingPriority(0), model.branchingPriority(1)));
    }

    @Test
    void textMayComeFromAnEditor() throws IOException {
        assertReads(MODEL, NL.replace("\n", " \r\n\r\n"));
        assertEquals(MODEL, spell(read(NL.getBytes(StandardCharsets.UTF_16))));
        assertEquals(List.of(), warnings);
    }

    @Test
    void onlyTheFirstObjectiveCounts() throws IOException {
        assertReads(MODEL, NL.replace(" 2 2 1 1", " 2 2 2 1").replace(" 3 2\n", " 3 3\n") + lines("O1 0|n9|G1 1|0 7"));
        assertWarned("only the first");
    }
}
