package dev.sorrel.instances;

/** SplitMix64 (Steele, Lea and Flood, 2014), spelt out so that no JDK release can change an instance. */
final class RandomSource {
    private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

    private long state;

    RandomSource(long seed) {
        state = mix(seed);
    }

    /** Uniform in [0, 1). */
    double uniform() {
        state += GOLDEN_GAMMA;
        return (mix(state) >>> 11) * 0x1.0p-53;
    }

    /** A uniform integer in [0, bound). */
    int below(int bound) {
        return (int) (uniform() * bound);
    }

    /** A uniform integer in [min, max]. */
    int between(int min, int max) {
        return min + below(max - min + 1);
    }

    /** An index drawn in proportion to its weight; some weight must be positive. */
    int weighted(double[] weights) {
        double total = 0;
        for (double weight : weights) {
            total += weight;
        }
        double remaining = uniform() * total;
        int chosen = -1;
        for (int i = 0; i < weights.length && remaining >= 0; i++) {
            if (weights[i] > 0) {
                chosen = i;
                remaining -= weights[i];
            }
        }
        return chosen;
    }

    /** The numbers below {@code count} in random order. */
    int[] permutation(int count) {
        int[] order = new int[count];
        for (int i = 0; i < count; i++) {
            int other = below(i + 1);
            order[i] = order[other];
            order[other] = i;
        }
        return order;
    }

    private static long mix(long value) {
        long bits = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
        bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
        return bits ^ (bits >>> 31);
    }
}
