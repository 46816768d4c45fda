package dev.sorrel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.model.Model;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class SettingsTest {
    private static final Model MODEL = SmallMilps.knapsack(1, 30);

    private static Set<String> ran(Solver solver) {
        return solver.solve(MODEL).statistics().stream()
                .map(ComponentStatistics::name)
                .collect(Collectors.toSet());
    }

    @Test
    void everyListedValueIsTakenAndKeepsTheOptimum() {
        Model model = SmallMilps.knapsack(2, 12);
        double optimum = Solver.create().solve(model).objective().orElseThrow();
        for (SolverSetting setting : Solver.settings()) {
            assertTrue(setting.values().contains(setting.defaultValue()), setting.name());
            for (String value : setting.values()) {
                assertEquals(
                        optimum,
                        Solver.create()
                                .with(setting.name(), value)
                                .solve(model)
                                .objective()
                                .orElseThrow());
            }
        }
        assertTrue(Solver.settings().stream().map(SolverSetting::name).toList().containsAll(Solver.components()));
    }

    @Test
    void theLaterSettingWins() {
        Solver onlyGomory =
                Solver.create().with("cuts", "off").with("cuts/root", "default").with("cuts/gomory", "high");
        assertTrue(ran(onlyGomory).contains("cuts/gomory"));
        assertFalse(ran(onlyGomory).contains("cuts/mir"));
        assertFalse(ran(onlyGomory.without("cuts")).contains("cuts/gomory"));
    }

    @Test
    void badSettingsSayWhatIsValid() {
        Exception name = assertThrows(
                IllegalArgumentException.class, () -> Solver.create().with("cuts/magic", "off"));
        assertEquals("there is no setting 'cuts/magic'", name.getMessage());
        Exception value = assertThrows(
                IllegalArgumentException.class, () -> Solver.create().with("cuts", "loud"));
        assertEquals("cuts must be one of off, low, default, high, not 'loud'", value.getMessage());
        assertThrows(IllegalArgumentException.class, () -> Solver.create().withFeasibilityTolerance(0));
        assertThrows(IllegalArgumentException.class, () -> Solver.create().withIntegralityTolerance(0.5));
        assertThrows(IllegalArgumentException.class, () -> Solver.create().withAbsoluteGap(Double.NaN));
    }
}
