package dev.sorrel.io;

/** What model files can express and a MILP cannot. */
enum Feature {
    QUADRATIC("quadratic terms"),
    SOS("SOS constraints"),
    INDICATOR("indicator constraints"),
    SEMI_CONTINUOUS("semi-continuous variables"),
    SEMI_INTEGER("semi-integer (semi-continuous integer) variables"),
    CONE("conic constraints"),
    GENERAL("general (nonlinear or logical) constraints"),
    PIECEWISE("piecewise-linear functions"),
    MULTI_OBJECTIVE("multiple objectives"),
    SCENARIO("multiple scenarios");

    final String description;

    Feature(String description) {
        this.description = description;
    }
}
