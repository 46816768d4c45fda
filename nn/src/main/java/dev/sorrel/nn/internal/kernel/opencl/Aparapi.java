package dev.sorrel.nn.internal.kernel.opencl;

import com.aparapi.Config;
import com.aparapi.device.Device;
import com.aparapi.device.OpenCLDevice;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;

/** Aparapi's devices, and its log, which is the only place where it tells why something failed. */
final class Aparapi {
    private static final Logger LOG = Logger.getLogger(Config.getLoggerName());
    private static final ThreadLocal<String> COMPLAINT = new ThreadLocal<>();

    static {
        LOG.setUseParentHandlers(false);
        LOG.addHandler(new Handler() {
            @Override
            public void publish(LogRecord entry) {
                if (COMPLAINT.get() == null) {
                    COMPLAINT.set(entry.getMessage());
                }
            }

            @Override
            public void flush() {}

            @Override
            public void close() {}
        });
    }

    private Aparapi() {}

    static synchronized List<OpenCLDevice> devices() {
        List<OpenCLDevice> devices = new ArrayList<>(OpenCLDevice.listDevices(null));
        // Compute units cannot be compared across vendors. Intel's GPU is usually the built-in one of two.
        devices.sort(Comparator.comparing((OpenCLDevice device) -> device.getType() == Device.TYPE.CPU)
                .thenComparing(device -> device.getOpenCLPlatform().getVendor().contains("Intel"))
                .thenComparing(device -> -device.getGlobalMemSize()));
        return devices;
    }

    static List<OpenCl.Info> describe() {
        List<OpenCl.Info> all = new ArrayList<>();
        for (OpenCLDevice device : devices()) {
            all.add(new OpenCl.Info(
                    all.size(),
                    String.valueOf(device.getName()).strip(),
                    device.getOpenCLPlatform().getName().strip(),
                    device.getType() != Device.TYPE.CPU,
                    device.getMaxComputeUnits(),
                    device.getGlobalMemSize(),
                    device.getMaxMemAllocSize()));
        }
        return all;
    }

    /** The first thing logged on this thread since the last call. */
    static Optional<String> takeComplaint() {
        String complaint = COMPLAINT.get();
        COMPLAINT.remove();
        return Optional.ofNullable(complaint);
    }
}
