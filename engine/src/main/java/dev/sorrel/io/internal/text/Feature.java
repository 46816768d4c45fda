package dev.sorrel.io.internal.text;

/** What model files can express and a MILP cannot. */
public enum Feature {
    QUADRATIC("quadratic terms"),
    EQUIVALENCE("reverse and two-way indicators whose row is not an inequality in integers"),
    NONLINEAR("nonlinear expressions"),
    LOGICAL("logical constraints"),
    COMPLEMENTARITY("complementarity constraints"),
    CONE("conic constraints"),
    GENERAL("general constraints other than indicators"),
    PIECEWISE("piecewise-linear functions"),
    MULTI_OBJECTIVE("multiple objectives"),
    SCENARIO("multiple scenarios");

    final String description;

    Feature(String description) {
        this.description = description;
    }
}
