package dev.sorrel.nn.internal.gnn.device;

import dev.sorrel.nn.internal.gnn.input.Buffers;
import dev.sorrel.nn.internal.kernel.opencl.OpenCl;

/** How many floats of activations an OpenCL device can take in its one arena. */
record DeviceMemory(OpenCl.Info device) {
    /** Floats for the weights, the reductions and padding, whatever the batch. */
    private static final int RESERVED = 1 << 20;

    private int longestArena() {
        long bytes = Math.min(device.largestBuffer(), device.memory() / 2);
        return (int) Math.min(OpenCl.LONGEST_BUFFER, bytes / Float.BYTES);
    }

    /** What the graphs of one launch may take. The arena has a copy on the Java heap, so that limits it too. */
    long launchBudget(long heapBytes) {
        return Math.min((longestArena() - RESERVED) / 2, heapBytes / 8 / Float.BYTES);
    }

    /** A batch can be split between launches, but a graph cannot. */
    void requireRoomForGraph(long floats) {
        if (floats > longestArena() - RESERVED) {
            throw new IllegalStateException("One graph needs " + mebibytes(floats + RESERVED) + " MiB, but a buffer on "
                    + device.name() + " can hold " + mebibytes(longestArena()) + " MiB"
                    + (longestArena() == OpenCl.LONGEST_BUFFER ? ", the most that Aparapi allows" : "")
                    + ". Use the CPU.");
        }
    }

    /** The length for an arena with this many floats in use, with some slack to grow into. */
    int arenaFor(int used) {
        return Math.min(Buffers.padded(used), longestArena());
    }

    private static long mebibytes(long floats) {
        return floats * Float.BYTES >> 20;
    }
}
