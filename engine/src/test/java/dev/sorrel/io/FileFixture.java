package dev.sorrel.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.model.GeneralConstraint;
import dev.sorrel.model.Indicator;
import dev.sorrel.model.Model;
import dev.sorrel.model.Objective;
import dev.sorrel.model.Sense;
import dev.sorrel.model.Sos;
import dev.sorrel.model.SparseMatrix;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.io.TempDir;

/** Reads text through a real file, and spells a model out so that a test can state all of it in a line. */
abstract class FileFixture {
    static final String MPS = """
            NAME          BAKERY
            OBJSENSE
                MAX
            ROWS
             N  gain
             L  oven
             G  shelf
            COLUMNS
                M1        'MARKER'                 'INTORG'
                loaf      gain               2.5   oven                 3
                M2        'MARKER'                 'INTEND'
                bun       gain                 1   oven                 1
                bun       shelf                1
            RHS
                rhs       oven                20   shelf                2
            RANGES
                rng       shelf                4
            BOUNDS
             UP bnd       loaf                 5
             MI bnd       bun
            ENDATA
            """;
    static final String LP = """
            \\Problem name: BAKERY
            Maximize
             gain: 2.5 loaf + bun
            Subject To
             oven: 3 loaf + bun <= 20
             shelf: 2 <= bun <= 6
            Bounds
             loaf <= 5
             bun free
            Generals
             loaf
            End
            """;
    static final String SPECIAL_MPS = """
            NAME          KILN
            ROWS
             N  cost
             G  need
             L  shut
            LAZYCONS
             L  cap
            COLUMNS
                open      cost                20
                kiln      cost                 2   need                 1
                kiln      shut                 1   cap                  1
                bags      cost                 7   need                 1
            RHS
                rhs       need                12   cap                 70
            BOUNDS
             BV bnd       open
             LO bnd       kiln              30.5
             SC bnd       kiln                80
             LO bnd       bags                 2
             SI bnd       bags                40
            SOS
             S1 one
                kiln                1.5
                bags                 3
            INDICATORS
             IF shut      open                 0
            ENDATA
            """;
    static final String SPECIAL_LP = """
            Minimize
             cost: 20 open + 2 kiln + 7 bags
            Subject To
             need: kiln + bags >= 12
             shut: open = 0 -> kiln <= 0
            Lazy Constraints
             cap: kiln <= 70
            Bounds
             30.5 <= kiln <= 80
             2 <= bags <= 40
            Binaries
             open
            Generals
             bags
            Semi-Continuous
             kiln bags
            SOS
             one: S1:: kiln:1.5 bags:3
            End
            """;
    static final String BAKERY =
            "max 0; 2.5 loaf int [0,5]; 1 bun [-inf,inf]; oven: 3 loaf 1 bun [-inf,20];" + " shelf: 1 bun [2,6]";

    final List<String> warnings = new ArrayList<>();

    @TempDir
    Path folder;

    Model read(byte[] content) throws IOException {
        Path file = folder.resolve("model");
        Files.deleteIfExists(file);
        return ModelFiles.read(Files.write(file, content), warnings::add);
    }

    Model read(String text) throws IOException {
        return read(bytes(text));
    }

    void assertReads(String expected, String text) throws IOException {
        assertEquals(expected, spell(read(text)));
    }

    void assertWarned(String part) {
        assertTrue(warnings.stream().anyMatch(warning -> warning.contains(part)), warnings::toString);
    }

    void assertRefused(byte[] content, long line, String cause) {
        ModelFormatException e = assertThrows(ModelFormatException.class, () -> read(content));
        assertEquals(ModelFormatException.class, e.getClass(), e.getMessage());
        assertTrue(
                e.getMessage().startsWith(folder.resolve("model") + (line > 0 ? ":" + line : "") + ": "),
                e.getMessage());
        assertTrue(e.getMessage().contains(cause), e.getMessage());
        assertEquals(line, e.line());
    }

    void assertRefused(String text, long line, String cause) {
        assertRefused(bytes(text), line, cause);
    }

    void assertUnsupported(String text, String feature) {
        UnsupportedModelException e = assertThrows(UnsupportedModelException.class, () -> read(text));
        assertTrue(e.feature().contains(feature) && e.getMessage().contains(feature), e.getMessage());
    }

    /** Text with a bar for each line break. */
    static String lines(String text) {
        return text.replace('|', '\n') + "\n";
    }

    static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    static byte[] gzip(byte[] content) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(content);
        }
        return packed.toByteArray();
    }

    static String spell(Model model) {
        return spell(model, true);
    }

    static String spell(Model model, boolean named) {
        StringBuilder text = new StringBuilder(model.sense() == Sense.MAXIMIZE ? "max " : "min ");
        text.append(number(model.offset()));
        for (int j = 0; j < model.variableCount(); j++) {
            text.append("; " + number(model.cost(j)) + " " + (named ? model.variableName(j) : "x" + j));
            text.append((model.isInteger(j) ? " int" : "") + (model.isSemi(j) ? " semi" : ""));
            text.append(interval(model.semiLower(j), model.semiUpper(j)));
        }
        SparseMatrix rows = model.rows();
        for (int i = 0; i < model.rowCount(); i++) {
            text.append("; " + (named ? model.rowName(i) : "r" + i) + ":");
            for (int k = rows.start(i); k < rows.end(i); k++) {
                text.append(" " + number(rows.value(k)) + " ");
                text.append(named ? model.variableName(rows.index(k)) : "x" + rows.index(k));
            }
            text.append(interval(model.rowLower(i), model.rowUpper(i)) + (model.isLazy(i) ? " lazy" : ""));
        }
        IntFunction<String> variable = j -> named ? model.variableName(j) : "x" + j;
        for (Indicator each : model.indicators()) {
            text.append("; " + (named ? each.name() : "if") + ": " + variable.apply(each.binary()));
            text.append(each.value() ? "=1 ->" : "=0 ->");
            for (int k = 0; k < each.size(); k++) {
                text.append(" " + number(each.coefficient(k)) + " " + variable.apply(each.variable(k)));
            }
            text.append(interval(each.lower(), each.upper()));
        }
        for (Sos set : model.sosSets()) {
            text.append("; " + (named ? set.name() : "set") + ": S" + set.type());
            for (int k = 0; k < set.size(); k++) {
                text.append(" " + variable.apply(set.variable(k)) + ":" + number(set.weight(k)));
            }
        }
        for (GeneralConstraint each : model.generalConstraints()) {
            text.append("; " + (named ? each.name() : "general") + ": " + variable.apply(each.result()));
            text.append(" = " + each.kind());
            Arrays.stream(each.operands()).forEach(j -> text.append(" " + variable.apply(j)));
            each.constant().ifPresent(value -> text.append(" " + number(value)));
        }
        for (Objective each : model.objectives()) {
            text.append(
                    "; " + (named ? each.name() : "objective") + " " + each.priority() + " " + number(each.weight()));
            text.append(" " + number(each.absoluteTolerance()) + " " + number(each.relativeTolerance()) + ":");
            for (int k = 0; k < each.size(); k++) {
                text.append(" " + number(each.coefficient(k)) + " " + variable.apply(each.variable(k)));
            }
            text.append(" " + number(each.constant()));
        }
        return text.toString();
    }

    private static String interval(double lower, double upper) {
        return " [" + number(lower) + "," + number(upper) + "]";
    }

    private static String number(double value) {
        String text = Double.toString(value + 0.0).replace("Infinity", "inf");
        return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
    }
}
