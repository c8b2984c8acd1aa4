// The patient's way through the pages: link, evening, night, morning, and the next night.
import { Equipment } from "./night/equipment.js";
import { Outbox } from "./night/outbox.js";
import { LONGEST_NIGHT_MS } from "./night/recording.js";
import { holdUpdates, installForOfflineUse } from "./offline.js";
import { sendAudioFile } from "./screens/audio-file.js";
import { evening } from "./screens/evening.js";
import { morning } from "./screens/morning.js";
import { offerToContinue, recordNight } from "./screens/night.js";
import { allDone, linkClosed, notice } from "./screens/notices.js";
import { welcome } from "./screens/welcome.js";
import { forgetNight, saveNight, storedNights } from "./storage/nights.js";
import { setClinicName } from "./ui/screen.js";
import { refreshStudy, storedVisits } from "./visit.js";

/** Resolves to false if another tab has the page open. The lock is held until this one closes. */
function claimTab() {
  return new Promise((resolve) => {
    // After a reload, the page before this one may take a moment to let go.
    const signal = AbortSignal.timeout(2000);
    const hold = () => new Promise(() => resolve(true));
    navigator.locks.request("eupnea", { signal }, hold).catch(() => resolve(false));
  });
}

/**
 * Sends what earlier nights left on the phone, and then deletes it.
 * @param {Night[]} nights
 * @param {Visit[]} visits
 */
async function sendLeftovers(nights, visits) {
  for (const night of nights) {
    const credential = visits.find((visit) => visit.token === night.token)?.credential ?? "";
    if (!night.closed && !night.file) {
      await saveNight(night, { finished: true });
      await new Outbox(night, credential).done;
    }
    if (night.closed || night.file) await forgetNight(night);
  }
}

/**
 * Takes a night from wherever it stands through to its morning.
 * @param {Visit} visit
 * @param {Night} night
 * @param {Equipment} equipment
 */
async function seeThrough(visit, night, equipment) {
  if (night.file && !night.closed && !(await sendAudioFile(visit, night))) {
    return forgetNight(night);
  }
  const outbox = new Outbox(night, visit.credential);
  if (!night.finished) {
    const ongoing = Date.now() - night.startedAt < LONGEST_NIGHT_MS;
    if (equipment.microphone.isOpen || (ongoing && (await offerToContinue(night, equipment)))) {
      await recordNight(night, equipment, outbox);
    }
    await saveNight(night, { finished: true });
    outbox.poke();
  }
  holdUpdates(false);
  await morning(visit, night, outbox, equipment.engine);
  outbox.done.then(() => (night.closed ? forgetNight(night) : undefined));
}

async function main() {
  if (!isSecureContext) return notice("insecure");
  if (!navigator.locks || !AbortSignal.timeout) return notice("oldBrowser");
  if (!(await claimTab())) return notice("otherTab");
  installForOfflineUse();
  addEventListener("hashchange", () => location.reload());

  const visits = await storedVisits();
  const token = location.hash.slice(1) || visits[0]?.token;
  if (!token) return notice("noLink");
  const nights = await storedNights();
  const latest = nights.find((night) => night.token === token);
  sendLeftovers(
    nights.filter((night) => night !== latest),
    visits,
  );

  const equipment = new Equipment();
  const visit = visits.find((known) => known.token === token) ?? (await welcome(token));
  setClinicName(visit.study.clinic.name);
  // A night that has begun goes on, whatever has become of its link or of the network.
  if (latest) await seeThrough(visit, latest, equipment);
  for (;;) {
    const closed = await refreshStudy(visit);
    if (closed) return linkClosed(closed);
    if (!visit.study.mayRecord) return allDone(visit);
    await seeThrough(visit, await evening(visit, equipment), equipment);
  }
}

main().catch((error) => {
  notice("crashed");
  throw error;
});
