package dev.sorrel.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DualsOptionTest {
    private static final String MIX = """
            NAME mix
            OBJSENSE
             MAX
            ROWS
             N profit
             L =cmd()
             G a,"b
            COLUMNS
             x profit 3 =cmd() 2
             x a,"b 1
             @y profit 1 =cmd() 1
            RHS
             rhs =cmd() 8 a,"b 1
            ENDATA
            """;

    @TempDir
    Path folder;

    @Test
    void theTableHasPricesAndSlacksUnderNamesThatStayText() throws IOException {
        Path model = Files.writeString(folder.resolve("mix.mps"), MIX);
        for (String engine : List.of("dual", "ojalgo")) {
            Path table = folder.resolve(engine + ".csv");
            Run run = Run.of("solve", model, "--duals", table, "--lp", engine, "-q");
            assertEquals("", run.err());
            assertEquals("""
                    kind,name,value,dual,slack,lower,upper
                    row,'=cmd(),8.0,1.5,0.0,,8.0
                    row,"a,""b",4.0,0.0,3.0,1.0,
                    variable,x,4.0,0.0,4.0,0.0,
                    variable,'@y,0.0,-0.5,0.0,0.0,
                    """, Files.readString(table));
        }
    }

    @Test
    void aModelWithoutDualsKeepsItsEarlierFile() throws IOException {
        Path plan = Files.writeString(folder.resolve("plan.lp"), Run.PLAN);
        Path none = Files.writeString(folder.resolve("none.lp"), Run.PLAN.replace("<= 400", "<= -1"));
        Path earlier = Files.writeString(folder.resolve("none.csv"), "earlier");
        Run run = Run.of("solve", plan, none, "--duals", folder, "-q", "--json");
        assertEquals(0, run.code());
        assertTrue(run.err().contains("there are no duals: the status is infeasible"), run.err());
        assertEquals("earlier", Files.readString(earlier));
        assertTrue(Files.readAllLines(folder.resolve("plan.csv")).contains("variable,chairs,32.0,45.0,32.0,0.0,"));

        Run.of("solve", plan, none, "--duals", earlier).assertRefused(2, "takes a folder");
        Run.of("solve", plan, "--duals", earlier, "--solution", earlier).assertRefused(2, "two outputs");
        Run.of("solve", plan, "--duals", none).assertRefused(2, "a model's name");
    }
}
