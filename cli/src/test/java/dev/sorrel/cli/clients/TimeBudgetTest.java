package dev.sorrel.cli.clients;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class TimeBudgetTest {
    @Test
    void startingSearchDualsAndWritingFitIntoTheLimit() {
        assertEquals(new TimeBudget(34.5, 39), TimeBudget.of(40, 4, true));
        assertEquals(35, TimeBudget.of(40, 4, false).searchSeconds());
    }

    @Test
    void aLateStartStillGetsAMomentButALimitOfZeroDoesNot() {
        TimeBudget late = TimeBudget.of(1, 1.2, true);
        assertTrue(late.searchSeconds() > 0 && late.dualsDeadline() < 2, late::toString);
        assertEquals(0, TimeBudget.of(0, 0.2, true).searchSeconds());
    }
}
