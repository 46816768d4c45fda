package dev.sorrel.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Row;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** One run of the command in this process. */
record Run(int code, String out, String err) {
    /** The optimum is 2160, at 32 chairs and 9 tables. */
    static final String PLAN = """
            Maximize
             profit: 45 chairs + 80 tables
            Subject To
             wood: 5 chairs + 20 tables <= 400
             hours: 10 chairs + 15 tables <= 455
            Bounds
             tables <= 10
            General
             chairs tables
            End
            """;

    static Run of(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] words = Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new);
        int code = Main.run(new PrintWriter(out), new PrintWriter(err), words);
        return new Run(code, out.toString(), err.toString());
    }

    /** Nearly equal items and room for half of one more: without cuts, the tree is vast. */
    static Model stubborn(String prefix, int items) {
        ModelBuilder builder = Model.builder().maximize();
        Row capacity = builder.row("capacity").atMost(20_000 * (items / 2) + 10_001);
        for (int j = 0; j < items; j++) {
            capacity.plus(20_000 + 2 * j, builder.binary(prefix + j).cost(20_000 + 2 * j));
        }
        return builder.build();
    }

    JsonNode json(int line) throws IOException {
        return new ObjectMapper().readTree(out.lines().toList().get(line));
    }

    /** Asserts that the run printed nothing but one line of error. */
    void assertRefused(int expectedCode, String cause) {
        assertEquals(expectedCode, code, err);
        assertEquals("", out);
        assertEquals(1, err.lines().count(), err);
        assertTrue(err.startsWith("sorrel: ") && err.contains(cause), err);
    }
}
