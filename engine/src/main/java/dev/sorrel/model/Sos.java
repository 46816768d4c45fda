package dev.sorrel.model;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * A special ordered set. Of type 1, at most one member is nonzero; of type 2, at most two, which must be neighbours.
 * The members stand in the order of their weights, and those of equal weight in the order in which they were given.
 */
public final class Sos {
    private final String name;
    private final int type;
    private final int[] variables;
    private final double[] weights;

    Sos(String name, int type, int[] members, double[] memberWeights) {
        if (type != 1 && type != 2) {
            throw new IllegalArgumentException("the type of SOS " + name + " is " + type + "; it must be 1 or 2");
        }
        if (members.length != memberWeights.length) {
            throw new IllegalArgumentException(
                    "SOS " + name + " has " + members.length + " members but " + memberWeights.length + " weights");
        }
        if (!Arrays.stream(memberWeights).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("the weights of SOS " + name + " must be finite numbers");
        }
        if (Arrays.stream(members).distinct().count() < members.length) {
            throw new IllegalArgumentException("SOS " + name + " lists a variable twice");
        }
        this.name = name;
        this.type = type;
        int[] order = IntStream.range(0, members.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> memberWeights[k] + 0.0))
                .mapToInt(Integer::intValue)
                .toArray();
        variables = Arrays.stream(order).map(k -> members[k]).toArray();
        weights = Arrays.stream(order).mapToDouble(k -> memberWeights[k]).toArray();
    }

    /** The name, or {@code sos} and the set's index if it has none. */
    public String name() {
        return name;
    }

    /** 1 or 2: how many members may be nonzero. */
    public int type() {
        return type;
    }

    /** The number of members. */
    public int size() {
        return variables.length;
    }

    /** The variable at a position, counted from 0. */
    public int variable(int position) {
        return variables[position];
    }

    /** The weight at a position, counted from 0. */
    public double weight(int position) {
        return weights[position];
    }
}
