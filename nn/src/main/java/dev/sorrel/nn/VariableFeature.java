package dev.sorrel.nn;

/** The features of a variable, in the order in which the network reads them. The problem is always minimised. */
public enum VariableFeature {
    /** The objective coefficient over the objective's Euclidean norm. */
    COST,
    /** 1 for a binary variable. */
    IS_BINARY,
    /** 1 for any other integer variable. */
    IS_INTEGER,
    /** 1 for a continuous variable that presolve knows to be integer in some optimum. */
    IS_IMPLIED_INTEGER,
    /** 1 for any other continuous variable. */
    IS_CONTINUOUS,
    /** 1 if the local lower bound is finite. */
    HAS_LOWER_BOUND,
    /** 1 if the local upper bound is finite. */
    HAS_UPPER_BOUND,
    /** The reduced cost over the objective's norm. */
    REDUCED_COST,
    /** The value in the node's LP solution. */
    VALUE,
    /** The fractional part of that value; 0 for a continuous variable. */
    FRACTION,
    /** 1 if the value is at the local lower bound. */
    AT_LOWER_BOUND,
    /** 1 if the value is at the local upper bound. */
    AT_UPPER_BOUND,
    /** The number of consecutive LPs in which the value was 0, over the number of LPs so far plus 5. */
    AGE,
    /** The value in the best solution; 0 if there is none. */
    INCUMBENT_VALUE,
    /** The mean value over the solutions found; 0 if there is none. */
    MEAN_SOLUTION_VALUE,
    /** 1 if nonbasic at the lower bound. */
    BASIS_LOWER,
    /** 1 if basic. */
    BASIS_BASIC,
    /** 1 if nonbasic at the upper bound. */
    BASIS_UPPER,
    /** 1 if nonbasic and free, at zero. */
    BASIS_ZERO
}
