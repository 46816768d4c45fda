package dev.sorrel.ojalgo;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

class MultipliersTest {
    private static ExpressionsBasedModel lp(int sign) {
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        for (int cost : new int[] {2, -3, 5, 100, -17}) {
            model.addVariable().lower(0).weight(sign * cost);
        }
        model.addExpression("least").set(0, 200).set(3, 1).set(1, -1).lower(400);
        model.addExpression("most").set(1, 1).set(3, -1).upper(4);
        model.addExpression("exactly").set(2, 1).set(3, 1).set(0, -1).level(3);
        model.addExpression("range").set(4, 1).set(3, -0.1).lower(1).upper(3);
        return model;
    }

    private static Map<String, Double> multipliers(Optimisation.Result result) {
        Map<String, Double> byName = new TreeMap<>();
        result.getDualValues()
                .forEach(each -> byName.put(
                        each.getKey().getKey().getName() + " " + each.getKey().getValue(),
                        Math.rint(1e9 * each.doubleValue()) / 1e9 + 0.0));
        return byName;
    }

    private static double[] gradient(Optimisation.Result result) {
        return result.getReducedGradient().orElseThrow().get().toRawCopy1D();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void signsAndScalesAreThoseOfOjAlgosOwnSolver(int sign) {
        SorrelIntegration sorrel = SorrelIntegration.create();
        Optimisation.Result own = sign > 0 ? lp(sign).minimise() : lp(sign).maximise();
        Optimisation.Result ours = sign > 0 ? lp(sign).minimise(sorrel) : lp(sign).maximise(sorrel);
        assertEquals(5, multipliers(own).size());
        assertEquals(multipliers(own), multipliers(ours));
        assertArrayEquals(gradient(own), gradient(ours), 1e-9);
    }

    @Test
    void aRowOfOneVariableKeepsItsPriceAndIntegersAreFixed() {
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        Variable x = model.addVariable("x").lower(0).weight(7);
        Variable y = model.addVariable("y").lower(0).weight(1);
        Variable n = model.addVariable("n").integer().lower(0).upper(2).weight(10);
        model.addExpression("cap").set(x, 2).upper(8);
        model.addExpression("sum").set(x, 1).set(y, 1).set(n, 1).upper(10);
        Optimisation.Result result = model.maximise(SorrelIntegration.create());
        assertEquals(Map.of("cap UPPER", 3.0, "sum UPPER", 1.0), multipliers(result));
        assertArrayEquals(new double[] {0, 0, 9}, gradient(result), 1e-9);
    }
}
