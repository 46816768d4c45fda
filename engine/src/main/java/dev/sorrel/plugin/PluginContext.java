package dev.sorrel.plugin;

/**
 * What a solve shows every plug-in. A context is a live view, valid only during the call that receives it. Sorrel
 * implements this; do not.
 *
 * <p>Effort is counted as work, in units of about one visit to a matrix entry, and never as time, so that a solve
 * repeats exactly. The context's verbs count their own work.
 */
public interface PluginContext {
    /** The map between the user's variables and those of this context. */
    VariableMap variables();

    /** The values of the plug-in's settings. */
    SettingValues settings();

    /** The work that this call may do. */
    long budget();

    /** The work that the solve has done so far. */
    long work();

    /** Counts work that the plug-in has done itself. */
    void spend(long work);

    /** Whether the solve must end, at a limit or an interrupt. It is cheap if the plug-in counts its work. */
    boolean isStopped();

    /** Whether this call should return: its budget is spent, or the solve must end. */
    boolean mustReturn();
}
