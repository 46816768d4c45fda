module planner {
    requires dev.sorrel.engine;
    requires dev.sorrel.instances;
    requires dev.sorrel.nn;
    requires ojalgo;
}
