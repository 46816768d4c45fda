package dev.sorrel.examples;

import dev.sorrel.ojalgo.SorrelIntegration;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/** An ojAlgo model, switched to Sorrel by the argument of {@code maximise}. */
public final class FromOjAlgo {
    private FromOjAlgo() {}

    public static void main(String[] arguments) {
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        Variable chairs = model.addVariable("chairs").integer().lower(0).weight(45);
        Variable tables =
                model.addVariable("tables").integer().lower(0).upper(10).weight(80);
        model.addExpression("wood").set(chairs, 5).set(tables, 20).upper(400);
        model.addExpression("hours").set(chairs, 10).set(tables, 15).upper(455);

        Optimisation.Result result = model.maximise(SorrelIntegration.create());

        System.out.println(result.getState() + " " + result.getValue());
        System.out.println(
                chairs.getValue().intValue() + " chairs, " + tables.getValue().intValue() + " tables");
    }
}
