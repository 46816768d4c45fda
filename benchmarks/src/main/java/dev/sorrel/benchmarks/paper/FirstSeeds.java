package dev.sorrel.benchmarks.paper;

/** Where the seeds of generated models start. Test models have those from 0; these are far from them and each other. */
final class FirstSeeds {
    static final long TRAINING = 1L << 40;
    static final long VALIDATION = 1L << 44;

    private FirstSeeds() {}
}
