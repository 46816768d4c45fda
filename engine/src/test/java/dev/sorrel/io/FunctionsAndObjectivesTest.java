package dev.sorrel.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.Solver;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Variable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FunctionsAndObjectivesTest extends FileFixture {
    private static final String FULL_LP = """
            Maximize multi-objectives
             gain: Priority=2 Weight=1.5 AbsTol=0.25 RelTol=0.1
              2 x + y + 3
             waste: Priority=-1 Weight=-1
              x
            Subject To
             cap: x + y <= 4
            Bounds
             r free
            Binaries
             a b c
            General Constraints
             top: r = MAX ( x ,
                y , -2.5 )
             both: a = AND ( b , c )
            End
            """;
    private static final String FULL_MPS = """
            NAME
            OBJSENSE MAX
            ROWS
             N  gain 2 1.5 0.25 0.1
             L  cap
             N  waste -1 -1 0 0
            COLUMNS
                x  gain 2  cap 1
                x  waste 1
                y  gain 1  cap 1
                r  gain 0
                a  gain 0
                b  gain 0
                c  gain 0
            RHS
                rhs cap 4 gain -3
            BOUNDS
             FR bnd r
             BV bnd a
             BV bnd b
             BV bnd c
            GENCONS
             MAX top
                r
                x
                y
                -2.5
             AND both
                a
                b
                c
            ENDATA
            """;
    private static final String FULL = "max 4.5; 3 x [0,inf]; 1.5 y [0,inf]; 0 r [-inf,inf]; 0 a int [0,1];"
            + " 0 b int [0,1]; 0 c int [0,1]; cap: 1 x 1 y [-inf,4]; top: r = MAX x y -2.5; both: a = AND b c;"
            + " gain 2 1.5 0.25 0.1: 2 x 1 y 3; waste -1 -1 0 0: 1 x 0";

    private Model roundTrip(Model model, String ending) throws IOException {
        Path file = folder.resolve("copy" + ending);
        ModelFiles.write(model, file);
        return ModelFiles.read(file);
    }

    @ParameterizedTest
    @ValueSource(strings = {".lp", ".mps"})
    void bothFormatsHoldFunctionsAndObjectives(String ending) throws IOException {
        assertReads(FULL, ending.equals(".lp") ? FULL_LP : FULL_MPS);
        assertEquals(List.of(), warnings);
        assertEquals(FULL, spell(roundTrip(read(FULL_LP), ending)));
    }

    @ParameterizedTest
    @ValueSource(strings = {".lp", ".mps"})
    void productsAndAwkwardNamesSurviveWriting(String ending) throws IOException {
        ModelBuilder builder = Model.builder();
        Variable[] operands =
                List.of("a,b", ")", "7", "ENDATA", "MAX", "x[1,2]", "x)", "(", "$c", "inf", "a, b").stream()
                        .map(name -> builder.continuous(name).atMost(name.length()))
                        .toArray(Variable[]::new);
        Variable top = builder.max("top", operands);
        Model model = builder.maximize(builder.product("p", builder.and("yes"), top.minus(1)))
                .build();
        assertEquals(
                5, Solver.create().solve(roundTrip(model, ending)).objective().orElseThrow(), 1e-9);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            g: r = min(x,y[1,2],3);g: r = MIN x y[1,2] 3
            r = MAX ( x , - 1 , 2 , -1e+100 ) \\ note;gen0: r = MAX x 2
            g: r = ABS (x(1));g: r = ABS x(1)
            """)
    void spellingsOfAFunction(String entry, String expected) throws IOException {
        String model = spell(read(lines("min|x|st|General Constraints|" + entry + "|End")));
        assertTrue(model.endsWith(expected), model);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            r = ABS ( x , y );exactly one operand
            r = AND ( x , 1 );AND takes no constant
            r = MAX ( x + y );expected a variable or a number
            r = MAX ( x , , y );expected a variable or a number
            r = MAX ( x , inf );is infinite
            r = MAX ( x , y;no line ends with
            r + x <= 3;expected an indicator, or a function
            """)
    void aWrongFunctionIsRefused(String entry, String cause) {
        assertRefused(lines("min|x|st|General Constraints|" + entry + "|End"), 5, cause);
    }

    @Test
    void wrongObjectivesAreRefused() {
        assertRefused(FULL_LP.replace("Priority=2", "Priority=2.5"), 2, "must be an integer");
        assertRefused(FULL_LP.replace("AbsTol=", "AbsTol=-"), 2, "not negative");
        assertRefused(FULL_LP.replace("AbsTol", "Tolerance"), 2, "expected Priority");
        assertRefused(FULL_MPS.replace("gain 2 1.5 0.25 0.1", "gain"), 6, "the first N row needs");
        assertRefused(FULL_MPS.replace("    y\n", "    z\n"), 26, "is not declared in COLUMNS");
    }

    @Test
    void anOperandOfAndBecomesBinary() throws IOException {
        assertTrue(read(FULL_LP.replace(" a b c", " a b")).isBinary(5));
        assertWarned("makes it binary");
    }

    @ParameterizedTest
    @ValueSource(strings = {"# order|b 7|c -2", "NAME order| UP b 7|    c -2| DN a|ENDATA"})
    void prioritiesAreReadInBothFormats(String text) throws IOException {
        Model model = read(FULL_LP);
        Path file = Files.writeString(folder.resolve("order.ord"), lines(text));
        Model ordered = ModelFiles.readPriorities(file, model, warnings::add);
        assertEquals(
                List.of(0, 7, -2),
                List.of(ordered.branchingPriority(3), ordered.branchingPriority(4), ordered.branchingPriority(5)));
        Files.writeString(file, "nobody 1\n");
        assertThrows(ModelFormatException.class, () -> ModelFiles.readPriorities(file, model, warnings::add));
    }
}
