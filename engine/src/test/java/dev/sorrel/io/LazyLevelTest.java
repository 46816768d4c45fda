package dev.sorrel.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LazyLevelTest extends FileFixture {
    private static final String VARIABLES = "min 0; 1 x [0,inf]; 1 y [0,inf]; ";

    private static String lp(String rest) {
        return lines("min| x + y|st|" + rest + "|end");
    }

    private static String mps(String heading) {
        return lines("NAME|ROWS| N z|" + heading + "| L c|COLUMNS| x z 1 c 2|RHS| rhs c 4|ENDATA");
    }

    @Test
    void readsXpressNamesForLazyRowsAndUserCuts() throws IOException {
        assertReads("min 0; 1 x [0,inf]; c: 2 x [-inf,4] lazy", mps("DELAYEDROWS"));
        assertReads(VARIABLES + "c: 1 x [-inf,4] lazy", lp("Delayed Rows| c: x <= 4"));
        assertEquals(List.of(), warnings);
        assertReads("min 0; 1 x [0,inf]; c: 2 x [-inf,4]", mps("MODELCUTS"));
        assertReads(VARIABLES + "c: 1 x [-inf,4]", lp("Model Cuts| c: x <= 4"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            Lazy Constraints 2| x + y <= 4;r0: 1 x 1 y [-inf,4]
            lazy constraints 1| c: x <= 4;c: 1 x [-inf,4]
            Lazy Constraints 3| 2 x + y <= 4;r0: 2 x 1 y [-inf,4]
            Lazy Constraints 3| - x <= 4;r0: -1 x [-inf,4]
            Lazy Constraints 2| 1 <= x <= 4;r0: 1 x [1,4]
            Lazy Constraints 2 \\ a remark| x <= 4;r0: 1 x [-inf,4]
            Lazy Constraints: 2| x <= 4;r0: 1 x [-inf,4]
            Lazy Constraints 2:| x <= 4;r0: 1 x [-inf,4]
            Lazy Constraints 2 c: x <= 4;c: 1 x [-inf,4]
            Lazy Constraints 2 3 x <= 4;r0: 3 x [-inf,4]
            Lazy Constraints 1|Lazy Constraints 2| x <= 4|Lazy Constraints 3;r0: 1 x [-inf,4]
            Lazy Constraints| 2 x + y <= 4;r0: 2 x 1 y [-inf,4]
            Lazy Constraints| 2| x + y <= 4;r0: 2 x 1 y [-inf,4]
            Lazy Constraints|-2 x <= 4;r0: -2 x [-inf,4]
            Lazy Constraints 5 x <= 4;r0: 5 x [-inf,4]
            Lazy Constraints - 2 x <= 4;r0: -2 x [-inf,4]
            """)
    void tellsALevelFromACoefficient(String section, String row) throws IOException {
        assertReads(VARIABLES + row + " lazy", lp(section));
        assertEquals(List.of(), warnings);
    }

    @Test
    void userCutsAreReadAlike() throws IOException {
        assertReads(VARIABLES + "r0: 1 x [-inf,4]", lp("User Cuts 2| x <= 4"));
        assertReads(VARIABLES + "r0: 2 x [-inf,4]", lp("User Cuts| 2 x <= 4"));
    }

    @Test
    void warnsWhereARowGoesOnFromWhatCouldBeALevel() throws IOException {
        assertReads(VARIABLES + "r0: 2 x 1 y [-inf,4] lazy", lp("Lazy Constraints 2 x + y <= 4"));
        assertWarned(":4: '2' is read as the start of a row");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"LAZYCONS 1", "lazycons\t2", "  LAZYCONS 3", "LAZYCONS 2 $ a remark", "USERCUTS 2", "LAZYCONS"})
    void readsALevelInMps(String heading) throws IOException {
        assertReads("min 0; 1 x [0,inf]; c: 2 x [-inf,4]" + (heading.startsWith("USER") ? "" : " lazy"), mps(heading));
    }

    @Test
    void rowsAndColumnsMayStillBeNamedLikeTheSection() throws IOException {
        assertReads(
                "min 0; 0 LAZYCONS [0,inf]; LAZYCONS: 1 LAZYCONS [-inf,2]; 2: 3 LAZYCONS [-inf,0] lazy",
                lines("NAME|ROWS|N z|L LAZYCONS|LAZYCONS 2|L 2|COLUMNS|LAZYCONS LAZYCONS 1|LAZYCONS 2 3"
                        + "|RHS|LAZYCONS 2|ENDATA"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "4", "2.5", "-1"})
    void refusesANumberThatIsNoLevel(String number) {
        String cause = "must be 1, 2 or 3, not '" + number + "'";
        assertRefused(lp("Lazy Constraints " + number + "| x <= 4"), 4, cause);
        assertRefused(mps("LAZYCONS " + number), 4, cause);
    }
}
