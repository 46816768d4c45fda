package dev.sorrel.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.model.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolutionFilesTest extends FileFixture {
    private double[] solution(String text) throws IOException {
        return SolutionFiles.read(read(LP), Files.writeString(folder.resolve("a.sol"), lines(text)));
    }

    @Test
    void writesTheObjectiveAndTheNonzeros() throws IOException {
        Path file = folder.resolve("a.sol");
        SolutionFiles.write(read(LP), new double[] {3, 0}, file);
        assertEquals(
                "objective value: 7.5 loaf 3 (obj:2.5) ", Files.readString(file).replaceAll("\\s+", " "));
    }

    @Test
    void refusesToWriteWhatIsNoSolution() throws IOException {
        Model model = read(LP);
        Path file = folder.resolve("a.sol");
        assertThrows(IllegalArgumentException.class, () -> SolutionFiles.write(model, new double[1], file));
        assertThrows(
                IllegalArgumentException.class, () -> SolutionFiles.write(model, new double[] {0, Double.NaN}, file));
        assertFalse(Files.exists(file));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "solution status: optimal solution found|objective value: 2|bun 2 \t(obj:1)",
                "# Objective value = 2|loaf 0|bun 2",
                "=obj= 2||bun 2e0"
            })
    void readsOtherSolversFiles(String text) throws IOException {
        assertArrayEquals(new double[] {0, 2}, solution(text));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '"',
            value = {
                "bun 1|cake 1;:2: the model has no variable 'cake'",
                "bun;no value",
                "bun 1,5;decimal point",
                "bun 1 000;one value",
                "bun inf;infinite",
                "bun 1|bun 2;twice",
                "solution status: infeasible|no solution available;no solution",
                "|;empty"
            })
    void refusesFaults(String text, String cause) {
        String message =
                assertThrows(ModelFormatException.class, () -> solution(text)).getMessage();
        assertTrue(message.contains(cause), message);
    }
}
