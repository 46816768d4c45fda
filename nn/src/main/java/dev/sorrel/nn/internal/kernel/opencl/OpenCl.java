package dev.sorrel.nn.internal.kernel.opencl;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Finds OpenCL devices. This class can be loaded without Aparapi; only its methods load that. */
public final class OpenCl {
    /** The floats or ints that one buffer may have on any device, as Aparapi counts a buffer's bytes in an int. */
    public static final int LONGEST_BUFFER = Integer.MAX_VALUE / Float.BYTES;

    private static final String INSTALL = "Install your GPU's OpenCL driver and the loader (on Debian or Ubuntu"
            + " ocl-icd-opencl-dev; pocl-opencl-icd adds a device on the CPU).";

    /**
     * One device.
     *
     * @param index its place among all devices, GPUs first
     * @param gpu whether it is a GPU or another accelerator, and not the CPU
     * @param memory the bytes that it has
     * @param largestBuffer the bytes that one buffer may have
     */
    public record Info(
            int index, String name, String platform, boolean gpu, int units, long memory, long largestBuffer) {}

    private OpenCl() {}

    /**
     * Whether Linux's list of drivers shows, without loading any, that there is none but PoCL. Loading PoCL takes time
     * and replaces the JVM's handler of integer division by zero, so it is best not done for nothing.
     */
    public static boolean hasNoGpuDriver() {
        if (Stream.of("OCL_ICD_VENDORS", "OCL_ICD_FILENAMES", "OPENCL_VENDOR_PATH")
                .anyMatch(System.getenv()::containsKey)) {
            return false;
        }
        try (Stream<Path> drivers = Files.list(Path.of("/etc/OpenCL/vendors"))) {
            return drivers.allMatch(driver -> driver.getFileName().toString().startsWith("pocl"));
        } catch (IOException noSuchList) {
            return false;
        }
    }

    /**
     * Every device, best first.
     *
     * @throws IllegalStateException if there is none; the message says what to install
     */
    public static List<Info> devices() {
        try {
            Class.forName("com.aparapi.Kernel", false, OpenCl.class.getClassLoader());
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException(
                    "OpenCL needs the optional library com.aparapi:aparapi:3.0.2 on the class path.", e);
        }
        String system = System.getProperty("os.name") + " on " + System.getProperty("os.arch");
        if (!system.startsWith("Linux") && system.endsWith("aarch64")) {
            throw new IllegalStateException("Aparapi has no OpenCL library for " + system + ". Use the CPU.");
        }
        try {
            List<Info> devices = Aparapi.describe();
            if (devices.isEmpty()) {
                throw new IllegalStateException("No OpenCL device was found. " + INSTALL);
            }
            return devices;
        } catch (LinkageError e) {
            throw new IllegalStateException("OpenCL could not be loaded (" + e + "). " + INSTALL, e);
        }
    }
}
