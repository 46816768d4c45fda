package dev.sorrel.nn;

/** Where batches of graphs run. A single decision inside a solve always runs on the solver's own thread. */
public enum Device {
    /** A GPU if a short trial there agrees with the CPU and is faster, and the CPU otherwise. Never fails. */
    AUTO,
    /** The CPU, in pure Java. No native code is loaded. */
    CPU,
    /** An OpenCL device, a GPU if there is one. Fails, saying what to install, if there is none. */
    OPENCL
}
