package org.eupnea.backend.validation;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.eupnea.backend.analysis.Recordings;
import org.eupnea.backend.analysis.ScoredNight;
import org.eupnea.backend.analysis.Scorings;
import org.eupnea.backend.blob.Content;
import org.eupnea.backend.blob.DamagedBlobException;
import org.eupnea.backend.study.Night;
import org.eupnea.backend.web.Csv;
import org.eupnea.engine.capture.Chunk;
import org.eupnea.engine.capture.NightRecorder;
import org.eupnea.engine.dsp.Masks;
import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.recording.Recording;
import org.eupnea.engine.recording.SoundFrames;
import org.eupnea.engine.result.Event;
import org.eupnea.engine.result.Result;
import org.eupnea.engine.result.Span;
import org.eupnea.formats.edf.EdfWriter;

/**
 * The pairs as scored nights for {@code evaluate} and {@code train}: each phone's signals, with the
 * recorder's events as their reference. It holds no name, id, date or audio.
 */
@ApplicationScoped
class PairExport {
  @Inject Recordings recordings;
  @Inject Scorings scorings;

  /** One night is in memory at a time. */
  void write(OutputStream out) throws IOException {
    List<Map.Entry<NightPair, Night>> pairs =
        new ArrayList<>(QuarkusTransaction.requiringNew().call(Validation::stored));
    // Their order would tell their dates.
    Collections.shuffle(pairs);
    ZipOutputStream zip = new ZipOutputStream(out);
    Map<UUID, Integer> people = new HashMap<>();
    Csv list = new Csv("night", "person");
    int number = 0;
    for (Map.Entry<NightPair, Night> each : pairs) {
      Night phone = each.getValue();
      String name = String.format(Locale.ROOT, "%04d", number + 1);
      if (!phone.recordingDeleted && add(zip, "pairs/" + name + "/", each.getKey(), phone)) {
        number++;
        people.putIfAbsent(phone.patientId, people.size() + 1);
        list.row(name, people.get(phone.patientId));
      }
    }
    add(zip, "pairs/nights.csv", file -> file.write(list.bytes()));
    zip.finish();
  }

  /** False if the night has gone meanwhile, or its stored signals are lost. */
  private boolean add(ZipOutputStream zip, String folder, NightPair pair, Night phone)
      throws IOException {
    Optional<ScoredNight> recorder =
        QuarkusTransaction.requiringNew()
            .call(() -> Night.<Night>findByIdOptional(pair.recorderNightId).flatMap(scorings::of));
    if (recorder.isEmpty()) {
      return false;
    }
    Recording recording;
    try {
      recording = recordings.read(phone).recording();
    } catch (DamagedBlobException e) {
      return false;
    }
    SoundFrames sound = recording.sound();
    if (sound != null) {
      add(
          zip,
          folder + "sound.chunks",
          file -> {
            for (Chunk chunk : NightRecorder.chunksOf(sound)) {
              file.write(chunk.bytes());
            }
          });
    }
    if (!recording.channels().isEmpty()) {
      add(
          zip,
          folder + "sensors.edf",
          file -> EdfWriter.write(file, EdfWriter.NO_CLOCK, null, recording.channels(), List.of()));
    }
    Result reference = recorder.get().result();
    add(zip, folder + "events.csv", file -> file.write(events(reference, pair, recording).bytes()));
    add(zip, folder + "scored.csv", file -> file.write(scored(reference, pair, recording).bytes()));
    return true;
  }

  private static Csv events(Result reference, NightPair pair, Recording phone) {
    Csv table = new Csv("onset_s", "duration_s", "type");
    for (Event event : reference.events()) {
      double onset = Maths.rounded(event.onsetSeconds() + pair.offsetSeconds, 1);
      if (event.type().isApneaOrHypopnea() && onset >= 0 && onset < phone.seconds()) {
        table.row(onset, event.durationSeconds(), event.type().wireName());
      }
    }
    return table;
  }

  /** The recorder's monitoring time that the phone recorded too. */
  private static Csv scored(Result reference, NightPair pair, Recording phone) {
    boolean[] invalid = Span.mask(reference.invalidSpans(), (int) reference.recordingSeconds());
    int shift = Maths.round(pair.offsetSeconds);
    boolean[] shared =
        Masks.of(
            (int) phone.seconds(),
            s -> s >= shift && s - shift < invalid.length && !invalid[s - shift]);
    Csv table = new Csv("onset_s", "duration_s");
    Span.where(shared, true)
        .forEach(span -> table.row(span.onsetSeconds(), span.durationSeconds()));
    return table;
  }

  private static void add(ZipOutputStream zip, String name, Content content) throws IOException {
    zip.putNextEntry(new ZipEntry(name));
    content.writeTo(zip);
  }
}
