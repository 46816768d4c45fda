/** Collecting demonstrations, and training and comparing policies. Begin with {@link LearningSession}. */
package dev.sorrel.nn.learning;
