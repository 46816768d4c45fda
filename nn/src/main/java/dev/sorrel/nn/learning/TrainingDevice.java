package dev.sorrel.nn.learning;

import dev.sorrel.nn.Device;
import dev.sorrel.nn.internal.gnn.device.DeviceChoice;
import dev.sorrel.nn.internal.gnn.device.Engines;
import java.util.List;
import java.util.Objects;

/** Where training batches run. Solves always use the CPU. */
public final class TrainingDevice {
    final DeviceChoice choice;

    private TrainingDevice(DeviceChoice choice) {
        this.choice = choice;
    }

    /** The first device of this kind. */
    public static TrainingDevice of(Device kind) {
        return new TrainingDevice(new DeviceChoice(Objects.requireNonNull(kind, "kind"), 0));
    }

    /**
     * Reads {@code auto}, {@code cpu}, {@code opencl} or {@code opencl:N}.
     *
     * @throws IllegalArgumentException for any other text
     */
    public static TrainingDevice named(String name) {
        return new TrainingDevice(DeviceChoice.parse(name));
    }

    /** This machine's devices with their names, as lines for people. */
    public static List<String> describeAll() {
        return Engines.describeDevices();
    }

    /** Its kind. */
    public Device kind() {
        return choice.device();
    }

    /**
     * Tries an OpenCL device. The other kinds always work.
     *
     * @throws IllegalStateException with the cause, if it cannot run
     */
    public void check() {
        if (kind() == Device.OPENCL) {
            Engines.open(choice, 1, List.of(), reason -> {}).close();
        }
    }
}
