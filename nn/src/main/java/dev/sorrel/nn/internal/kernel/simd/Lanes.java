package dev.sorrel.nn.internal.kernel.simd;

import dev.sorrel.nn.internal.kernel.Jit;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The vector shape in use, and the few operations whose best form depends on the processor. */
final class Lanes {
    /** At most 512 bits, so that four vectors never exceed a row. */
    static final VectorSpecies<Float> SPECIES =
            FloatVector.SPECIES_PREFERRED.length() > 16 ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;

    static final int N = SPECIES.length();
    static final boolean FMA = Jit.hasFma();

    private Lanes() {}

    static FloatVector load(float[] array, int at) {
        return FloatVector.fromArray(SPECIES, array, at);
    }

    static FloatVector all(float value) {
        return FloatVector.broadcast(SPECIES, value);
    }

    /** a·b + c. */
    static FloatVector fma(FloatVector a, FloatVector b, FloatVector c) {
        return FMA ? a.fma(b, c) : a.mul(b).add(c);
    }

    /** Twice the ReLU, exactly. Java's float maximum takes six instructions on x86, to order -0 and NaN. */
    static FloatVector twiceRelu(FloatVector x) {
        return x.add(x.abs());
    }
}
