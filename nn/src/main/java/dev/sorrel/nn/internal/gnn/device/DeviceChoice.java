package dev.sorrel.nn.internal.gnn.device;

import dev.sorrel.nn.Device;
import dev.sorrel.nn.internal.kernel.opencl.OpenCl;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * A device as a user names it.
 *
 * @param index which of the OpenCL devices, counted from 0 as {@link OpenCl#devices} lists them
 */
public record DeviceChoice(Device device, int index) {
    public static final DeviceChoice AUTO = new DeviceChoice(Device.AUTO, 0);
    public static final DeviceChoice CPU = new DeviceChoice(Device.CPU, 0);
    public static final DeviceChoice OPENCL = new DeviceChoice(Device.OPENCL, 0);

    private static final String NUMBERED = "opencl:";

    /** Reads {@code auto}, {@code cpu}, {@code opencl} or {@code opencl:N}, in any letter case. */
    public static DeviceChoice parse(String text) {
        String name = text.toLowerCase(Locale.ROOT);
        if (name.matches(NUMBERED + "\\d{1,9}")) {
            return new DeviceChoice(Device.OPENCL, Integer.parseInt(name.substring(NUMBERED.length())));
        }
        return switch (name) {
            case "auto" -> AUTO;
            case "cpu" -> CPU;
            case "opencl" -> OPENCL;
            default ->
                throw new IllegalArgumentException("'" + text
                        + "' is not one of auto, cpu, opencl, or opencl:N with a number from 'sorrel devices'");
        };
    }

    static String nameOf(OpenCl.Info device) {
        return NUMBERED + device.index();
    }

    /** The OpenCL device that is meant; the failure lists those that there are. */
    OpenCl.Info among(List<OpenCl.Info> devices) {
        if (index >= devices.size()) {
            throw new IllegalStateException("There is no device " + NUMBERED + index + ", only "
                    + devices.stream()
                            .map(each -> nameOf(each) + " (" + each.name() + ")")
                            .collect(Collectors.joining(", "))
                    + ".");
        }
        return devices.get(index);
    }
}
