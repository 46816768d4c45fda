/** The training loop: stages, schedules, validation, and the folder from which a run resumes. */
package dev.sorrel.nn.internal.learn.training;
