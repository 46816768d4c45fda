package dev.sorrel.nn.internal.kernel.opencl;

import com.aparapi.Kernel;

/**
 * The one OpenCL kernel. Aparapi gives each kernel object its own context and buffers, so activations can stay on the
 * device between layers only if all layers are one kernel. Each pass of a launch does one step of a {@link Program}.
 *
 * <p>A work group is 64 items, one for each channel, so that neighbouring items touch neighbouring floats. Groups
 * stride over the work, which lets one padded range serve every step.
 *
 * <p>Aparapi translates this bytecode to OpenCL C, and accepts no switch, no early exit from a loop and no objects.
 */
final class StepKernel extends Kernel {
    static final int GROUP = 64;
    private static final int TILE_ROWS = 8;

    int[] program = new int[1];
    int firstStep;
    int[] indices = new int[1];
    float[] weights = new float[1];
    float[] inputs = new float[1];
    float[] seeds = new float[1];
    float[] arena = new float[1];
    float[] outputs = new float[1];
    float[] gradient = new float[1];

    @Local
    final float[] tile = new float[TILE_ROWS * GROUP];

    @Override
    public void run() {
        int at = (firstStep + getPassId()) * Program.STEP_LENGTH;
        int code = program[at];
        if (code == Program.PRODUCT) {
            product(at);
        } else if (code == Program.MESSAGES) {
            sumMessages(at);
        } else if (code == Program.MESSAGES_TO_TARGETS) {
            targetGradients(at);
        } else if (code == Program.MESSAGES_TO_SOURCES) {
            sourceGradients(at);
        } else {
            int count = program[at + 1];
            for (int i = getGlobalId(); i < count; i += getGlobalSize()) {
                element(code, i, count, program[at + 2], program[at + 3], program[at + 4]);
            }
        }
    }

    /** The steps that have one item of work for each float; {@link Program} names a, b and c for each. */
    void element(int code, int i, int count, int a, int b, int c) {
        float sum = 0;
        if (code == Program.LOAD_WEIGHTS) {
            arena[a + i] = weights[i];
        } else if (code == Program.LOAD_INPUTS) {
            arena[a + i] = inputs[i];
        } else if (code == Program.LOAD_SEEDS) {
            arena[a + i] = seeds[i];
        } else if (code == Program.MASK) {
            arena[b + i] = where(arena[a + i], arena[b + i]);
        } else if (code == Program.GATHER) {
            arena[c + i] = arena[a + indices[b + i / GROUP] * GROUP + i % GROUP];
        } else if (code == Program.SCATTER) {
            int to = c + indices[b + i / GROUP] * GROUP + i % GROUP;
            arena[to] = arena[to] + arena[a + i];
        } else if (code == Program.REDUCE) {
            for (int slice = 0; slice < b; slice++) {
                sum += arena[a + slice * count + i];
            }
            gradient[c + i] = sum;
        } else {
            for (int k = 0; k < GROUP; k++) {
                sum += arena[a + i * GROUP + k] * arena[b + k];
            }
            outputs[i] = sum;
        }
    }

    /** A group takes eight rows and one slice of the depth: x goes through local memory, the sums stay in registers. */
    void product(int at) {
        int lane = getLocalId();
        int tiles = (program[at + 1] + TILE_ROWS - 1) / TILE_ROWS;
        int depth = program[at + 5];
        int slice = program[at + 6];
        int w = program[at + 7];
        int tasks = tiles * ((depth + slice - 1) / slice);
        for (int task = getGroupId(); task < tasks; task += getNumGroups()) {
            int row = task % tiles * TILE_ROWS;
            int part = task / tiles;
            int end = min(depth, (part + 1) * slice);
            float s0 = 0;
            float s1 = 0;
            float s2 = 0;
            float s3 = 0;
            float s4 = 0;
            float s5 = 0;
            float s6 = 0;
            float s7 = 0;
            for (int first = part * slice; first < end; first += GROUP) {
                int count = min(GROUP, end - first);
                loadTile(at, row, first, count);
                localBarrier();
                for (int k = 0; k < count; k++) {
                    float weight = arena[w + (first + k) * GROUP + lane];
                    s0 += tile[k] * weight;
                    s1 += tile[GROUP + k] * weight;
                    s2 += tile[2 * GROUP + k] * weight;
                    s3 += tile[3 * GROUP + k] * weight;
                    s4 += tile[4 * GROUP + k] * weight;
                    s5 += tile[5 * GROUP + k] * weight;
                    s6 += tile[6 * GROUP + k] * weight;
                    s7 += tile[7 * GROUP + k] * weight;
                }
                localBarrier();
            }
            store(at, part, row, s0);
            store(at, part, row + 1, s1);
            store(at, part, row + 2, s2);
            store(at, part, row + 3, s3);
            store(at, part, row + 4, s4);
            store(at, part, row + 5, s5);
            store(at, part, row + 6, s6);
            store(at, part, row + 7, s7);
        }
    }

