/** What learners draw from: demonstrations, rollouts, and the checkpoint that stores them. */
package dev.sorrel.nn.internal.learn.experience;
