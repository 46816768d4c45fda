package dev.sorrel.tree.internal.propagators;

import dev.sorrel.domain.internal.Domain;
import dev.sorrel.internal.Tolerances;
import dev.sorrel.plugin.LocalBounds;
import dev.sorrel.plugin.internal.PluginRuntime;
import dev.sorrel.plugin.internal.RuntimeContext;
import dev.sorrel.relaxation.internal.Relaxation;

/** The part of a context that shows the present bounds, which heuristics and propagators share. */
public abstract class DomainContext extends RuntimeContext implements LocalBounds {
    protected final Relaxation relaxation;
    protected final Domain domain;

    protected DomainContext(Relaxation relaxation, PluginRuntime runtime) {
        super(runtime);
        this.relaxation = relaxation;
        domain = relaxation.domain();
    }

    /** A bound that a plug-in has given. That of an integer is rounded inwards. */
    protected final double checkedBound(int variable, boolean upper, double value) {
        requireVariable(variable);
        if (Double.isNaN(value)) {
            throw misuse("gave variable " + variable + " a bound that is not a number");
        }
        if (!domain.isIntegral(variable)) {
            return value;
        }
        return upper ? Tolerances.floor(value) : Tolerances.ceil(value);
    }

    @Override
    public double lower(int variable) {
        return domain.lower(variable);
    }

    @Override
    public double upper(int variable) {
        return domain.upper(variable);
    }

    @Override
    public boolean isFixed(int variable) {
        return domain.isFixed(variable);
    }

    @Override
    public boolean isInfeasible() {
        return domain.isEmpty();
    }

    @Override
    public double cutoff() {
        return relaxation.cutoff();
    }
}
