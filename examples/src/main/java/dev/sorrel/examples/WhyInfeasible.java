package dev.sorrel.examples;

import dev.sorrel.explain.Explainer;
import dev.sorrel.explain.Explanation;
import dev.sorrel.explain.Member;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Variable;
import java.time.Duration;

/** Finds the few constraints that make a production plan impossible. */
public final class WhyInfeasible {
    private WhyInfeasible() {}

    public static void main(String[] arguments) {
        ModelBuilder builder = Model.builder().maximize();
        Variable chairs = builder.integer("chairs").cost(45);
        Variable tables = builder.integer("tables").between(9, 12).cost(80);
        builder.row("wood").plus(5, chairs).plus(20, tables).atMost(400);
        builder.row("hours").plus(10, chairs).plus(15, tables).atMost(455);
        builder.row("sets").plus(chairs).plus(-4, tables).atLeast(0);

        Explanation why =
                Explainer.create().withTimeLimit(Duration.ofSeconds(60)).explain(builder.build());

        System.out.println(why.verdict().id() + (why.isMinimal() ? ", and each of these is needed:" : ""));
        for (Member member : why.members()) {
            System.out.println(member.kind() + " " + member.name());
        }
    }
}
