package org.eupnea.formats;

import java.time.LocalDateTime;
import java.util.List;
import org.eupnea.engine.recording.Recording;
import org.eupnea.formats.source.Annotation;
import org.eupnea.formats.source.ChannelUse;
import org.jspecify.annotations.Nullable;

/**
 * One night's files, read and joined.
 *
 * @param start the local time of the recording's zero, if a file has a clock
 * @param channels every channel that the files hold, used or not
 * @param annotations the files' own events and stages, timed from the recording's zero
 * @param serials the recorders that the files name
 * @param patientIds the patient codes that the files hold
 */
public record Night(
    Recording recording,
    @Nullable LocalDateTime start,
    List<ChannelUse> channels,
    List<Annotation> annotations,
    List<String> serials,
    List<String> patientIds) {}
