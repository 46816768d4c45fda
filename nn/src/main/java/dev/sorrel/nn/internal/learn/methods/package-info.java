/** The training methods, with their losses and their optimiser. */
package dev.sorrel.nn.internal.learn.methods;
