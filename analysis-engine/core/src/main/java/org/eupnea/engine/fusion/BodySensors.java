package org.eupnea.engine.fusion;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.eupnea.engine.breathing.Breathing;
import org.eupnea.engine.dsp.Masks;
import org.eupnea.engine.dsp.Run;
import org.eupnea.engine.heart.HeartCycles;
import org.eupnea.engine.heart.HeartRhythm;
import org.eupnea.engine.heart.Heartbeats;
import org.eupnea.engine.oximetry.Oximeter;
import org.eupnea.engine.recording.Channel;
import org.eupnea.engine.recording.Recording;
import org.eupnea.engine.recording.Sensor;
import org.eupnea.engine.result.Notice;
import org.eupnea.engine.result.NoticeKind;
import org.eupnea.engine.settings.HypopneaRule;
import org.eupnea.engine.settings.Settings;
import org.jspecify.annotations.Nullable;

/** The oximeter and the heartbeats, on the clock of the breathing. */
public final class BodySensors {
  /** Blood takes this long from the lungs to the oximeter's display. */
  private static final Run OXYGEN_LAG = new Run(0, 60);

  private static final int USUAL_OXYGEN_LAG_SECONDS = 25;
  private static final Run HEART_LAG = new Run(-20, 30);

  private final List<Notice> corrections = new ArrayList<>();
  private final Oximeter oximeter;
  private final @Nullable Heartbeats heart;
  private boolean oximeterInStep;
  private boolean heartInStep;

  /** Without breathing, each keeps its own clock. */
  public BodySensors(Recording recording, int seconds, @Nullable Breathing breathing) {
    Oximeter oxygen = Oximeter.of(recording, seconds);
    Heartbeats beats = Heartbeats.of(recording, seconds);
    if (breathing != null && Masks.count(oxygen.usable()) > 0) {
      Alignment found = Alignment.of(Alignment.envelope(breathing), oxygen.spo2(), OXYGEN_LAG);
      oximeterInStep = found.isInStep();
      if (found.isOff()) {
        oxygen =
            Oximeter.of(
                corrected(recording, "oximeter", found.lagSeconds() - USUAL_OXYGEN_LAG_SECONDS),
                seconds);
      }
    }
    if (breathing != null && beats != null) {
      Alignment found = Alignment.of(Alignment.envelope(breathing), beats.pulse(), HEART_LAG);
      heartInStep = found.isInStep();
      if (found.isOff()) {
        beats = Heartbeats.of(corrected(recording, "heart sensor", found.lagSeconds()), seconds);
      }
    }
    heart = beats;
    oximeter = beats == null ? oxygen : oxygen.withPulse(beats.pulse());
  }

  private Recording corrected(Recording recording, String sensor, int aheadSeconds) {
    int size = Math.abs(aheadSeconds);
    corrections.add(
        new Notice(
            NoticeKind.CLOCK_CORRECTED.wireName(),
            "The "
                + sensor
                + "'s clock was about "
                + size / 60
                + " min "
                + size % 60
                + " s "
                + (aheadSeconds > 0 ? "ahead of" : "behind")
                + " the breathing signal's. That offset was found from the signals, and taken out. Set the device's clock."));
    List<Channel> channels = new ArrayList<>();
    for (Channel channel : recording.only(Set.of(Sensor.SPO2, Sensor.HEART)).channels()) {
      channels.add(channel.shifted(-aheadSeconds));
    }
    return Recording.of(channels, null);
  }

  /** Its pulse is the heart's own wherever there are beats. */
  public Oximeter oximeter() {
    return oximeter;
  }

  public @Nullable Heartbeats heart() {
    return heart;
  }

  /** The oximeter first, since it is the better witness. */
  public List<Witness> witnesses(Settings settings, HypopneaRule rule) {
    List<Witness> witnesses = new ArrayList<>();
    witnesses.add(
        new Witness(
            Sensor.SPO2,
            oximeter.usable(),
            Oximeter.separateDips(oximeter.desaturations(), rule),
            oximeterInStep));
    if (heart != null) {
      witnesses.add(
          new Witness(
              Sensor.HEART,
              heart.usable(),
              new HeartCycles(heart).find(settings.model()),
              heartInStep));
    }
    return witnesses;
  }

  /** What was corrected, and why a sensor tells nothing. */
  public List<Notice> warnings() {
    List<Notice> warnings = new ArrayList<>(corrections);
    if (oximeter.sparse()) {
      warnings.add(NoticeKind.OXIMETRY_TOO_SPARSE.notice());
    }
    if (heart != null && heart.rhythm() != HeartRhythm.SINUS) {
      warnings.add(
          (heart.rhythm() == HeartRhythm.FLAT
                  ? NoticeKind.FLAT_RHYTHM
                  : NoticeKind.IRREGULAR_RHYTHM)
              .notice());
    }
    return warnings;
  }
}
