package dev.sorrel.io.internal.text;

/** What model files can express and a MILP cannot. */
public enum Feature {
    QUADRATIC("quadratic terms"),
    EQUIVALENCE("reverse and two-way indicators whose row is not an inequality in integers"),
    NONLINEAR("nonlinear expressions"),
    LOGICAL("logical constraints"),
    COMPLEMENTARITY("complementarity constraints"),
    CONE("conic constraints"),
    GENERAL("general constraints other than indicators, ABS, MIN, MAX, AND and OR"),
    PIECEWISE("piecewise-linear functions"),
    SCENARIO("multiple scenarios");

    final String description;

    Feature(String description) {
        this.description = description;
    }
}
