package dev.sorrel.cli.internal;

import dev.sorrel.nn.Device;
import dev.sorrel.nn.internal.gnn.device.DeviceChoice;
import dev.sorrel.nn.internal.gnn.device.Engines;
import java.util.List;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** A mixin for where batches of graphs run. */
public final class DeviceOption {
    @Option(
            names = "--device",
            paramLabel = "DEVICE",
            converter = Converter.class,
            completionCandidates = Choices.Devices.class,
            description = "Where training runs: auto (default), cpu, opencl, or opencl:N from 'sorrel devices'."
                    + " Solves always use the CPU.")
    private DeviceChoice choice = DeviceChoice.AUTO;

    public DeviceChoice choice() {
        return choice;
    }

    public boolean demandsOpenCl() {
        return choice.device() == Device.OPENCL;
    }

    /** Fails before any work if an OpenCL device was asked for and cannot run. */
    public void check() {
        if (demandsOpenCl()) {
            Engines.open(choice, 1, List.of(), reason -> {}).close();
        }
    }

    static final class Converter implements ITypeConverter<DeviceChoice> {
        @Override
        public DeviceChoice convert(String text) {
            try {
                return DeviceChoice.parse(text);
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException(e.getMessage());
            }
        }
    }
}
