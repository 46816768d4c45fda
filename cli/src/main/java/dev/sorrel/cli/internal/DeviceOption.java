package dev.sorrel.cli.internal;

import dev.sorrel.nn.Device;
import dev.sorrel.nn.learning.TrainingDevice;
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
    private TrainingDevice choice = TrainingDevice.of(Device.AUTO);

    public TrainingDevice choice() {
        return choice;
    }

    public boolean demandsOpenCl() {
        return choice.kind() == Device.OPENCL;
    }

    /** Fails before any work if an OpenCL device was asked for and cannot run. */
    public void check() {
        choice.check();
    }

    static final class Converter implements ITypeConverter<TrainingDevice> {
        @Override
        public TrainingDevice convert(String text) {
            try {
                return TrainingDevice.named(text);
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException(e.getMessage());
            }
        }
    }
}
