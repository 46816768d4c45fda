package dev.sorrel.constraints.internal;

import dev.sorrel.internal.Tolerances;
import java.util.Arrays;
import java.util.List;

/** Binaries that are 1 whenever their variable is nonzero. A binary is its own, and a semi variable needs one. */
final class NonzeroFlags {
    private static final int NONE = -1;

    private final Extension extension;
    private final Implications implications;
    private final int[] flags;

    NonzeroFlags(Extension extension, Implications implications) {
        this.extension = extension;
        this.implications = implications;
        flags = new int[extension.user.variableCount()];
        Arrays.setAll(flags, j -> extension.user.isBinary(j) ? j : NONE);
    }

    /** The variable is 0 or lies in this range, which does not include 0. Its bounds take care of the far end. */
    void addSemi(int variable, double min, double max) {
        double sign = min > 0 ? 1 : -1;
        double nearest = min > 0 ? min : -max;
        boolean integer = extension.user.isInteger(variable);
        double threshold = integer ? Tolerances.ceil(nearest) : nearest;
        boolean excludesZero = extension.most(-sign, variable) < 0;
        if (min > max || excludesZero || integer && threshold <= 1) {
            return;
        }
        int flag = add(variable, threshold / 2);
        implications.addBound(List.of(new Literal(flag, true)), variable, -sign, -threshold);
    }

    boolean has(int variable) {
        return flags[variable] != NONE;
    }

    /** The variable's flag, which is added if it has none. */
    int of(int variable) {
        return has(variable) ? flags[variable] : add(variable, Tolerances.FEASIBILITY);
    }

    private int add(int variable, double largestZero) {
        int flag = extension.addBinary();
        flags[variable] = flag;
        extension.onLift(point -> point[flag] = Math.abs(point[variable]) > largestZero ? 1 : 0);
        implications.addZero(List.of(new Literal(flag, false)), variable);
        return flag;
    }
}
