package dev.sorrel.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.io.internal.layout.FileLayout;
import dev.sorrel.io.internal.lp.LpWriter;
import dev.sorrel.model.Model;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** A mutated file gives a one-line error or a model that survives being written; nothing else. */
class FuzzTest extends FileFixture {
    private static final int TRIALS = Integer.getInteger("fuzz.trials", 3000);
    private static final List<String> PIECES = List.of(
            " ",
            "\n",
            "\t",
            "\r",
            "\0",
            "\u00ff",
            "-",
            "+",
            "*",
            "$",
            "\\",
            ":",
            "[",
            "]",
            "(",
            "<=",
            ">=",
            "=",
            "->",
            ".",
            "e",
            "D",
            "0",
            "1e308",
            "1e999",
            "1e-999999999",
            "99999999999",
            "inf",
            "-inf",
            "nan",
            "free",
            "End",
            "st",
            "bin",
            "RHS",
            "RANGES",
            "BOUNDS",
            "ENDATA",
            "OBJNAME",
            "NAME",
            "'MARKER'",
            "FR",
            "N",
            "S1",
            "::",
            "<->",
            "SOS",
            "SC",
            "IF",
            "'SOSORG'",
            "kiln",
            "open",
            "<",
            "&",
            "bun",
            "oven",
            "gain");

    private static byte[] mutate(byte[] original, Random random) {
        StringBuilder text = new StringBuilder(new String(original, StandardCharsets.ISO_8859_1));
        for (int edits = 1 + random.nextInt(3); edits > 0 && text.length() > 0; edits--) {
            int at = random.nextInt(text.length());
            int end = Math.min(text.length(), at + random.nextInt(30));
            String piece = PIECES.get(random.nextInt(PIECES.size()));
            switch (random.nextInt(6)) {
                case 0 -> text.setCharAt(at, (char) random.nextInt(256));
                case 1 -> text.delete(at, end);
                case 2 -> text.insert(random.nextInt(text.length()), text.substring(at, end));
                case 3 -> text.insert(at, piece);
                default -> replaceWord(text, at, piece);
            }
        }
        return text.toString().getBytes(StandardCharsets.ISO_8859_1);
    }

    private static void replaceWord(StringBuilder text, int at, String piece) {
        int start = at;
        int end = at;
        while (start > 0 && text.charAt(start - 1) > ' ') {
            start--;
        }
        while (end < text.length() && text.charAt(end) > ' ') {
            end++;
        }
        text.replace(start, end, piece);
    }

    private void assertClear(ModelFormatException e) {
        assertTrue(e.getMessage().startsWith(folder.toString()), e.getMessage());
        assertEquals(1, e.getMessage().lines().count(), e.getMessage());
    }

    @Test
    void mutatedModels() throws IOException {
        List<byte[]> originals = List.of(
                bytes(MPS),
                bytes(LP),
                bytes(MPS.replace("bun", "b n")),
                bytes(MPS.replaceAll(" +", " ")),
                bytes(LP.replace("bun", "b[1]")),
                bytes(SPECIAL_MPS),
                bytes(SPECIAL_LP),
                gzip(bytes(MPS)),
                LP.getBytes(StandardCharsets.UTF_16));
        Random random = new Random(7);
        int accepted = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            Model model;
            try {
                model = read(mutate(originals.get(trial % originals.size()), random));
            } catch (ModelFormatException e) {
                assertClear(e);
                continue;
            }
            accepted++;
            StringWriter copy = new StringWriter();
            new LpWriter(model, copy).write();
            Model back = read(copy.toString());
            if (!model.hasSpecialConstraints()) {
                assertEquals(spell(model, false), spell(back, false), copy::toString);
            }
            assertEquals(
                    spell(new FileLayout(model).model, false),
                    spell(new FileLayout(back).model, false),
                    copy::toString);
        }
        assertTrue(accepted > TRIALS / 50 && accepted < TRIALS / 2, accepted + " accepted");
    }

    @Test
    void mutatedSolutions() throws IOException {
        Model model = read(LP);
        List<String> originals = List.of(
                "objective value: 12|loaf 4 (obj:2.5)|bun 2 (obj:1)",
                StartFilesTest.HIGHS,
                StartFilesTest.PRETTY,
                StartFilesTest.CBC,
                StartFilesTest.CPLEX);
        Random random = new Random(8);
        for (int trial = 0; trial < TRIALS / 5; trial++) {
            byte[] original = bytes(lines(originals.get(trial % originals.size())));
            Path file = Files.write(folder.resolve("a.sol"), mutate(original, random));
            try {
                assertTrue(Arrays.stream(SolutionFiles.read(model, file)).allMatch(Double::isFinite));
            } catch (ModelFormatException e) {
                assertClear(e);
            }
            Files.delete(file);
        }
    }
}
