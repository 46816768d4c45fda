package dev.sorrel.nn.internal.gnn.device;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.nn.Device;
import dev.sorrel.nn.internal.kernel.opencl.OpenCl;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class DeviceChoiceTest {
    private static final List<OpenCl.Info> DEVICES = List.of(
            new OpenCl.Info(0, "built in", "maker", true, 8, 1 << 30, 1 << 28),
            new OpenCl.Info(1, "card", "maker", true, 64, 1 << 30, 1 << 28));

    @ParameterizedTest
    @EnumSource(Device.class)
    void everyDeviceHasItsName(Device device) {
        assertEquals(new DeviceChoice(device, 0), DeviceChoice.parse(device.name()));
    }

    @Test
    void aNumberPicksAnOpenClDevice() {
        assertEquals("built in", DeviceChoice.parse("opencl").among(DEVICES).name());
        assertEquals("card", DeviceChoice.parse("OpenCL:1").among(DEVICES).name());
        assertEquals(
                "There is no device opencl:2, only opencl:0 (built in), opencl:1 (card).",
                assertThrows(
                                IllegalStateException.class,
                                () -> DeviceChoice.parse("opencl:2").among(DEVICES))
                        .getMessage());
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "gpu", "cpu:0", "opencl:", "opencl:-1", "opencl:one", "opencl:99999999999"})
    void refusesOtherNames(String text) {
        String message = assertThrows(IllegalArgumentException.class, () -> DeviceChoice.parse(text))
                .getMessage();
        assertTrue(message.startsWith("'" + text + "' is not one of auto, cpu, opencl"), message);
    }
}
