package dev.sorrel.model;

/** Whether the objective is minimised or maximised. */
public enum Sense {
    MINIMIZE,
    MAXIMIZE;

    /** The factor that turns an objective of this sense into one to minimise: 1 or -1. */
    public double sign() {
        return this == MINIMIZE ? 1 : -1;
    }
}
