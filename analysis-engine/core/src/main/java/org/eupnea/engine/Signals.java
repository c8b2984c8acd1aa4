package org.eupnea.engine;

import java.util.ArrayList;
import java.util.List;
import org.eupnea.engine.breathing.Accelerometer;
import org.eupnea.engine.breathing.Breath;
import org.eupnea.engine.breathing.Breathing;
import org.eupnea.engine.breathing.ChannelFrontEnd;
import org.eupnea.engine.breathing.Radar;
import org.eupnea.engine.breathing.SnoreChannel;
import org.eupnea.engine.dsp.Masks;
import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.fusion.BodySensors;
import org.eupnea.engine.hearing.Hearing;
import org.eupnea.engine.oximetry.Oximeter;
import org.eupnea.engine.recording.Channel;
import org.eupnea.engine.recording.ChannelKind;
import org.eupnea.engine.recording.Recording;
import org.eupnea.engine.recording.SoundFrames;
import org.eupnea.engine.result.BreathingSource;
import org.eupnea.engine.result.Event;
import org.eupnea.engine.settings.Settings;
import org.eupnea.engine.sleep.SleepClues;
import org.jspecify.annotations.Nullable;

/** Every sensor of a recording through its front end, and the choice of which to score. */
final class Signals {
  /** A lesser sensor fills in only for a loss at least this long. */
  private static final int SHORTEST_STAND_IN_SECONDS = 300;

  private static final double MOST_CLIPPED = 0.05;

  final Recording recording;
  final double recordingSeconds;
  final int seconds;
  final BodySensors body;
  final Oximeter oximeter;
  final @Nullable Hearing hearing;
  final @Nullable Accelerometer accelerometer;
  final @Nullable SnoreChannel snoreChannel;

  /** The sensors that follow the chest, the best first. */
  final List<Breathing> efforts = new ArrayList<>();

  /** The sensors to score, the longest used first. No two are usable at once. */
  final List<Breathing> scored = new ArrayList<>();

  private final List<Channel> flowChannels = new ArrayList<>();
  private final List<Breathing> flows = new ArrayList<>();

  Signals(Recording recording, Settings settings) {
    this.recording = recording;
    recordingSeconds = Maths.rounded(recording.seconds(), 1);
    seconds = Math.max(1, Maths.ceil(recordingSeconds));

    SoundFrames sound = recording.sound();
    hearing = sound == null ? null : new Hearing(sound, seconds, settings.loudness());
    accelerometer = Accelerometer.of(recording, seconds);
    addFlows(ChannelKind.CPAP_FLOW, BreathingSource.CPAP_FLOW);
    addFlows(ChannelKind.NASAL_PRESSURE, BreathingSource.NASAL_PRESSURE);
    addFlows(ChannelKind.AIRFLOW, BreathingSource.AIRFLOW);
    addFlows(ChannelKind.THERMAL_FLOW, BreathingSource.THERMAL_FLOW);
    addEfforts();
    snoreChannel = snoreChannel();
    List<Breathing> ranked = ranked();
    body = new BodySensors(recording, seconds, longest(ranked));
    oximeter = body.oximeter();
    choose(ranked);
  }

  private void addFlows(ChannelKind kind, BreathingSource source) {
    for (Channel channel : recording.channels(kind)) {
      flowChannels.add(channel);
      flows.add(ChannelFrontEnd.of(source, channel, seconds));
    }
  }

  private void addEfforts() {
    for (ChannelKind kind :
        List.of(ChannelKind.EFFORT, ChannelKind.ABDOMEN_EFFORT, ChannelKind.MAT)) {
      for (Channel channel : recording.channels(kind)) {
        efforts.add(
            ChannelFrontEnd.of(
                kind == ChannelKind.MAT ? BreathingSource.MAT : BreathingSource.EFFORT_BELT,
                channel,
                seconds));
      }
    }
    Breathing radar = Radar.of(recording, seconds);
    if (radar != null) {
      efforts.add(radar);
    }
    if (accelerometer != null
        && (efforts.isEmpty() || Masks.share(efforts.get(0).usable(), 0, seconds) < 0.75)) {
      efforts.add(accelerometer.breathing());
    }
  }

