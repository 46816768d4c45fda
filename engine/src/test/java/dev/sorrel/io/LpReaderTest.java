package dev.sorrel.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LpReaderTest extends FileFixture {
    /** A model whose rows start on the fourth line. */
    private static String small(String rest) {
        return lines("min| x + y|st|" + rest + "|end");
    }

    @Test
    void readsAnyLayoutAndSpellingOfHeadings() throws IOException {
        assertReads(BAKERY, LP);
        assertEquals("BAKERY", read(LP).name());
        assertReads(
                BAKERY,
                LP.replace("Maximize", "MAXIMISE").replace("Subject To", "s.t.").replace("Generals", "int"));
        assertReads(BAKERY, LP.replace("Subject To", "such  that:"));
        assertReads(BAKERY, LP.substring(LP.indexOf("Max")).replace('\n', ' '));
        assertReads(BAKERY, LP.replace("\n", " \\ End + 3 bun\n\n"));
        assertReads(
                BAKERY, LP.replace(" + ", "\n+\n").replace("3 loaf", "3\nloaf").replace("<= 20", "\n<=\n20"));
        assertReads(BAKERY, LP.replace("End", "Binaries\nSemi-Continuous\nSOS\nEnd"));
        assertEquals(List.of(), warnings);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "c: x + 2 x - y + 3 y >= 1;c: 3 x 2 y [1,inf]",
                "c:2x-.5y=<4;c: 2 x -0.5 y [-inf,4]",
                "x + 3 > 5 - 1;r0: 1 x [1,inf]",
                "c: 4 >= x + 1;c: 1 x [-inf,3]",
                "c: 9 >= x - 1 >= 2;c: 1 x [3,10]",
                "c: -inf <= x| + y <= 2;c: 1 x 1 y [-inf,2]",
                "c: x => -infinity;c: 1 x [-inf,inf]",
                "c: 2 * x == 1e1;c: 2 x [10,10]",
                "c: - - x + -2 y = +0;c: 1 x -2 y [0,0]",
                "c: >= 2;c: [2,inf]",
                "c: 1 <= 3;c: [-inf,2]",
                "c: 1.0D3 x <= 2.5d+2;c: 1000 x [-inf,250]",
                "1st-row: x < 1;1st-row: 1 x [-inf,1]",
                "bounds: x < 1;bounds: 1 x [-inf,1]",
                "c: x \u2212 y \u2264 1;c: 1 x -1 y [-inf,1]",
                "x >= 1|-y >= -2;'r0: 1 x [1,inf]; r1: -1 y [-2,inf]'",
                "Lazy Constraints|c: x < 1;c: 1 x [-inf,1] lazy"
            })
    void readsRows(String rows, String expected) throws IOException {
        assertReads("min 0; 1 x [0,inf]; 1 y [0,inf]; " + expected, small(rows));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "x <= 4;x [0,4]",
                "4 >= x;x [0,4]",
                "x = -2;x [-2,-2]",
                "x FREE;x [-inf,inf]",
                "-INF <= x <= -1;x [-inf,-1]",
                "5 >= x >= 2;x [2,5]",
                "x >= -1e+100;x [-inf,inf]",
                "1.0D1 <= x;x [10,inf]",
                "x = 0|binary|x;x int [0,0]",
                "x >= 1|bin x;x int [1,1]",
                "x free|binaries| x;x int [0,1]",
                "generals|x|bounds|x <= 7;x int [0,7]"
            })
    void readsBounds(String bounds, String expected) throws IOException {
        assertReads("min 0; 1 " + expected + "; 1 y [0,inf]", small("bounds|" + bounds));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x[1,2]",
                "x[-1,New-York]",
                "x[a,b][3]",
                "x[1, 2]",
                "f(1,-2)",
                "e1",
                "d3",
                "a.b#c@d",
                "~r_1",
                "gr\u00f6\u00dfe",
                "end",
                "bin",
                "max",
                "st",
                "free",
                "bounds",
                "gen"
            })
    void readsNames(String name) throws IOException {
        assertReads(
                "max 0; 2 N int [0,3]; 0 w [0,inf]; r0: 1 N -1 w [-inf,1]".replace("N", name),
                lines("max| 2 N|st| N - w <= 1|bounds| N <= 3|general| N|end".replace("N", name)));
    }

    @Test
    void readsObjectives() throws IOException {
        assertReads("min 5; 3 x [0,inf]", lines("min|obj: 2 + x + 2 x + 3|st|end"));
        assertReads("max 0", lines("max|obj:|subject to|end"));
        assertReads("min 0; 2 d1 [0,inf]; 30 x [0,inf]", lines("min|2d1 + 3e1x|end"));
        assertReads("min 0; 0 x [0,inf]; r0: 1 x [1,inf]", lines("subject to|x > 1|end"));
    }

    @Test
    void warnsOfLikelySlips() throws IOException {
        assertReads(BAKERY, LP.replace("End\n", ""));
        assertWarned("no 'End'");
        assertReads(BAKERY, LP + "loaf >= 2\n");
        assertWarned("after End");
        assertReads("min 0; 1 x [0,-1]; 1 y [0,inf]; 0 z int [0,1]", small("bounds|x <= -1|binary|z"));
        assertWarned(":5: variable 'x' has a negative upper bound");
        assertWarned(":7: variable 'z' appears in no row");
        read(small("x + nan >= 1"));
        assertWarned("'nan' is read as the name of a variable");
    }

    @Test
    void joinsOnlyMarkedHalvesWithEqualTerms() throws IOException {
        assertEquals(1, read(small("\\ range|c_lhs: x >= 1|c_rhs: x <= 2")).rowCount());
        assertEquals(2, read(small("c_lhs: x >= 1|c_rhs: x <= 2")).rowCount());
        assertEquals(2, read(small("\\ range|c_lhs: x >= 1|c_rhs: 2 x <= 2")).rowCount());
        assertEquals(1, read(small("\\ range|c_lhs: x >= 1")).rowCount());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "c: x + [ x * y ] <= 1;quadratic",
                "c: [x^2] <= 1;quadratic",
                "c: x = 1 <-> y <= 0|bin| x;two-way indicators",
                "c: x = 1 -> [ y ^ 2 ] <= 0;quadratic",
                "General Constraints| g: x = EXP ( y );general",
                "PWLObj| x: (0, 0);piecewise"
            })
    void namesWhatItCannotSolve(String rest, String feature) {
        assertUnsupported(small(rest), feature);
    }

    @Test
    void namesUnsupportedObjectives() {
        assertUnsupported(lines("min| x + [ x ^ 2 ] / 2|st|end"), "quadratic");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '"',
            value = {
                "c: x * y <= 1;4;linear term",
                "c: x^2 <= 1;4;linear term",
                "c: x y <= 1;4;found 'y'",
                "c: x + <= 1;4;a number or a variable",
                "c: x + y;5;found 'end'",
                "c: x >= y;4;a number",
                "c: x >= 2 y;4;one side only",
                "c: x >= nan;4;a number",
                "c: nan x >= 1;4;not a number",
                "c: inf x >= 1;4;infinite",
                "c: 1e999 x >= 1;4;infinite",
                "c: 1,5 x >= 1;4;decimal point",
                "c: 1.2.3 x >= 1;4;not a number",
                "c: 1 <= x >= 0;4;both",
                "c: 2 (x + y) <= 1;4;parentheses",
                "c: x[1 <= 1;4;not closed",
                "c: \u2013x <= 1;4;dash",
                "c: x >= inf - inf;4;cancel",
                "bounds|x <= y;5;a number",
                "bounds|x 3;5;'free'",
                "binary|3;5;a variable",
                "maximize|x;4;only once"
            })
    void refusesFaultsWithLineAndCause(String rest, long line, String cause) {
        assertRefused(small(rest), line, cause);
    }

    @Test
    void refusesAnUnfinishedFile() {
        assertRefused("min\n x + y", 2, "truncated");
        assertRefused("min\n x\nst\n c: x +", 4, "truncated");
        assertRefused("min\n x\nst\n c: x >=", 4, "truncated");
    }
}
