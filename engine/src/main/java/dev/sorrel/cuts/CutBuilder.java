package dev.sorrel.cuts;

/**
 * An inequality in the making: the sum of its terms is at most its side. Both start at zero, and are summed in twice
 * the precision of a double. Sorrel implements this; do not.
 */
public interface CutBuilder {
    /** Adds a term. That of a row's activity is replaced by the row. */
    CutBuilder add(int variable, double coefficient);

    /** Adds a term of one of the model's variables, whose coefficient is the exact product of two numbers. */
    CutBuilder addProduct(int variable, double first, double second);

    /** Adds a term of a variable of the user's model. If presolve has left that no linear form, the cut is lost. */
    CutBuilder addOriginal(int originalVariable, double coefficient);

    /** Adds a constant to the side. */
    CutBuilder addToSide(double constant);

    /** Adds the exact product of two numbers to the side. */
    CutBuilder addProductToSide(double first, double second);

    /**
     * Makes the cut numerically safe, strengthens and scales it, and offers it.
     *
     * @return false if it is too weak, too dense or unsafe
     */
    boolean offer();
}