  private @Nullable SnoreChannel snoreChannel() {
    Channel sensor = recording.channel(ChannelKind.SNORE);
    if (sensor != null) {
      return SnoreChannel.ofSensor(sensor, seconds);
    }
    Channel pressure = recording.channel(ChannelKind.NASAL_PRESSURE);
    Channel flow = pressure != null ? pressure : recording.channel(ChannelKind.AIRFLOW);
    return flow == null || hearing != null ? null : SnoreChannel.ofAirflow(flow, seconds);
  }

  private List<Breathing> ranked() {
    List<Breathing> ranked = new ArrayList<>(flows);
    if (hearing != null) {
      ranked.add(hearing.breathing());
    }
    ranked.addAll(efforts);
    return ranked;
  }

  /** The best sensor, unless a lesser one was usable for twice as long. */
  private static @Nullable Breathing longest(List<Breathing> ranked) {
    Breathing best = null;
    for (Breathing sensor : ranked) {
      best =
          best == null || Masks.count(sensor.usable()) > 2 * Masks.count(best.usable())
              ? sensor
              : best;
    }
    return best;
  }

  /**
   * Each sensor gets the time that the better ones left. The chest goes on moving in an obstructive
   * apnea, so it fills in for airflow that was measured for long enough only beside an oximeter.
   */
  private void choose(List<Breathing> ranked) {
    boolean[] oximetry = oximeter.usable();
    Masks.flipShort(oximetry, false, SHORTEST_STAND_IN_SECONDS);
    boolean[] covered = new boolean[seconds];
    int airflowSeconds = 0;
    for (Breathing sensor : ranked) {
      boolean needsOximeter =
          sensor.source().isMovement() && airflowSeconds >= Math.min(3600, seconds / 2 + 1);
      if (needsOximeter && scored.get(0).source() == BreathingSource.CPAP_FLOW) {
        break;
      }
      boolean[] open = Masks.of(seconds, s -> !covered[s] && (oximetry[s] || !needsOximeter));
      if (!scored.isEmpty()) {
        Masks.flipShort(open, true, SHORTEST_STAND_IN_SECONDS);
      }
      boolean[] share = Masks.of(seconds, s -> open[s] && sensor.usable()[s]);
      if (Masks.count(share) > 0) {
        scored.add(sensor.withUsable(share));
        airflowSeconds += sensor.source().isMeasuredAirflow() ? Masks.count(share) : 0;
        for (int s = 0; s < seconds; s++) {
          covered[s] |= share[s];
        }
      }
    }
    if (scored.isEmpty() && !ranked.isEmpty()) {
      scored.add(ranked.get(0));
    }
    scored.sort((a, b) -> Masks.count(b.usable()) - Masks.count(a.usable()));
  }

  /** The sensor that most of the night is scored in. */
  @Nullable Breathing main() {
    return scored.isEmpty() ? null : scored.get(0);
  }

  /** The airflow channel behind a scored sensor, or null. */
  @Nullable Channel channelOf(Breathing breathing) {
    for (int i = 0; i < flows.size(); i++) {
      if (flows.get(i).signal() == breathing.signal()) {
        return flowChannels.get(i);
      }
    }
    return null;
  }

  SleepClues sleepClues(
      @Nullable Breathing breathing, List<Breath> breaths, List<Event> events, Settings settings) {
    boolean[] moving =
        accelerometer == null ? new boolean[seconds] : accelerometer.moving().clone();
    List<Breathing> sensors = new ArrayList<>(efforts);
    sensors.addAll(scored);
    for (Breathing sensor : sensors) {
      for (int s = 0; accelerometer == null && s < seconds; s++) {
        moving[s] |= sensor.moving()[s];
      }
    }
    return new SleepClues(
        seconds,
        breathing,
        breaths,
        accelerometer,
        recording.channel(ChannelKind.ACTIVITY_COUNT),
        moving,
        oximeter.pulse(),
        events,
        settings,
        body.heart());
  }

  boolean isClipped(Breathing breathing) {
    Channel channel = channelOf(breathing);
    if (channel != null) {
      return ChannelFrontEnd.clippedShare(channel) > MOST_CLIPPED;
    }
    return breathing.source() == BreathingSource.SOUND
        && hearing != null
        && hearing.clippedShare() > MOST_CLIPPED;
  }
}
