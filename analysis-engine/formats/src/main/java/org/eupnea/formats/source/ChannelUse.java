package org.eupnea.formats.source;

import org.eupnea.engine.recording.ChannelKind;
import org.jspecify.annotations.Nullable;

/** A channel that a file holds, and the kind it was read as: null if it was left out. */
public record ChannelUse(String label, @Nullable ChannelKind kind) {}
