package org.eupnea.engine;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.eupnea.engine.dsp.Sampling;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.recording.Channel;
import org.eupnea.engine.recording.Recording;
import org.eupnea.engine.recording.Sensor;
import org.eupnea.engine.recording.SoundFrames;
import org.eupnea.engine.result.Event;
import org.eupnea.engine.result.EventType;
import org.eupnea.engine.result.NoticeKind;
import org.eupnea.engine.result.Result;
import org.eupnea.engine.settings.Settings;
import org.eupnea.engine.simulation.Scenario;
import org.eupnea.engine.simulation.SimulatedAudio;
import org.eupnea.engine.simulation.SimulatedNight;
import org.eupnea.engine.sound.SoundFrontEnd;

/** Simulated nights, and ways to look at their results. */
public final class Nights {
  private Nights() {}

  /** Just long enough to be valid. */
  public static Scenario shortNight(int seed) {
    return Scenario.of(seed).withHours(2.2).withEventsPerHour(25);
  }

  public static Result analyse(SimulatedNight night, Sensor... sensors) {
    return Engine.analyse(night.recording(Set.of(sensors)), Settings.DEFAULT);
  }

  /** The night's audio through the real front end. */
  public static Recording heard(SimulatedNight night) {
    return heard(night, 8000);
  }

  public static Recording heard(SimulatedNight night, int hz) {
    SoundFrames.Builder frames = new SoundFrames.Builder();
    SoundFrontEnd frontEnd = new SoundFrontEnd(hz, frames::add);
    SimulatedAudio audio = night.audio(hz);
    short[] block = new short[hz];
    for (int count = audio.read(block); count > 0; count = audio.read(block)) {
      frontEnd.accept(block, 0, count);
    }
    frontEnd.finish();
    return Recording.of(List.of(), frames.build());
  }

  public static List<Event> scored(Result result) {
    return result.events().stream().filter(event -> event.type().isApneaOrHypopnea()).toList();
  }

  public static List<EventType> types(Result result) {
    return scored(result).stream().map(Event::type).toList();
  }

  public static List<Event> events(Result result, EventType type) {
    return result.events().stream().filter(event -> event.type() == type).toList();
  }

  public static boolean warns(Result result, NoticeKind kind) {
    return result.warnings().contains(kind.notice());
  }

  public static Optional<Event> match(Event event, List<Event> others) {
    return others.stream()
        .filter(
            other ->
                other.onsetSeconds() < event.middleSeconds()
                    && event.middleSeconds() < other.endSeconds())
        .findFirst();
  }

  public static double f1(SimulatedNight night, Result result) {
    List<Event> found = scored(result);
    long matches = night.events().stream().filter(event -> match(event, found).isPresent()).count();
    return 2.0 * matches / (night.events().size() + found.size());
  }

  /** Of the true apneas of a type, the share that was given it. */
  public static double typedRight(SimulatedNight night, Result result, EventType type) {
    return night.events().stream()
        .filter(event -> event.type() == type)
        .mapToDouble(event -> match(event, events(result, type)).isPresent() ? 1 : 0)
        .average()
        .orElseThrow();
  }

  public static Channel changed(Channel channel, IntToDoubleFunction sample) {
    return new Channel(
        channel.kind(),
        channel.label(),
        channel.hz(),
        Sampling.floats(Series.of(channel.samples().length, sample)));
  }
}
