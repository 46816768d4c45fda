package dev.sorrel.benchmarks.compare;

import dev.sorrel.model.Indicator;
import dev.sorrel.model.Model;
import dev.sorrel.model.Sos;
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
        print.addSpecialConstraints(model);
        return "m" + Long.toHexString(print.sum.getValue());
    }

    /** Adds nothing for a plain model, whose stored results must keep their checksum. */
    private void addSpecialConstraints(Model model) {
        for (int j = 0; j < model.variableCount(); j++) {
            if (model.isSemi(j)) {
                add(j, model.semiLower(j), model.semiUpper(j));
            }
        }
        for (Indicator row : model.indicators()) {
            add(row.binary(), row.value() ? 1 : 0, row.lower(), row.upper(), row.size());
            for (int k = 0; k < row.size(); k++) {
                add(row.variable(k), row.coefficient(k));
            }
        }
        for (Sos set : model.sosSets()) {
            add(set.type(), set.size());
            for (int k = 0; k < set.size(); k++) {
                add(set.variable(k));
            }
        }
    }

    private void add(double... values) {
        for (double value : values) {
            sum.update(buffer.putDouble(0, value).array());
        }
    }
}
