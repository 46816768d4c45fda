package dev.sorrel.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Indicators, sets and semi variables, in the dialects of other solvers. */
class SpecialSectionsTest extends FileFixture {
    private static final String VARIABLES = "min 0; 1 b int [0,1]; 1 x [0,inf]; 1 y [0,inf]; ";

    private static String lp(String rest) {
        return lines("min| b + x + y|st|" + rest + "|bin| b|end");
    }

    private static String mps(String rest) {
        return lines("NAME|ROWS| N z| L c|COLUMNS| b z 1| x z 1 c 2| y z 1|BOUNDS| BV bnd b|" + rest + "|ENDATA");
    }

    @Test
    void bothFormatsGiveTheSameModel() throws IOException {
        String kiln = "min 0; 20 open int [0,1]; 2 kiln semi [30.5,80]; 7 bags int semi [2,40];"
                + " need: 1 kiln 1 bags [12,inf]; cap: 1 kiln [-inf,70] lazy; shut: open=0 -> 1 kiln [-inf,0];"
                + " one: S1 kiln:1.5 bags:3";
        assertReads(kiln, SPECIAL_LP);
        assertReads(kiln, SPECIAL_MPS);
        assertReads(kiln, SPECIAL_MPS.replaceAll("(?m)^ +", ""));
        assertReads(kiln.replace("kiln", "k ln"), SPECIAL_MPS.replace("kiln", "k ln"));
        assertEquals(
                List.of(),
                warnings.stream().filter(text -> !text.contains("fixed MPS")).toList());
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            c: b = 1 -> x + 2 y <= 4;c: b=1 -> 1 x 2 y [-inf,4]
            b=0->-x>=-4;ind0: b=0 -> -1 x [-4,inf]
            c: b = 1| -> x| + y = 4| d: x <= 1;d: 1 x [-inf,1]$ c: b=1 -> 1 x 1 y [4,4]
            c: b = 1.0 -> 2 <= x + 1 <= 4;c: b=1 -> 1 x [1,3]
            General Constraints| GC0: b = 0 -> x >= 3;GC0: b=0 -> 1 x [3,inf]
            c: x <- 3;c: 1 x [-inf,-3]
            SOS| s: S1:: x:1 y:2| t: S2:: y:-1| x:2.5 b:1e1;s: S1 x:1 y:2$ t: S2 y:-1 x:2.5 b:10
            sos| s0: S2 :: y : 2 x : 1;s0: S2 x:1 y:2
            SOS| S1::| x: 1| y: 2| s2:: y:1 b:2;sos0: S1 x:1 y:2$ sos1: S2 y:1 b:2
            SOS|SOS2:S2:: y x b;SOS2: S2 y:1 x:2 b:3
            s: S1:: x:1| y:2| c: 2 x <= 1;c: 2 x [-inf,1]$ s: S1 x:1 y:2
            """)
    void readsLp(String section, String expected) throws IOException {
        assertReads(VARIABLES + expected.replace('$', ';'), lp(section));
        assertEquals(List.of(), warnings);
    }

    @Test
    void aTwoWayIndicatorOverIntegersIsTwoIndicators() throws IOException {
        String start = "min 0; 1 b int [0,1]; 1 x int [0,inf]; 1 y [0,inf]; ";
        assertReads(
                start + "c: b=1 -> 2 x [-inf,4.5]; c: b=0 -> 2 x [5,inf]", lp("c: b = 1 <-> 2 x <= 4.5|general| x"));
        assertReads(start + "c: b=1 -> 1 x [-inf,2]", lp("c: b = 0 <- x >= 3|general| x"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            bounds| 2 <= x <= 5|Semi-Continuous| x;semi [2,5]
            semis| x|bounds| x >= 2;semi [2,inf]
            bounds| -5 <= x <= -2|SEMI| x;semi [-5,-2]
            bounds| 2 <= x <= 5|semi continuous| x|gen| x;int semi [2,5]
            bounds| 2 <= x <= 5|Semi-Integer| x;int semi [2,5]
            """)
    void readsSemiVariablesInLp(String section, String expected) throws IOException {
        assertReads("min 0; 1 b int [0,1]; 1 x " + expected + "; 1 y [0,inf]", lp(section));
        assertEquals(List.of(), warnings);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            SC bnd x 5| LO bnd x 2;semi [2,5];
            LO bnd x 2| SC bnd x 1e30;semi [2,inf];
            LI bnd x 2| SC x 5;int semi [2,5];
            LO bnd x 2| SI bnd x;int semi [2,inf];no upper bound
            SC bnd x 5;[0,5];includes 0
            LO bnd x 2| SC bnd x 0;semi [2,0];can only be 0
            """)
    void readsSemiVariablesInMps(String section, String expected, String warning) throws IOException {
        assertReads("min 0; 1 b int [0,1]; 1 x " + expected + "; 1 y [0,inf]; c: 2 x [-inf,0]", mps(section));
        assertEquals(warning == null ? 0 : 1, warnings.size());
        if (warning != null) {
            assertWarned(warning);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            SOS| S2 s|    y 2|    x 1;s: S2 x:1 y:2
            SOS| S1 SOS s 7|    s x 1|    s y 2;s: S1 x:1 y:2
            SOS| S1 SOS| x:1| y:2;SOS: S1 x:1 y:2
            SOS| S1 s 3| s x:1| y 2 $ a remark;s: S1 x:1 y:2
            SOS|S1|y|x|S2|b 1;sos0: S1 y:1 x:2$ sos1: S2 b:1
            SETS| S1 s| S2 t| s x 1 y 2| t b 4;s: S1 x:1 y:2$ t: S2 b:4
            SOS| S1 S1| S1 x 1| S1 y 2;S1: S1 x:1 y:2
            """)
    void readsSetsInMps(String section, String expected) throws IOException {
        assertReads(VARIABLES + "c: 2 x [-inf,0]; " + expected.replace('$', ';'), mps(section));
    }

