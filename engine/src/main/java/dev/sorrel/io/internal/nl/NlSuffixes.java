package dev.sorrel.io.internal.nl;

import dev.sorrel.io.internal.draft.ModelParts;
import dev.sorrel.io.internal.text.InputLimits;
import dev.sorrel.model.ModelBuilder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The suffixes of an {@code .nl} file. Only {@code sosno}, {@code ref} and {@code priority} change the model. AMPL's
 * own {@code sos} and {@code sosref} mark piecewise-linear terms that the file also spells out with binaries.
 */
final class NlSuffixes {
    private static final int OF_VARIABLES = 0;
    private static final int OF_ROWS = 1;
    private static final int OF_OBJECTIVES = 2;
    private static final int TARGET_BITS = 3;
    private static final int REAL_BIT = 4;

    private final NlInput input;
    private final NlHeader header;
    private final Map<Integer, Double> setNumbers = new TreeMap<>();
    private final Map<Integer, Double> weights = new HashMap<>();
    private final Map<Integer, Integer> priorities = new HashMap<>();

    NlSuffixes(NlInput input, NlHeader header) {
        this.input = input;
        this.header = header;
    }

    /** Reads an {@code S} segment. */
    void read() throws IOException {
        int kind = input.integer();
        int size =
                switch (kind & TARGET_BITS) {
                    case OF_VARIABLES -> header.variables;
                    case OF_ROWS -> header.rows;
                    case OF_OBJECTIVES -> header.objectives;
                    default -> 1;
                };
        boolean ofVariables = (kind & TARGET_BITS) == OF_VARIABLES;
        // Logical constraints are numbered behind the rows, and are refused where they stand.
        int limit = (kind & TARGET_BITS) == OF_ROWS ? InputLimits.ENTRIES : size;
        int count = input.count(limit);
        String name = input.name();
        for (int k = 0; k < count; k++) {
            input.nextRecord();
            int index = input.index(limit, ofVariables ? "variable" : "item");
            double value = (kind & REAL_BIT) != 0 ? input.real() : input.integerConstant(Integer.BYTES);
            if (ofVariables && name.equals("sosno") && value != 0) {
                setNumbers.put(index, value);
            } else if (ofVariables && name.equals("ref")) {
                weights.put(index, input.finite(value, "a weight"));
            } else if (ofVariables && name.equals("priority")) {
                priorities.put(index, (int) Math.rint(input.finite(value, "a priority")));
            }
        }
    }

    void addTo(ModelBuilder builder) {
        priorities.forEach(builder::setBranchingPriority);
        addSetsTo(builder);
    }

    /** Variables that share a positive {@code sosno} form a set of type 1, and a negative one, of type 2. */
    private void addSetsTo(ModelBuilder builder) {
        Map<Double, List<Integer>> sets = new LinkedHashMap<>();
        for (Map.Entry<Integer, Double> member : setNumbers.entrySet()) {
            sets.computeIfAbsent(member.getValue(), number -> new ArrayList<>()).add(member.getKey());
        }
        for (Map.Entry<Double, List<Integer>> set : sets.entrySet()) {
            int[] members = set.getValue().stream().mapToInt(Integer::intValue).toArray();
            double[] order = set.getValue().stream()
                    .mapToDouble(member -> weights.getOrDefault(member, 0.0))
                    .toArray();
            int type = set.getKey() > 0 ? 1 : 2;
            if (type == 2 && ModelParts.hasTies(order)) {
                input.source.warn(0, "members of an %s set have equal weights; they stay in the file's order", "S2");
            }
            builder.addSos(null, type, members, order);
        }
    }
}
