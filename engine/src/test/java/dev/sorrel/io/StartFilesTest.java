package dev.sorrel.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.model.Model;
import dev.sorrel.model.Start;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The solution files of other solvers, and which values each of them leaves open. */
class StartFilesTest extends FileFixture {
    private static final String HIGHS_HEAD = "Model status|Optimal||# Primal solution values|Feasible|Objective 2|";
    private static final String XML_HEAD = "<?xml version = \"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>|";

    static final String HIGHS = HIGHS_HEAD
            + "# Columns 2|loaf 0|bun 2|# Rows 2|oven 2|shelf 2||# Dual solution values|Feasible|# Columns 2|loaf 7";
    static final String PRETTY = "Columns|Index Status Lower Upper Primal Dual Type Name|0 0 5 0 Integer loaf"
            + "|1 BS -inf inf 2 -0 Continuous bun|Rows|Index Status Lower Upper Primal Dual Name";
    static final String CBC = "Optimal - objective value 2.00000000|      1 bun      2      1";
    static final String CPLEX = XML_HEAD + "<CPLEXSolution version=\"1.2\">|<header|objectiveValue=\"2\"/>"
            + "|<linearConstraints><constraint name=\"oven\" index=\"0\" slack=\"18\"/></linearConstraints>"
            + "|<variables>|<variable name=\"loaf\" index=\"0\" value=\"0\"/>"
            + "|<variable name=\"bun\" index=\"1\" value=\"2\"/>|</variables>|</CPLEXSolution>";

    private String start(Model model, String name, String text) throws IOException {
        Start start = SolutionFiles.readStart(Files.writeString(folder.resolve(name), lines(text)), model);
        return Arrays.stream(start.variables())
                .mapToObj(j -> model.variableName(j) + "=" + start.value(j))
                .collect(Collectors.joining(" "));
    }

    private String start(String text) throws IOException {
        return start(read(LP), "a.sol", text);
    }

