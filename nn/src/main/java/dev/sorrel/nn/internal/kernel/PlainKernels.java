package dev.sorrel.nn.internal.kernel;

import java.util.Arrays;
import org.ejml.data.FMatrixRMaj;
import org.ejml.dense.row.mult.MatrixMatrixMult_FDRM;

/** EJML and simple loops. These define what the fast kernels must compute. */
final class PlainKernels implements Kernels {
    private static final ThreadLocal<FMatrixRMaj[]> VIEWS = ThreadLocal.withInitial(
            () -> new FMatrixRMaj[] {new FMatrixRMaj(0, 0), new FMatrixRMaj(0, 0), new FMatrixRMaj(0, 0)});

    @Override
    public String name() {
        return "plain";
    }

    @Override
    public void linear(float[] x, int rows, int depth, float[] w, float[] bias, boolean relu, float[] out) {
        for (int i = 0; i < rows; i++) {
            System.arraycopy(bias, 0, out, i * WIDTH, WIDTH);
        }
        addProduct(x, rows, depth, w, relu, out);
    }

    @Override
    public void addProduct(float[] x, int rows, int depth, float[] w, boolean relu, float[] out) {
        MatrixMatrixMult_FDRM.multAdd_reorder(
                view(0, x, rows, depth), view(1, w, depth, WIDTH), view(2, out, rows, WIDTH));
        if (relu) {
            for (int i = 0; i < rows * WIDTH; i++) {
                out[i] = Math.max(out[i], 0);
            }
        }
    }

    @Override
    public void addTransposedProduct(float[] x, int rows, int depth, float[] dy, float[] dw) {
        MatrixMatrixMult_FDRM.multAddTransA_reorder(
                view(0, x, rows, depth), view(1, dy, rows, WIDTH), view(2, dw, depth, WIDTH));
    }

    @Override
    public void reluBackward(float[] y, int rows, float[] dy, float[] dBias) {
        for (int at = 0; at < rows * WIDTH; at += WIDTH) {
            for (int c = 0; c < WIDTH; c++) {
                dy[at + c] = y[at + c] > 0 ? dy[at + c] : 0;
                dBias[c] += dy[at + c];
            }
        }
    }

    @Override
    public void sumMessages(Edges edges, Messages in, float[] sums) {
        for (int t = 0; t < edges.targets; t++) {
            int target = t * WIDTH;
            Arrays.fill(sums, target, target + WIDTH, 0);
            for (int e = edges.begin[t]; e < edges.end[t]; e++) {
                int source = edges.source[e] * WIDTH;
                float feature = edges.feature[e] + in.shift;
                for (int c = 0; c < WIDTH; c++) {
                    sums[target + c] += Math.max(feature * in.w[c] + in.left[target + c] + in.right[source + c], 0);
                }
            }
        }
    }

    @Override
    public void sumMessagesBackward(Edges edges, Messages in, float[] dSums, Messages out) {
        for (int t = 0; t < edges.targets; t++) {
            int target = t * WIDTH;
            Arrays.fill(out.left, target, target + WIDTH, 0);
            for (int e = edges.begin[t]; e < edges.end[t]; e++) {
                int source = edges.source[e] * WIDTH;
                float feature = edges.feature[e] + in.shift;
                for (int c = 0; c < WIDTH; c++) {
                    if (feature * in.w[c] + in.left[target + c] + in.right[source + c] > 0) {
                        float d = dSums[target + c];
                        out.left[target + c] += d;
                        out.right[source + c] += d;
                        out.w[c] += feature * d;
                    }
                }
            }
        }
    }

    private static FMatrixRMaj view(int which, float[] data, int rows, int columns) {
        FMatrixRMaj view = VIEWS.get()[which];
        view.data = data;
        view.numRows = rows;
        view.numCols = columns;
        return view;
    }
}
