package dev.sorrel.nn.internal.kernel.simd;

import dev.sorrel.nn.internal.kernel.Jit;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vector shape in use, and whether a fused multiply-add is one instruction.
 *
 * <p>The kernels spell out every operation and share no helper that takes or returns a vector. The JIT compiler always
 * inlines the Vector API's own methods, but gives up on ours in a large method, and then allocates every vector.
 */
final class VectorShape {
    /** At most 512 bits, so that four vectors never exceed a row. */
    static final VectorSpecies<Float> SPECIES =
            FloatVector.SPECIES_PREFERRED.length() > 16 ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;

    static final int N = SPECIES.length();
    static final boolean FMA = Jit.hasFma();

    private VectorShape() {}
}
