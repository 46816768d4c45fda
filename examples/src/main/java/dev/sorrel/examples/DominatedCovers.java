package dev.sorrel.examples;

import dev.sorrel.Solver;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Row;
import dev.sorrel.model.Variable;
import dev.sorrel.presolve.Presolver;
import dev.sorrel.presolve.PresolverContext;
import dev.sorrel.presolve.PresolverContext.Entries;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A presolver for set covering: {@code x + y >= 1} implies {@code x + y + z >= 1}, so the longer row can go. */
public final class DominatedCovers implements Presolver {
    @Override
    public String name() {
        return "dominated-covers";
    }

    @Override
    public void presolve(PresolverContext context) {
        for (int row = 0; row < context.rowCount() && !context.mustReturn(); row++) {
            if (context.rowChanged(row) && isCover(context, row)) {
                dropSupersets(context, row);
            }
        }
    }

    /** Whether the row says that a sum of nonnegative variables is at least 1. */
    private static boolean isCover(PresolverContext context, int row) {
        Entries terms = context.row(row);
        return context.rowLower(row) == 1
                && context.rowUpper(row) == Double.POSITIVE_INFINITY
                && terms.size() > 0
                && IntStream.range(0, terms.size())
                        .allMatch(k -> terms.value(k) == 1 && context.lower(terms.index(k)) >= 0);
    }

    /** A superset of a row has all its variables, so it is among the rows of the first one. */
    private static void dropSupersets(PresolverContext context, int row) {
        Entries terms = context.row(row);
        Entries rows = context.column(terms.index(0));
        for (int k = 0; k < rows.size(); k++) {
            int other = rows.index(k);
            if (other != row && contains(context.row(other), terms) && isCover(context, other)) {
                context.dropRow(other);
            }
        }
    }

    private static boolean contains(Entries all, Entries some) {
        int found = 0;
        for (int k = 0; k < all.size() && found < some.size(); k++) {
            found += all.index(k) == some.index(found) ? 1 : 0;
        }
        return found == some.size();
    }

    /** Stations on a ring road. Each town needs one within two stops, and every other town one within one. */
    static Model ringRoad() {
        ModelBuilder builder = Model.builder();
        Variable[] stations = new Variable[20];
        Arrays.setAll(stations, town -> builder.binary("station" + town).cost(10 + town * 7 % 5));
        for (int town = 0; town < stations.length; town++) {
            for (int stops = 1 + town % 2; stops <= 2; stops++) {
                Row served = builder.row("town" + town + "_within" + stops).atLeast(1);
                for (int step = -stops; step <= stops; step++) {
                    served.plus(stations[Math.floorMod(town + step, stations.length)]);
                }
            }
        }
        return builder.build();
    }

    public static void main(String[] arguments) {
        System.out.println(Solver.create().withPlugin(new DominatedCovers()).solve(ringRoad()));
    }
}
