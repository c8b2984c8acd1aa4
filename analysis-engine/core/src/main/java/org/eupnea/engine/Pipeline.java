package org.eupnea.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.eupnea.engine.breathing.Breathing;
import org.eupnea.engine.breathing.Waveforms;
import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.dsp.Sampling;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.oximetry.Oximeter;
import org.eupnea.engine.recording.Channel;
import org.eupnea.engine.recording.ChannelKind;
import org.eupnea.engine.recording.Recording;
import org.eupnea.engine.recording.Sensor;
import org.eupnea.engine.recording.SoundFeature;
import org.eupnea.engine.recording.SoundFrames;
import org.eupnea.engine.result.BreathingSource;
import org.eupnea.engine.result.Event;
import org.eupnea.engine.result.Method;
import org.eupnea.engine.result.Notice;
import org.eupnea.engine.result.NoticeKind;
import org.eupnea.engine.result.Oximetry;
import org.eupnea.engine.result.Stage;
import org.eupnea.engine.result.Trace;
import org.eupnea.engine.scoring.DefaultScorer;
import org.eupnea.engine.settings.HypopneaRule;
import org.eupnea.engine.settings.Settings;
import org.eupnea.engine.summary.Findings;
import org.jspecify.annotations.Nullable;

/** Runs the stages of an analysis in order. */
final class Pipeline {
  private final Recording recording;
  private final Settings settings;
  private final int seconds;
  private final Oximeter oximeter;
  private final @Nullable Breathing breathing;

  Pipeline(Recording recording, Settings settings) {
    this.recording = recording;
    this.settings = settings;
    seconds = Maths.ceil(recording.seconds());
    oximeter = Oximeter.of(recording, seconds);
    breathing = breathing();
  }

  private @Nullable Breathing breathing() {
    ChannelKind[] kinds = {
      ChannelKind.NASAL_PRESSURE,
      ChannelKind.THERMAL_FLOW,
      ChannelKind.CPAP_FLOW,
      ChannelKind.AIRFLOW
    };
    for (ChannelKind kind : kinds) {
      Channel channel = recording.channel(kind);
      if (channel != null) {
        return Waveforms.of(
            BreathingSource.values()[kind.ordinal()], channel.resampled(Breathing.HZ, seconds));
      }
    }
    SoundFrames sound = recording.sound();
    if (sound == null) {
      return null;
    }
    short[] levels = sound.column(SoundFeature.BAND_700);
    float[] loudness =
        Sampling.floats(
            Series.of(
                sound.size(),
                i ->
                    sound.isRecorded(i) && levels[i] > SoundFeature.LOWEST_LEVEL
                        ? Maths.power(levels[i] * SoundFeature.LEVEL_STEP_DB / 2)
                        : Double.NaN));
    return Waveforms.of(
        BreathingSource.SOUND,
        Sampling.resample(loudness, SoundFrames.HZ, Breathing.HZ, seconds * Breathing.HZ));
  }

  Findings findings() {
    List<Event> events = new ArrayList<>(oximeter.desaturations());
    List<Notice> warnings = new ArrayList<>();
    List<Sensor> sensors = new ArrayList<>();
    if (breathing != null) {
      events.addAll(DefaultScorer.score(breathing));
      sensors.add(breathing.source() == BreathingSource.SOUND ? Sensor.SOUND : Sensor.FLOW);
    }
    if (sensors.contains(Sensor.SOUND)) {
      warnings.add(NoticeKind.SOUND_INDEX_UNVALIDATED.notice());
    }
    Oximetry oximetry = oximeter.figures(events);
    if (oximetry != null) {
      sensors.add(Sensor.SPO2);
    }
    return new Findings(
        Engine.VERSION,
        new Method(
            settings.scorer(),
            HypopneaRule.FLOW_ONLY,
            settings.loudness(),
            settings.sleepRule(),
            settings.model().name(),
            breathing == null ? null : breathing.source(),
            sensors),
        Maths.rounded(recording.seconds(), 1),
        breathing == null ? new boolean[seconds] : breathing.usable(),
        events,
        Collections.nCopies(Maths.ceil(seconds / 30.0), Stage.UNKNOWN),
        false,
        List.of(),
        null,
        oximetry,
        oximeter.pulseFigures(),
        null,
        warnings);
  }

  List<Trace> traces() {
    List<Trace> traces = new ArrayList<>();
    if (breathing != null) {
      traces.add(new Trace(Trace.BREATHING, Breathing.HZ, Sampling.floats(breathing.signal())));
    }
    if (recording.channel(ChannelKind.SPO2) != null) {
      traces.add(new Trace(Trace.SPO2, 1, Sampling.floats(oximeter.spo2())));
    }
    if (recording.channel(ChannelKind.PULSE) != null) {
      traces.add(new Trace(Trace.PULSE, 1, Sampling.floats(oximeter.pulse())));
    }
    return traces;
  }
}
