package dev.sorrel.nn.internal.kernel.opencl;

import com.aparapi.Range;
import com.aparapi.device.Device;
import com.aparapi.device.OpenCLDevice;
import com.aparapi.exception.QueryFailedException;
import com.aparapi.internal.kernel.KernelManager;
import java.util.LinkedHashSet;
import java.util.List;

/**
 * A device that runs {@link Program}s, with explicit transfers. Each transfer sends a whole array, which must not be
 * empty, and the device keeps a buffer for as long as it is given the same array.
 *
 * <p>Aparapi makes a buffer anew from its Java array whenever the garbage collector has moved that array. So the arena,
 * which is never fetched, is intact within one {@link #run} but may be all zeros at the start of the next.
 */
public final class ProgramRunner implements AutoCloseable {
    private static final int GROUPS_FOR_EACH_UNIT = 32;

    private final StepKernel kernel = new StepKernel();
    private final OpenCLDevice device;
    private final Range range;
    private boolean closed;

    /** Compiles the kernel, or throws an {@link IllegalStateException} that says why not. */
    public ProgramRunner(OpenCl.Info info) {
        device = Aparapi.devices().get(info.index());
        // Otherwise buffers alias the Java heap, and fetching one after a collection would read freed memory.
        device.setSharedMemory(false);
        range = Range.create(
                device, Math.max(1, info.units()) * GROUPS_FOR_EACH_UNIT * StepKernel.GROUP, StepKernel.GROUP);
        allowOnlyThisDevice();
        kernel.setExplicit(true);
        // Aparapi crashes in releasing a kernel that never ran, so an empty step does the compiling.
        Program nothing = new Program();
        nothing.loadInputs(0, 0);
        putBatch(nothing, kernel.indices, kernel.inputs);
        run(0, 1);
        int largestGroup;
        try {
            largestGroup = kernel.getKernelMaxWorkGroupSize(device);
        } catch (QueryFailedException e) {
            close();
            throw new IllegalStateException(
                    "The OpenCL kernel cannot be queried on " + info.name() + ": " + e.getCause(), e);
        }
        if (largestGroup < StepKernel.GROUP) {
            close();
            throw new IllegalStateException(info.name() + " allows work groups of " + largestGroup
                    + " but Sorrel needs " + StepKernel.GROUP + ".");
        }
    }

    /** With no other device to try, Aparapi fails where it would fall back to Java threads. */
    private void allowOnlyThisDevice() {
        KernelManager.instance().setPreferredDevices(kernel, new LinkedHashSet<Device>(List.of(device)));
    }

    public void putWeights(float[] weights) {
        kernel.weights = weights;
        kernel.put(weights);
    }

    public void putBatch(Program program, int[] indices, float[] inputs) {
        requireCountable(Math.max(indices.length, inputs.length));
        int[] words = program.words();
        if (kernel.program.length < words.length) {
            kernel.program = words;
        }
        System.arraycopy(words, 0, kernel.program, 0, words.length);
        kernel.indices = indices;
        kernel.inputs = inputs;
        kernel.put(kernel.program).put(indices).put(inputs);
    }

    /** Sends the derivatives of the loss with respect to the outputs. */
    public void putSeeds(float[] seeds) {
        kernel.seeds = seeds;
        kernel.put(seeds);
    }

    /** Makes the device's own buffers at least this many floats long. */
    public void reserve(int arena, int outputs, int gradient) {
        requireCountable(Math.max(arena, Math.max(outputs, gradient)));
        if (kernel.arena.length < arena) {
            kernel.arena = new float[arena];
        }
        if (kernel.outputs.length < outputs) {
            kernel.outputs = new float[outputs];
        }
        if (kernel.gradient.length < gradient) {
            kernel.gradient = new float[gradient];
        }
    }

    private static void requireCountable(int length) {
        if (length > OpenCl.LONGEST_BUFFER) {
            throw new IllegalStateException("A buffer of " + length + " numbers is longer than the "
                    + OpenCl.LONGEST_BUFFER + " that Aparapi allows. Use the CPU.");
        }
    }

    /** Runs the steps {@code from <= step < to} and waits for them. */
    public void run(int from, int to) {
        if (closed) {
            throw new IllegalStateException("the engine is closed");
        }
        kernel.firstStep = from;
        Aparapi.takeComplaint();
        try {
            kernel.execute(range, to - from);
        } catch (AssertionError noDeviceLeft) {
            throw new IllegalStateException(
                    "OpenCL failed on " + device.getName() + ": "
                            + Aparapi.takeComplaint().orElse(noDeviceLeft.getMessage()),
                    noDeviceLeft);
        }
    }

    public float[] getOutputs() {
        kernel.get(kernel.outputs);
        return kernel.outputs;
    }

    public float[] getGradient() {
        kernel.get(kernel.gradient);
        return kernel.gradient;
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            // After a failure Aparapi has blacklisted the device, and would release nothing.
            allowOnlyThisDevice();
            kernel.dispose();
        }
    }
}
