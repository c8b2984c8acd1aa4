package org.eupnea.engine.result;

import org.eupnea.engine.settings.Learned;

/**
 * Something that a learned part of the engine judges, with the features that it judges by.
 *
 * @param span a fall in breathing, a burst of sound or an epoch
 */
public record Example(Learned part, Span span, double[] features) {}
