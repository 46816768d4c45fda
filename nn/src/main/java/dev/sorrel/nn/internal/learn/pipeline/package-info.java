/** The steps of {@code learn}, from a list of models to a tested policy. */
package dev.sorrel.nn.internal.learn.pipeline;
