package dev.sorrel.cli.clients;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.sorrel.Status;
import org.junit.jupiter.api.Test;

class AmplAnswerTest {
    @Test
    void aCodePromisesASolutionOnlyIfThereIsOne() {
        assertEquals(300, AmplAnswer.code(Status.UNBOUNDED, true));
        assertEquals(350, AmplAnswer.code(Status.UNBOUNDED, false));
        assertEquals(400, AmplAnswer.code(Status.ERROR, true));
        assertEquals(500, AmplAnswer.code(Status.ERROR, false));
    }
}
