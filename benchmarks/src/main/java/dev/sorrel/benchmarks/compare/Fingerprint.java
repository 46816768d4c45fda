package dev.sorrel.benchmarks.compare;

import dev.sorrel.model.Model;
import dev.sorrel.model.SparseMatrix;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;

/** A checksum of a model's numbers, which tells whether a stored result is still about the same model. */
final class Fingerprint {
    private final CRC32 sum = new CRC32();
    private final ByteBuffer buffer = ByteBuffer.allocate(Double.BYTES);

    private Fingerprint() {}

    static String of(Model model) {
        Fingerprint print = new Fingerprint();
        print.add(model.sense().sign(), model.offset());
        for (int j = 0; j < model.variableCount(); j++) {
            print.add(model.cost(j), model.lower(j), model.upper(j), model.isInteger(j) ? 1 : 0);
        }
        SparseMatrix rows = model.rows();
        for (int i = 0; i < model.rowCount(); i++) {
            print.add(model.rowLower(i), model.rowUpper(i), rows.length(i));
            for (int k = rows.start(i); k < rows.end(i); k++) {
                print.add(rows.index(k), rows.value(k));
            }
        }
        return "m" + Long.toHexString(print.sum.getValue());
    }

    private void add(double... values) {
        for (double value : values) {
            sum.update(buffer.putDouble(0, value).array());
        }
    }
}
