package org.eupnea.backend.study;

import static java.util.Objects.requireNonNull;

import java.time.ZoneId;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.eupnea.backend.clinic.Clinic;
import org.eupnea.backend.web.Check;
import org.eupnea.formats.source.ChannelUse;
import org.eupnea.formats.source.DateOrder;
import org.eupnea.formats.source.ReadOptions;
import org.jspecify.annotations.Nullable;

/**
 * What a reviewer settles when a night's files do not.
 *
 * @param channels a kind of null leaves the channel out
 */
public record ReadChoices(
    List<ChannelUse> channels,
    List<ClockOffset> offsets,
    @Nullable DateOrder dateOrder,
    @Nullable String codePage) {
  public static final ReadChoices NONE = new ReadChoices(List.of(), List.of(), null, null);

  /** Seconds to add to one file's clock. */
  public record ClockOffset(String file, @Nullable Double seconds) {}

  public ReadChoices checked() {
    Check.optionalCodePage("codePage", codePage);
    return new ReadChoices(
        Check.list("channels", channels, 1100).stream()
            .filter(use -> use.label() != null)
            .map(use -> new ChannelUse(Check.line("label", use.label(), 100), use.kind()))
            .toList(),
        Check.list("offsets", offsets, 5000).stream()
            .filter(offset -> offset.seconds() != null)
            .map(
                offset ->
                    new ClockOffset(
                        Check.line("file", offset.file(), 200),
                        Check.number("seconds", offset.seconds(), -3e9, 3e9)))
            .toList(),
        dateOrder,
        codePage);
  }

  /** Without the channels that would be read so anyway, which are not worth remembering. */
  public ReadChoices without(Collection<ChannelUse> unchanged) {
    return new ReadChoices(
        channels.stream().filter(use -> !unchanged.contains(use)).toList(),
        offsets,
        dateOrder,
        codePage);
  }

  /** These choices over the clinic's. */
  public ReadOptions options(Clinic clinic, ZoneId zone) {
    ReadOptions options =
        ReadOptions.DEFAULT
            .withZone(zone)
            .withDateOrder(dateOrder == null ? clinic.settings.dateOrder() : dateOrder)
            .withCodePage(Check.optionalCodePage("codePage", codePage));
    for (ChannelUse use :
        Stream.concat(clinic.channelChoices.stream(), channels.stream()).toList()) {
      options = options.withChannel(use.label(), use.kind());
    }
    for (ClockOffset offset : offsets) {
      options = options.withOffset(offset.file(), requireNonNull(offset.seconds()));
    }
    return options;
  }
}
