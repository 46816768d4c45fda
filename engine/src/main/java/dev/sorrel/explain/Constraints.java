package dev.sorrel.explain;

import dev.sorrel.explain.Member.Kind;
import dev.sorrel.internal.Tolerances;
import dev.sorrel.model.GeneralConstraint;
import dev.sorrel.model.Indicator;
import dev.sorrel.model.Model;
import dev.sorrel.model.Sos;
import dev.sorrel.model.SparseMatrix;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Numbers all that an explanation can name: the rows, the variables' bounds, the indicators, the sets, the general
 * constraints and the semi variables, in that order. A choice among them is a set of sides: bit {@code 2c} for the
 * lower side of constraint {@code c} and {@code 2c + 1} for its upper. A special constraint has the first bit only.
 */
final class Constraints {
    final Model model;
    final int firstBound;
    final int firstIndicator;
    final int firstSos;
    final int firstGeneral;
    final int firstSemi;
    private final int[] semis;

    Constraints(Model model) {
        this.model = model;
        firstBound = model.rowCount();
        firstIndicator = firstBound + model.variableCount();
        firstSos = firstIndicator + model.indicators().size();
        firstGeneral = firstSos + model.sosSets().size();
        firstSemi = firstGeneral + model.generalConstraints().size();
        semis = IntStream.range(0, model.variableCount()).filter(model::isSemi).toArray();
    }

    /** Every side that is not absent. */
    BitSet all() {
        BitSet sides = new BitSet();
        for (int c = 0; c < firstSemi + semis.length; c++) {
            sides.set(2 * c, c >= firstIndicator || ownLower(c) > Double.NEGATIVE_INFINITY);
            sides.set(2 * c + 1, c < firstIndicator && ownUpper(c) < Double.POSITIVE_INFINITY);
        }
        return sides;
    }

    /** The constraints that have a side in the set, ascending. */
    static int[] of(BitSet sides) {
        return sides.stream()
                .filter(side -> side % 2 == 0 || !sides.get(side - 1))
                .map(side -> side / 2)
                .toArray();
    }

    static boolean has(BitSet sides, int c) {
        return sides.get(2 * c) || sides.get(2 * c + 1);
    }

    /** The sides of the set that belong to the given constraints. */
    static BitSet within(BitSet sides, BitSet constraints) {
        BitSet kept = new BitSet();
        constraints.stream().forEach(c -> kept.set(2 * c, 2 * c + 2));
        kept.and(sides);
        return kept;
    }

    boolean isRow(int c) {
        return c < firstBound;
    }

    boolean isBound(int c) {
        return c >= firstBound && c < firstIndicator;
    }

    boolean isSpecial(int c) {
        return c >= firstIndicator;
    }

    boolean isEquation(int c) {
        return isRow(c) && ownLower(c) == ownUpper(c);
    }

    /** Whether some number lies between the sides of a row or a variable. */
    boolean hasRoom(int c) {
        return ownUpper(c) - ownLower(c) >= 0;
    }

    /** The lower side of a row or a variable, as far as the set holds it. */
    double lower(int c, BitSet sides) {
        return sides.get(2 * c) ? ownLower(c) : Double.NEGATIVE_INFINITY;
    }

    double upper(int c, BitSet sides) {
        return sides.get(2 * c + 1) ? ownUpper(c) : Double.POSITIVE_INFINITY;
    }

    private double ownLower(int c) {
        return isRow(c) ? model.rowLower(c) : model.lower(c - firstBound);
    }

    private double ownUpper(int c) {
        return isRow(c) ? model.rowUpper(c) : model.upper(c - firstBound);
    }

    Indicator indicator(int c) {
        return model.indicators().get(c - firstIndicator);
    }

    Sos sos(int c) {
        return model.sosSets().get(c - firstSos);
    }

    GeneralConstraint general(int c) {
        return model.generalConstraints().get(c - firstGeneral);
    }

    int semi(int c) {
        return semis[c - firstSemi];
    }

    /** The variables that a constraint mentions. */
    IntStream variables(int c) {
        if (isRow(c)) {
            SparseMatrix rows = model.rows();
            return IntStream.range(rows.start(c), rows.end(c)).map(rows::index);
        }
        if (isBound(c) || c >= firstSemi) {
            return IntStream.of(isBound(c) ? c - firstBound : semi(c));
        }
        if (c >= firstGeneral) {
            return IntStream.concat(
                    IntStream.of(general(c).result()), IntStream.of(general(c).operands()));
        }
        if (c >= firstSos) {
            return IntStream.range(0, sos(c).size()).map(sos(c)::variable);
        }
        Indicator indicator = indicator(c);
        return IntStream.concat(
                IntStream.of(indicator.binary()),
                IntStream.range(0, indicator.size()).map(indicator::variable));
    }

    /** The value nearest to 0 that a variable's bounds and integrality allow, if they allow any. */
    double valueNearestZero(int variable) {
        double lower = model.isInteger(variable) ? Tolerances.ceil(model.lower(variable)) : model.lower(variable);
        double upper = model.isInteger(variable) ? Tolerances.floor(model.upper(variable)) : model.upper(variable);
        return Math.max(lower, Math.min(upper, 0));
    }

    /** The set less the bounds that can be met and whose variable nothing else in it mentions. */
    BitSet withoutUnusedBounds(BitSet sides) {
        BitSet mentioned = new BitSet();
        int[] present = of(sides);
        for (int c : present) {
            if (!isBound(c)) {
                variables(c).forEach(mentioned::set);
            }
        }
        BitSet kept = (BitSet) sides.clone();
        for (int c : present) {
            if (isBound(c) && !mentioned.get(c - firstBound)) {
                double value = valueNearestZero(c - firstBound);
                if (Double.isFinite(value) && value <= ownUpper(c)) {
                    kept.clear(2 * c, 2 * c + 2);
                }
            }
        }
        return kept;
    }

    List<Member> members(BitSet sides) {
        List<Member> members = new ArrayList<>();
        for (int c : of(sides)) {
            if (isRow(c)) {
                members.add(new Member(Kind.ROW, c, model.rowName(c)));
            } else if (isBound(c)) {
                String name = model.variableName(c - firstBound);
                if (sides.get(2 * c)) {
                    members.add(new Member(Kind.LOWER_BOUND, c - firstBound, name));
                }
                if (sides.get(2 * c + 1)) {
                    members.add(new Member(Kind.UPPER_BOUND, c - firstBound, name));
                }
            } else if (c < firstSos) {
                members.add(new Member(
                        Kind.INDICATOR, c - firstIndicator, indicator(c).name()));
            } else if (c < firstGeneral) {
                members.add(new Member(Kind.SOS, c - firstSos, sos(c).name()));
            } else if (c < firstSemi) {
                members.add(
                        new Member(Kind.GENERAL, c - firstGeneral, general(c).name()));
            } else {
                members.add(new Member(Kind.SEMI, semi(c), model.variableName(semi(c))));
            }
        }
        return members;
    }
}
