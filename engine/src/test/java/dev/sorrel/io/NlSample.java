package dev.sorrel.io;

import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Sense;
import dev.sorrel.model.Sos;
import dev.sorrel.model.SparseMatrix;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** A random model, and its {@code .nl} file with the segments in a random order. */
final class NlSample {
    enum Form {
        TEXT,
        LITTLE_ENDIAN,
        BIG_ENDIAN
    }

    final Model model;
    private final Random random;
    private final int binaries;
    private final int generals;
    private final List<List<Object[]>> segments = new ArrayList<>();

    NlSample(Random random) {
        this.random = random;
        binaries = random.nextInt(3);
        generals = random.nextInt(3);
        model = randomModel(1 + random.nextInt(5));
        addSegments();
        Collections.shuffle(segments, random);
    }

    private Model randomModel(int continuous) {
        ModelBuilder builder = Model.builder().offset(number());
        builder.sense(random.nextBoolean() ? Sense.MAXIMIZE : Sense.MINIMIZE);
        for (int j = 0; j < continuous + binaries + generals; j++) {
            double[] bounds = j >= continuous && j < continuous + binaries ? new double[] {0, 1} : sides();
            builder.addVariable(null, bounds[0], bounds[1], number(), j >= continuous);
        }
        for (int i = random.nextInt(6); i > 0; i--) {
            double[] sides = sides();
            int row = builder.addRow(null, sides[0], sides[1]);
            for (int k = random.nextInt(5); k > 0; k--) {
                builder.addTerm(row, random.nextInt(builder.variableCount()), number());
            }
        }
        if (continuous > 2) {
            builder.addSos(null, 1 + random.nextInt(2), new int[] {0, 1, 2}, new double[] {0.5, -1, 7});
        }
        return builder.build();
    }

    private double number() {
        return random.nextBoolean()
                ? random.nextInt(-9, 10)
                : random.nextGaussian() * Math.pow(10, random.nextInt(-9, 9));
    }

    private double[] sides() {
        double lower = number();
        double upper = lower + random.nextInt(3);
        return new double[] {
            random.nextInt(3) == 0 ? Double.NEGATIVE_INFINITY : lower,
            random.nextInt(3) == 0 ? Double.POSITIVE_INFINITY : upper
        };
    }

    private void addSegments() {
        SparseMatrix rows = model.rows();
        for (int i = 0; i < model.rowCount(); i++) {
            open('C', i);
            add('n', 0.0);
            open('J', i, rows.length(i));
            for (int k = rows.start(i); k < rows.end(i); k++) {
                add(rows.index(k), rows.value(k));
            }
        }
        open('O', 0, model.sense() == Sense.MAXIMIZE ? 1 : 0);
        add('o', 0);
        add('s', (short) 0);
        add('n', model.offset());
        open('G', 0, model.variableCount());
        for (int j = 0; j < model.variableCount(); j++) {
            add(j, model.cost(j));
        }
        open('b');
        for (int j = 0; j < model.variableCount(); j++) {
            addSides(model.lower(j), model.upper(j));
        }
        open('r');
        for (int i = 0; i < model.rowCount(); i++) {
            addSides(model.rowLower(i), model.rowUpper(i));
        }
        for (Sos set : model.sosSets()) {
            open('S', 0, set.size(), "sosno");
            for (int k = 0; k < set.size(); k++) {
                add(set.variable(k), set.type() == 1 ? 4 : -4);
            }
            open('S', 4, set.size(), "ref");
            for (int k = 0; k < set.size(); k++) {
                add(set.variable(k), set.weight(k));
            }
        }
    }

    private void addSides(double lower, double upper) {
        if (Double.isInfinite(lower)) {
            add(Double.isInfinite(upper) ? new Object[] {'3'} : new Object[] {'1', upper});
        } else if (Double.isInfinite(upper)) {
            add('2', lower);
        } else {
            add(lower == upper ? new Object[] {'4', lower} : new Object[] {'0', lower, upper});
        }
    }

    private void open(Object... fields) {
        segments.add(new ArrayList<>());
        add(fields);
    }

    private void add(Object... fields) {
        segments.get(segments.size() - 1).add(fields);
    }

    byte[] bytes(Form form) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(FileFixture.bytes((form == Form.TEXT ? "g" : "b") + "3 1 1 0\n " + model.variableCount() + " "
                + model.rowCount() + " 1 0 0\n 0 0\n 0 0\n 0 0 0\n 0 0 " + form.ordinal() + " 1\n " + binaries + " "
                + generals + " 0 0 0\n " + model.rows().nonzeroCount() + " " + model.variableCount()
                + "\n 0 0\n 0 0 0 0 0\n"));
        for (List<Object[]> segment : segments) {
            for (Object[] fields : segment) {
                out.writeBytes(form == Form.TEXT ? text(fields) : binary(fields, form));
            }
        }
        return out.toByteArray();
    }

    private static byte[] text(Object[] fields) {
        StringBuilder line = new StringBuilder();
        for (Object field : fields) {
            line.append(field).append(field instanceof Character key && Character.isLetter(key) ? "" : " ");
        }
        return FileFixture.bytes(line.toString().strip() + "\n");
    }

    private static byte[] binary(Object[] fields, Form form) {
        ByteBuffer out = ByteBuffer.allocate(64);
        out.order(form == Form.BIG_ENDIAN ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        for (Object field : fields) {
            if (field instanceof Character key) {
                out.put((byte) (char) key);
            } else if (field instanceof Short whole) {
                out.putShort(whole);
            } else if (field instanceof Integer whole) {
                out.putInt(whole);
            } else if (field instanceof String name) {
                out.putInt(name.length()).put(name.getBytes(StandardCharsets.US_ASCII));
            } else {
                out.putDouble((Double) field);
            }
        }
        byte[] bytes = new byte[out.flip().remaining()];
        out.get(bytes);
        return bytes;
    }
}