    @Test
    void aHeadingNamesTheColumnsOfATable() throws IOException {
        assertEquals("bun=2.5", start("value,name|2.5,bun"));
        assertEquals("loaf=1.0 bun=2.0", start(",Variable,Remark,Value|0,loaf,\"a \"\"b\"\", c\",1|,,,|1,bun,,2"));
        assertEquals("bun=2.0", start("name;value;cost|bun;2;1,5"));
        String message = assertThrows(ModelFormatException.class, () -> start("name,value,cost|bun,2,5,1"))
                .getMessage();
        assertTrue(message.contains(":2: the heading has 3 cells, and this line has 4"), message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0 bun 2|1 gone 1",
                "0 gone 1|1 bun 2",
                CBC + "|2 gone 1 0",
                "objective value: 2|gone 1|bun 2",
                "name,value|gone,1|bun,2",
                HIGHS_HEAD + "# Columns 2|gone 0|bun 2",
                XML_HEAD + "<CPLEXSolution><variable name='gone' value='1'/>"
                        + "<variable name='bun' value='2'/></CPLEXSolution>"
            })
    void onRequestAnUnknownNameIsLeftOutWithAWarning(String text) throws IOException {
        Path file = Files.writeString(folder.resolve("a.sol"), lines(text));
        Start start = SolutionFiles.readStart(file, read(LP), warnings::add);
        assertArrayEquals(new int[] {1}, start.variables());
        assertEquals(2, start.value(1));
        assertWarned("no variable 'gone'");
        Model other = read("min\n x\nst\nend\n");
        assertThrows(ModelFormatException.class, () -> SolutionFiles.readStart(file, other, warnings::add));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                HIGHS,
                HIGHS_HEAD + "# Columns -1|bun 2 1",
                HIGHS_HEAD + "# Columns 2|0|2",
                PRETTY,
                CBC,
                "Stopped on time - objective value 2|0 oven 2 0|1 shelf 2 0|0 loaf 0 2.5|**1 bun 2 1",
                "Optimal - objective value 2|0 oven 2 0|1 bun 2 1",
                CPLEX,
                "|" + CPLEX,
                "objective value: 2|bun 2 (obj:1)",
                "=obj= 2|bun 2",
                "name,value|\"loaf\",0|bun,2",
                "sep=;|name;solution;|loaf;0;|;;|bun;2;",
                "Optimal \u2013 objective value 2 (by hand)|1 bun 2 1",
                "loaf = 0|bun: 2",
                "NAME start| loaf 0| bun 2|ENDATA"
            })
    void readsWholeSolutions(String text) throws IOException {
        assertEquals("loaf=0.0 bun=2.0", start(text));
        assertArrayEquals(new double[] {0, 2}, SolutionFiles.read(read(LP), folder.resolve("a.sol")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "bun 2",
                "# MIP start|bun 2",
                "1 bun 2",
                "objective value: 12|bun 2",
                "objective value: 2|loaf unknown|bun 2",
                "Optimal - objective value 12|1 bun 2 0",
                HIGHS_HEAD + "# Columns 1|bun 2",
                HIGHS_HEAD + "# Columns 2|bun 2|# Rows 2",
                "<CPLEXSolutions><CPLEXSolution><variables><variable index='1' value='2'/></variables></CPLEXSolution>"
                        + "<CPLEXSolution><variable name='loaf' value='1'/></CPLEXSolution></CPLEXSolutions>"
            })
    void leavesOpenWhatAPartialFileDoesNotList(String text) throws IOException {
        assertEquals("bun=2.0", start(text));
    }

    @Test
    void aFileThatListsAZeroOrIsAMipStartOmitsNoZeros() throws IOException {
        assertEquals("loaf=0.0", start("objective value: 0|loaf 0"));
        assertEquals("loaf=2.0", start(read(LP), "a.mst", "objective value: 5|loaf 2"));
    }

    @Test
    void knowsTheNamesThatOtherSolversSee() throws IOException {
        Model model = read(SPECIAL_LP.replace("bags", "b[1]"));
        assertEquals("b[1]=12.0", start(model, "a.sol", "b(1) 12|indslack_shut 3"));
        Model odd = read(SPECIAL_MPS.replace("bags", "b &s"));
        assertEquals(
                "b &s=3.0",
                start(odd, "a.sol", "<CPLEXSolution><variable name='b &amp;s' value='3'/></CPLEXSolution>"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            quoteCharacter = '`',
            value = {
                "Model status|Infeasible||# Primal solution values|None!:5: the file says that there is no solution",
                HIGHS_HEAD + "# Columns 2|loaf 1!truncated",
                HIGHS_HEAD + "# Columns 2|cake 1!:8: the model has no variable 'cake'",
                "Columns|Index Status Lower Upper Primal Dual Name|0 0 5 loaf!no solution",
                "Infeasible - objective value 0|0 loaf 1 0!no solution",
                "Stopped on time (no integer solution - continuous used) - objective value 3!no solution",
                CBC + "|2 cake 1 0!:3: the model has no variable 'cake'",
                CBC + "|0 loaf 1,5 0!decimal point",
                CBC + "|loaf 1!an index, a name and a value",
                XML_HEAD + "<CPLEXSolution>|<variable name='cake' value='1'/>!:3: the model has no variable 'cake'",
                XML_HEAD + "<CPLEXSolution>|<variable name='bun'/>!has no value",
                XML_HEAD + "<CPLEXSolution>|<variable name='bun' value='1'/>!malformed or truncated",
                "<html/>!holds no solution",
                "bun;1,5!decimal point",
                "bun,!has no value",
                "name,value!no values",
                "indslack_c 1!no variable",
                "c Problem: bakery!HiGHS, CBC and CPLEX"
            })
    void refusesFaults(String text, String cause) {
        String message =
                assertThrows(ModelFormatException.class, () -> start(text)).getMessage();
        assertTrue(message.contains(cause), message);
    }

    @Test
    void xmlNeverReadsAnotherFile() throws IOException {
        Path other = Files.writeString(folder.resolve("other.xml"), "<variable name='bun' value='2'/>");
        String text = "<!DOCTYPE a [<!ENTITY e SYSTEM '" + other.toUri() + "'>]>|<CPLEXSolution>&e;</CPLEXSolution>";
        String message =
                assertThrows(ModelFormatException.class, () -> start(text)).getMessage();
        assertTrue(message.contains("DOCTYPE"), message);
    }
}
