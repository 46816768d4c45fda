package dev.sorrel.nn.internal.gnn.device;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.nn.internal.kernel.opencl.OpenCl;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DeviceMemoryTest {
    private static DeviceMemory withBuffersOf(long bytes) {
        return new DeviceMemory(new OpenCl.Info(0, "card", "maker", true, 64, 4 * bytes, bytes));
    }

    @Test
    void aFullLaunchFitsItsArenaAndTheArenasBytesFitAnInt() {
        Random random = new Random(0);
        for (int k = 0; k < 1000; k++) {
            long buffer = (long) Math.pow(2, random.nextDouble(24, 37));
            DeviceMemory memory = withBuffersOf(buffer);
            long budget = memory.launchBudget((long) Math.pow(2, random.nextDouble(28, 40)));
            memory.requireRoomForGraph(budget);
            long arena = memory.arenaFor(Math.toIntExact(budget));
            assertTrue(budget > 0 && arena >= budget, "buffer " + buffer);
            assertTrue(arena * Float.BYTES <= Math.min(buffer, Integer.MAX_VALUE), "buffer " + buffer);
        }
    }

    @Test
    void slackNeverTakesAnArenaPastAparapisLimit() {
        assertEquals((1 << 29) - 1, withBuffersOf(20L << 30).arenaFor(500_000_000));
    }

    @Test
    void aGraphPastAparapisLimitIsRefusedHoweverLargeTheDevice() {
        assertEquals(
                "One graph needs 2052 MiB, but a buffer on card can hold 2047 MiB, the most that Aparapi allows."
                        + " Use the CPU.",
                assertThrows(
                                IllegalStateException.class,
                                () -> withBuffersOf(20L << 30).requireRoomForGraph(1 << 29))
                        .getMessage());
    }
}
