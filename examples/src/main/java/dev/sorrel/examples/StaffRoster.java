package dev.sorrel.examples;

import static dev.sorrel.model.Expression.sum;

import dev.sorrel.Result;
import dev.sorrel.Solver;
import dev.sorrel.model.Expression;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Objective;
import dev.sorrel.model.Variable;
import java.util.Arrays;
import java.util.List;

/** A week's roster that first grants as many days off as it can, and then shares the nights out evenly. */
public final class StaffRoster {
    private static final List<String> STAFF = List.of("Ana", "Ben", "Cy", "Dee", "Eli");
    private static final int DAYS = 7;
    private static final int DAY = 0;
    private static final int NIGHT = 1;
    private static final int[] NEEDED = {2, 1};

    private record DayOff(int person, int day) {}

    private static final List<DayOff> WISHES =
            List.of(new DayOff(0, 5), new DayOff(1, 5), new DayOff(2, 5), new DayOff(3, 6), new DayOff(4, 0));

    private StaffRoster() {}

    public static void main(String[] arguments) {
        ModelBuilder builder = Model.builder();
        Variable[][][] works = builder.variables("works", STAFF.size(), DAYS, NEEDED.length, builder::binary);

        for (int day = 0; day < DAYS; day++) {
            int d = day;
            builder.row("dayCover", d)
                    .plus(sum(STAFF.size(), p -> works[p][d][DAY]))
                    .equalTo(NEEDED[DAY]);
            builder.row("nightCover", d)
                    .plus(sum(STAFF.size(), p -> works[p][d][NIGHT]))
                    .equalTo(NEEDED[NIGHT]);
        }
        Expression[] nights = new Expression[STAFF.size()];
        for (int p = 0; p < STAFF.size(); p++) {
            Variable[][] week = works[p];
            for (int d = 0; d < DAYS; d++) {
                builder.row("oneShift", STAFF.get(p), d).plus(sum(week[d])).atMost(1);
                builder.row("rest", STAFF.get(p), d)
                        .plus(week[d][NIGHT])
                        .plus(week[(d + 1) % DAYS][DAY])
                        .atMost(1);
            }
            builder.row("load", STAFF.get(p)).plus(sum(DAYS, d -> sum(week[d]))).between(3, 5);
            nights[p] = sum(DAYS, d -> week[d][NIGHT]);
        }

        Expression refused = sum(WISHES, wish -> sum(works[wish.person()][wish.day()]));
        Expression spread = builder.max("mostNights", nights).minus(builder.min("fewestNights", nights));
        builder.objectives(Objective.of("refused", refused).withPriority(1), Objective.of("spread", spread));

        Result roster = Solver.create().solve(builder.build());
        System.out.println(Math.round(roster.value(refused)) + " wish refused; nights differ by "
                + Math.round(roster.value(spread)));
        for (int p = 0; p < STAFF.size(); p++) {
            List<String> shifts = Arrays.stream(works[p])
                    .map(day -> roster.value(day[DAY]) == 1 ? "D" : roster.value(day[NIGHT]) == 1 ? "N" : ".")
                    .toList();
            System.out.println(String.join("", shifts) + " " + STAFF.get(p));
        }
    }
}