    @Test
    void readsSetsBetweenMarkers() throws IOException {
        String text = "ROWS| N z| L c|COLUMNS| w z 1| S2 s 'MARKER' 'SOSORG'| x z 1| x c 5| y c 3| e 'MARKER' 'SOSEND'"
                + "| v z 1|ENDATA";
        String start = "min 0; 1 w [0,inf]; 1 x [0,inf]; 0 y [0,inf]; 1 v [0,inf]; c: 5 x 3 y [-inf,0]; ";
        assertReads(start + "s: S2 x:1 y:2", lines("NAME|" + text));
        assertReads(start + "s: S1 x:1 y:2", lines("NAME|" + text.replace("S2", "")));
        assertReads(start + "s: S2 y:3 x:5", lines("NAME|REFROW| c|" + text));
    }

    @Test
    void anIndicatorTakesItsRowOutOfTheModel() throws IOException {
        assertReads(VARIABLES + "c: b=1 -> 2 x [1,4]", mps("RHS| r c 4|RANGES| r c 3|INDICATORS| IF c b 1 $ a remark"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            c: x = 1 -> y <= 0;4;'x' switches an indicator, so it must be declared binary
            c: b = 2 -> y <= 0;4;0 or 1
            c: b >= 1 -> y <= 0;4;begins with a binary and its value
            c: b = 1 -> y <= x;4;a number
            c: b = 1 -> 1e308 y + 1e308 y <= 0;4;infinite
            SOS| s: S3:: x:1;5;'S1::' or 'S2::'
            SOS| x:1 y:2;5;a set such as
            SOS| s: S1:: x:1| x:2;6;lists 'x' twice
            SOS| s: S1:: x:1 y;5;'y' has none
            SOS| s: S1:: x:1,5;5;decimal point
            """)
    void refusesFaultsInLp(String section, long line, String cause) {
        assertRefused(lp(section), line, cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            INDICATORS| IF c x 1;12;declared binary
            INDICATORS| IF d b 1;12;row 'd' is not declared
            INDICATORS| IF z b 1;12;is the objective
            INDICATORS| IF c q 1;12;column 'q' is not declared
            INDICATORS| IF c b;12;expected IF
            INDICATORS| IF c b yes;12;0 or 1
            SOS| x 1;12;expected S1 or S2
            SOS| S1 s| S3 t;13;expected S1 or S2
            SOS| S1 s| q 1;13;column 'q' is not declared
            SOS| S1 s| x 1,5;13;decimal point
            SOS| S1 s| x inf;13;infinite
            COLUMNS| S1 s 'MARKER' 'SOSORG';12;no 'SOSEND'
            COLUMNS| s 'MARKER' 'SOSEND';12;no 'SOSORG'
            ENDATA|SOS| S1 s;12;before ENDATA
            """)
    void refusesFaultsInMps(String section, long line, String cause) {
        assertRefused(mps(section), line, cause);
    }
}
