package dev.sorrel.plugin.internal;

import dev.sorrel.internal.WorkClock;
import dev.sorrel.model.Model;
import dev.sorrel.plugin.SearchContext;
import dev.sorrel.plugin.SettingValues;
import dev.sorrel.plugin.VariableMap;
import java.util.Random;
import java.util.function.Supplier;

/** The part of a context that is the same for every kind of plug-in in a search. */
public abstract class RuntimeContext implements SearchContext {
    protected final WorkClock clock;

    private final PluginRuntime runtime;
    private final Model model;
    private String caller = "";
    private long budget;
    private long end;

    protected RuntimeContext(PluginRuntime runtime) {
        this.runtime = runtime;
        model = runtime.model;
        clock = runtime.clock;
    }

    /** Begins a call of the plug-in of this name. */
    protected final void begin(String name, long work) {
        caller = name;
        budget = work;
        end = clock.now() + work;
    }

    /** The name of the plug-in that is being called. */
    protected final String caller() {
        return caller;
    }

    /** The part of the call's budget that is left; negative once it is overdrawn. */
    protected final long workLeft() {
        return end - clock.now();
    }

    protected final IllegalArgumentException misuse(String fault) {
        return new IllegalArgumentException(caller + " " + fault);
    }

    protected final int requireVariable(int variable) {
        if (variable < 0 || variable >= model.variableCount()) {
            throw misuse("named variable " + variable + " in a problem of " + model.variableCount() + " variables");
        }
        return variable;
    }

    @Override
    public final Model model() {
        return model;
    }

    @Override
    public final Random random() {
        return runtime.random;
    }

    @Override
    public final <T> T shared(Class<T> type, Supplier<T> maker) {
        return runtime.shared(type, maker);
    }

    @Override
    public final VariableMap variables() {
        return runtime.variables;
    }

    @Override
    public final SettingValues settings() {
        return runtime.registry::value;
    }

    @Override
    public final long budget() {
        return budget;
    }

    @Override
    public final long work() {
        return clock.now();
    }

    @Override
    public final void spend(long work) {
        clock.spend(Math.max(0, work));
    }

    @Override
    public final boolean isStopped() {
        return clock.isOverdue();
    }

    @Override
    public boolean mustReturn() {
        return workLeft() < 0 || clock.isOverdue();
    }
}