    /** x(i, k) lies at x + i·down + k·across; the items run along whichever of the two is contiguous. */
    void loadTile(int at, int row, int first, int count) {
        int rows = program[at + 1];
        int x = program[at + 2];
        int down = program[at + 3];
        int across = program[at + 4];
        for (int j = getLocalId(); j < TILE_ROWS * GROUP; j += GROUP) {
            int i = j % TILE_ROWS;
            int k = j / TILE_ROWS;
            if (across == 1) {
                i = j / GROUP;
                k = j % GROUP;
            }
            float value = 0;
            if (row + i < rows && k < count) {
                value = arena[x + (row + i) * down + (first + k) * across];
            }
            tile[i * GROUP + k] = value;
        }
    }

    void store(int at, int part, int row, float sum) {
        int rows = program[at + 1];
        int start = program[at + 8];
        float value = sum;
        if (row < rows) {
            if (start != Program.NONE) {
                value += arena[start + row * program[at + 9] + getLocalId()];
            }
            if (program[at + 10] != 0) {
                value = relu(value);
            }
            arena[program[at + 11] + (part * rows + row) * GROUP + getLocalId()] = value;
        }
    }

    void sumMessages(int at) {
        int lane = getLocalId();
        int neighbour = program[at + 3];
        int feature = program[at + 4];
        int right = program[at + 6] + lane;
        float w = arena[program[at + 7] + lane];
        for (int t = getGroupId(); t < program[at + 1]; t += getNumGroups()) {
            float left = arena[program[at + 5] + t * GROUP + lane];
            float sum = 0;
            int end = indices[program[at + 2] + t + 1];
            for (int e = indices[program[at + 2] + t]; e < end; e++) {
                sum += relu(message(arena[feature + e], w, left, arena[right + indices[neighbour + e] * GROUP]));
            }
            arena[program[at + 9] + t * GROUP + lane] = sum;
        }
    }

    void targetGradients(int at) {
        int lane = getLocalId();
        int neighbour = program[at + 3];
        int feature = program[at + 4];
        int right = program[at + 6] + lane;
        float w = arena[program[at + 7] + lane];
        for (int t = getGroupId(); t < program[at + 1]; t += getNumGroups()) {
            float left = arena[program[at + 5] + t * GROUP + lane];
            float dSum = arena[program[at + 8] + t * GROUP + lane];
            float dLeft = 0;
            float dEdge = 0;
            int end = indices[program[at + 2] + t + 1];
            for (int e = indices[program[at + 2] + t]; e < end; e++) {
                float f = arena[feature + e];
                float d = where(message(f, w, left, arena[right + indices[neighbour + e] * GROUP]), dSum);
                dLeft += d;
                dEdge += f * d;
            }
            arena[program[at + 9] + t * GROUP + lane] = dLeft;
            arena[program[at + 10] + t * GROUP + lane] = dEdge;
        }
    }

    void sourceGradients(int at) {
        int lane = getLocalId();
        int neighbour = program[at + 3];
        int feature = program[at + 4];
        int left = program[at + 5] + lane;
        int dSums = program[at + 8] + lane;
        float w = arena[program[at + 7] + lane];
        for (int s = getGroupId(); s < program[at + 1]; s += getNumGroups()) {
            float right = arena[program[at + 6] + s * GROUP + lane];
            float dRight = 0;
            int end = indices[program[at + 2] + s + 1];
            for (int e = indices[program[at + 2] + s]; e < end; e++) {
                int target = indices[neighbour + e] * GROUP;
                dRight += where(message(arena[feature + e], w, arena[left + target], right), arena[dSums + target]);
            }
            arena[program[at + 9] + s * GROUP + lane] = dRight;
        }
    }

    float message(float feature, float w, float left, float right) {
        return feature * w + left + right;
    }

    /** Unlike OpenCL's maximum this keeps a NaN, as the plain kernels do. */
    float relu(float x) {
        return 0.5f * (x + abs(x));
    }

    float where(float test, float value) {
        return test > 0 ? value : 0;
    }
}
