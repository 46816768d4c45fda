package dev.sorrel.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.model.Model;
import dev.sorrel.model.Sense;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MpsReaderTest extends FileFixture {
    /** A model whose next line, the eighth, may continue COLUMNS or open a section. */
    private static String small(String rest) {
        return lines("NAME|ROWS| N z| L c|COLUMNS| x z 1| x c 2|" + rest + "|ENDATA");
    }

    @Test
    void readsFixedFormatWithoutWarnings() throws IOException {
        assertReads(BAKERY, MPS);
        assertEquals("BAKERY", read(MPS).name());
        assertEquals(List.of(), warnings);
    }

    @Test
    void readsAnyLayoutAndLetterCase() throws IOException {
        assertReads(BAKERY, MPS.replaceAll(" +", " "));
        assertReads(BAKERY, MPS.replaceAll(" +", "\t"));
        assertReads(BAKERY, MPS.replaceAll("(?m)^ +", ""));
        assertReads(BAKERY, MPS.indent(3));
        assertReads(BAKERY, MPS.toLowerCase(Locale.ROOT));
        assertReads(BAKERY, MPS.replace("'", ""));
        assertReads(BAKERY, MPS.replace("\n", " $ a remark\n\n* another\n   * and one more\n"));
    }

    @Test
    void readsBlanksInNamesAndBlankNameFields() throws IOException {
        assertReads("min 0; 2 MY COL [0,4]; 0 B 2 [-inf,inf]; ROW 1: 3 MY COL 1 B 2 [6,inf]", """
                NAME
                ROWS
                 N  COST
                 G  ROW 1
                COLUMNS
                    MY COL    COST                 2   $ a remark that crosses the fields
                              ROW 1                3
                    B 2       ROW 1                1                                    CARD0008
                RHS
                    SET A     ROW 1                6
                BOUNDS
                 UP           MY COL               4
                 FR BND 1     B 2
                ENDATA
                """);
        assertWarned(":4: reading 'G  ROW 1' as fixed MPS");
    }

    @Test
    void namesMayLookLikeSectionsOrComments() throws IOException {
        assertReads(
                "min 0; 1 RHS [0,inf]; 0 *x [0,inf]; ROWS: 2 RHS 3 *x [-inf,4]",
                lines("ROWS| N *OBJ*| L ROWS|COLUMNS|RHS *OBJ* 1 ROWS 2| *x ROWS 3|RHS| *RHS* ROWS 4|ENDATA"));
    }

    @ParameterizedTest
    @CsvSource({
        "L,3,7,10",
        "L,-3,7,10",
        "G,3,10,13",
        "G,-3,10,13",
        "E,3,10,13",
        "E,-3,7,10",
        "G,0,10,10",
        "G,1e30,10,Infinity",
        "L,1.0D1,0,10"
    })
    void rangesFollowTheRowType(String type, String range, double lower, double upper) throws IOException {
        Model model = read(small("RANGES| r c " + range + "|RHS| r c 10").replace(" L c", " " + type + " c"));
        assertEquals(lower, model.rowLower(0));
        assertEquals(upper, model.rowUpper(0));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "UP b x 4;x [0,4]",
                "LO b x -1.5d1;x [-15,inf]",
                "FX b x 3;x [3,3]",
                "FR b x;x [-inf,inf]",
                "MI x;x [-inf,inf]",
                "UP b x 4| PL b x;x [0,inf]",
                "BV b x 1;x int [0,1]",
                "BV x 1;x int [0,1]",
                "LI b x 2;x int [2,inf]",
                "UI x 9;x int [0,9]",
                "UP b x 1e30;x [0,inf]",
                "LO b x -Infinity;x [-inf,inf]",
                "UP b x -2| LO b x -5;x [-5,-2]"
            })
    void readsEveryBoundType(String bound, String expected) throws IOException {
        assertReads("min 0; 1 " + expected + "; c: 2 x [-inf,0]", small("BOUNDS| " + bound));
        assertEquals(List.of(), warnings);
    }

    @Test
    void followsScipAndWarnsWhereSolversDiffer() throws IOException {
        assertReads(
                "min -7; 1 x [0,-2]; 1 a int [0,1]; 1 b int [2,inf]; c: 2 x [-inf,0]",
                small(" m 'MARKER' 'INTORG'| a z 1| b z 1| m 'MARKER' 'INTEND'"
                        + "|RHS| r z 7|BOUNDS| UP s x -2| LO s b 2"));
        assertWarned("minus its constant");
        assertWarned("'x' has a negative upper bound");
        assertWarned("binary, as in SCIP: 1 here, the first being 'a'");
        assertEquals(Sense.MINIMIZE, read("*SENSE:Maximize\n" + small("")).sense());
        assertWarned("minimised as written");
        assertTrue(
                warnings.stream().noneMatch(warning -> warning.contains("OBJSENSE")),
                "it reverses a negated objective");
    }

    @Test
    void usesTheFirstSetOnly() throws IOException {
        assertReads("min 0; 1 x [0,3]; c: 2 x [-inf,5]", small("RHS| a c 5| b c 6|BOUNDS| UP a x 3| UP b x 4"));
        assertWarned("first RHS set");
        assertWarned("first BOUNDS set");
    }

    @Test
    void sumsRepeatedEntries() throws IOException {
        assertReads("min 0; 4 x [0,inf]; 0 y [0,inf]; c: 7 x 1 y [-inf,0]", small(" y c 1| x c 5 z 3"));
    }

    @Test
    void findsTheObjectiveAndItsSenseAnywhere() throws IOException {
        assertEquals(Sense.MAXIMIZE, read(small("OBJSENSE MAXIMIZE")).sense());
        assertEquals(Sense.MAXIMIZE, read("OBJSENSE\nmax\n" + small("")).sense());
        assertReads(
                "min 0; 2 x [0,inf]; a: 1 x [-inf,inf]; lazy: 3 x [0,inf] lazy",
                lines("NAME|OBJNAME b|ROWS| N a| N b|LAZYCONS| G lazy|COLUMNS| x a 1 b 2| x lazy 3|ENDATA"));
    }

    @Test
    void warnsOfUnknownBoundedColumnsButNotEndlessly() throws IOException {
        String bounds =
                IntStream.range(0, 50).mapToObj(j -> "| UP b y" + j + " 1").collect(Collectors.joining());
        assertEquals(51, read(small("BOUNDS" + bounds)).variableCount());
        assertEquals(5, warnings.size());
        assertWarned("'y0' appears in no row");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "QUADOBJ| x x 1;quadratic",
                "QCMATRIX c| x x 1;quadratic",
                "ENDATA|NAME|QMATRIX| x x 1;quadratic",
                "CSECTION k 0 QUAD| x;conic",
                "GENCONS| SIN g;general",
                "PWLOBJ| x 1 2;piecewise",
            })
    void namesWhatItCannotSolve(String rest, String feature) {
        assertUnsupported(small(rest), feature);
    }

    @Test
    void anEmptyUnsupportedSectionIsHarmless() throws IOException {
        assertReads("min 0; 1 x [0,inf]; c: 2 x [-inf,0]", small("SOS|QUADOBJ"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '"',
            value = {
                "y d 1;8;row 'd' is not declared",
                "y c NaN;8;'NaN' is not a number",
                "y c 1f;8;not a number",
                "y c 0x10;8;not a number",
                "y c 1,5;8;decimal point",
                "y c 1e999;8;infinite",
                "y z inf;8;infinite",
                "y c;8;expected a name",
                "c 1;8;expected a column",
                "y c 1e308| y c 1e308;0;repeated term",
                "RHS| r d 1;9;row 'd'",
                "BOUND;8;not an MPS section",
                "BOUNDS| XX b x 1;9;not a bound type",
                "BOUNDS| UP b x;9;and a number",
                "BOUNDS| UP b x one;9;'one'",
                "OBJSENSE UP;8;MIN or MAX",
                "ROWS| L c;9;declared twice",
                "ROWS| Q d;9;not a row type",
                "m 'MARKER' 'OTHER';8;INTORG"
            })
    void refusesFaultsWithLineAndCause(String rest, long line, String cause) {
        assertRefused(small(rest), line, cause);
    }

    @Test
    void refusesEveryTruncation() {
        for (int length = 0; length < MPS.strip().length(); length++) {
            String cut = MPS.substring(0, length);
            assertThrows(ModelFormatException.class, () -> read(cut), cut);
        }
    }
}
